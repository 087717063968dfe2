package dev.assetline.web.internal.model.handover;

import dev.assetline.graph.Context;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one compile job tells later stages, beside its result. Notes stay the same through most
 * edits, so that those stages need not run again.
 *
 * @param taken the scripts that are now part of another, and so are not published alone
 * @param libraryFiles the files of libraries that the compiled code links to
 */
public record Notes(List<String> taken, List<String> libraryFiles) {
  private static final Shelf<Notes> SHELF = new Shelf<>("notes", Notes.class);

  /** The notes of all jobs together. */
  public static Notes readAll(Context context) {
    Taker all = new Taker();
    for (Notes notes : SHELF.all(context)) {
      all.taken.addAll(notes.taken);
      all.libraryFiles.addAll(notes.libraryFiles);
    }
    return all.notes();
  }

  public boolean isTaken(String script) {
    return Collections.binarySearch(taken, script) >= 0;
  }

  /** Takes the notes of one job. */
  public static final class Taker {
    private final Set<String> taken = new TreeSet<>();
    private final Set<String> libraryFiles = new TreeSet<>();

    public void took(String script) {
      taken.add(script);
    }

    /** Notes a link, and returns the path at which its target is published. */
    public String linked(String path) {
      if (Libraries.isLibraryPath(path)) {
        libraryFiles.add(path);
      }
      return Libraries.published(path);
    }

    private Notes notes() {
      return new Notes(List.copyOf(taken), List.copyOf(libraryFiles));
    }

    public void emit(Context context) {
      if (!taken.isEmpty() || !libraryFiles.isEmpty()) {
        String key = Hashes.sha256(context.job().step() + context.job().path());
        context.emit(SHELF.item(key, notes()));
      }
    }
  }
}
