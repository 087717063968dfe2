package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the program that runs a pipeline wants of its next waves. Any thread may add to it. */
public final class Requests {
  private final Map<String, Asset> added = new HashMap<>();
  private final Set<String> hidden = new HashSet<>();
  private final Set<String> forced = new HashSet<>();
  private Map<String, Asset> addedInWave = Map.of();

  public synchronized void add(Asset asset) {
    added.put(asset.path(), asset);
    hidden.add(asset.path());
  }

  /** Takes away the asset that was added at a path. If none was, hides the inputs' file there. */
  public synchronized void remove(String path) {
    if (added.remove(path) == null) {
      hidden.add(path);
    } else {
      hidden.remove(path);
    }
  }

  public synchronized void rerun(List<String> pathsOrSteps) {
    forced.addAll(pathsOrSteps);
  }

  /** The assets that were added when the running wave began. */
  public Map<String, Asset> added() {
    return addedInWave;
  }

  /** Begins an evaluation, and returns the paths at which the inputs' files stay out of it. */
  synchronized Set<String> begin() {
    addedInWave = new HashMap<>(added);
    return Set.copyOf(hidden);
  }

  /** Whether all assets come from the inputs. */
  synchronized boolean leavesInputsAlone() {
    return hidden.isEmpty();
  }

  synchronized Set<String> takeReruns() {
    Set<String> all = Set.copyOf(forced);
    forced.clear();
    return all;
  }
}
