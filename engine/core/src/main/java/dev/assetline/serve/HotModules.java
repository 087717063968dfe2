package dev.assetline.serve;

import static java.util.Objects.requireNonNull;

import dev.assetline.serve.internal.HotCode;
import dev.assetline.serve.internal.HotFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The modules that open pages can replace, and which of them have been edited. */
final class HotModules {
  /** A larger edit is fetched, and not sent with the event. */
  private static final int LARGEST_SENT = 256 << 10;

  private final Map<String, HotFile> files = new HashMap<>();

  /** Also those that no file has any more, since an open page may. */
  private final Map<String, HotCode> modules = new HashMap<>();

  private final Map<String, String> coldVersions = new HashMap<>();
  private final Map<String, String> edited = new TreeMap<>();
  private final Map<String, String> latest = new HashMap<>();
  private Set<String> hot = Set.of();
  private Set<String> cold = Set.of();
  private boolean ahead;

  /** With null, the path has no such file any more. */
  void put(String path, @Nullable HotFile file) {
    if (file == null) {
      files.remove(path);
    } else {
      files.put(path, file);
    }
  }

  /**
   * Takes the files as written. False if something in them has changed that no page can replace.
   */
  boolean settle() {
    if (!ahead) {
      latest.clear();
    }
    ahead = false;
    Set<String> nowHot = new HashSet<>();
    Set<String> nowCold = new HashSet<>();
    boolean replaceable = true;
    for (HotFile file : files.values()) {
      for (HotCode code : file.modules()) {
        nowHot.add(code.id());
        replaceable &= hot.contains(code.id()) || !cold.contains(code.id());
        take(code);
      }
      for (Map.Entry<String, String> source : file.cold().entrySet()) {
        nowCold.add(source.getKey());
        String before = coldVersions.put(source.getKey(), source.getValue());
        replaceable &= before == null || before.equals(source.getValue());
        replaceable &= cold.contains(source.getKey()) || !hot.contains(source.getKey());
      }
    }
    hot = nowHot;
    cold = nowCold;
    return replaceable;
  }

  /** Takes edits before they are linked, unless only linking can tell that they are sound. */
  boolean preview(List<Object> answers) {
    List<HotCode> edits = new ArrayList<>();
    for (Object answer : answers) {
      if (answer instanceof HotCode code && hot.contains(code.id())) {
        if (!code.shape().equals(requireNonNull(modules.get(code.id())).shape())) {
          return false;
        }
        edits.add(code);
      }
    }
    latest.clear();
    edits.forEach(this::take);
    ahead |= !latest.isEmpty();
    return !latest.isEmpty();
  }

  private void take(HotCode code) {
    HotCode before = modules.put(code.id(), code);
    if (before != null && !before.asset().sha256().equals(code.asset().sha256())) {
      edited.put(code.id(), code.version());
      latest.remove(code.id());
      if (code.asset().size() <= LARGEST_SENT && latest.size() < 16) {
        latest.put(code.id(), code.asset().text());
      }
    }
  }

  boolean exist() {
    return !hot.isEmpty();
  }

  /** Whether pages have been told of an edit that the written files lack. */
  boolean isAhead() {
    return ahead;
  }

  /** The version of each module that has been edited. */
  Map<String, String> edited() {
    return edited;
  }

  /** The code of the last edits. */
  Map<String, String> latest() {
    return latest;
  }

  @Nullable HotCode find(String id) {
    return hot.contains(id) ? modules.get(id) : null;
  }
}
