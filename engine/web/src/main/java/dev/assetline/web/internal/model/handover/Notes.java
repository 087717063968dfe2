package dev.assetline.web.internal.model.handover;

import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a compile job tells others, beside its files. Notes stay the same through most edits, so
 * that those need not run again.
 *
 * @param taken the sorted scripts that are now part of another, and so are not published alone
 * @param importable for each script that was built with its exports, the plain name of the result
 * @param linkedFiles the files that the compiled code links to
 * @param workers how libraries start each of their workers
 */
public record Notes(
    List<String> taken,
    Map<String, String> importable,
    List<String> linkedFiles,
    Map<String, Use> workers) {
  public boolean isTaken(String script) {
    return Collections.binarySearch(taken, script) >= 0;
  }

  /** Takes the notes of one job. */
  public static final class Taker {
    private final Set<String> taken = new TreeSet<>();
    private final Map<String, String> importable = new TreeMap<>();
    private final Set<String> linkedFiles = new TreeSet<>();
    private final Map<String, Use> workers = new TreeMap<>();

    public void started(String worker, Use use) {
      workers.put(worker, use);
    }

    public void took(String script) {
      taken.add(script);
    }

    public void exported(String script, String output) {
      importable.put(script, output);
    }

    /** Notes a link, and returns the path at which its target is published. */
    public String linked(String path) {
      linkedFiles.add(path);
      return Libraries.published(path);
    }

    public void add(Notes notes) {
      taken.addAll(notes.taken);
      importable.putAll(notes.importable);
      linkedFiles.addAll(notes.linkedFiles);
      workers.putAll(notes.workers);
    }

    public Notes notes() {
      return new Notes(
          List.copyOf(taken),
          new TreeMap<>(importable),
          List.copyOf(linkedFiles),
          new TreeMap<>(workers));
    }
  }
}
