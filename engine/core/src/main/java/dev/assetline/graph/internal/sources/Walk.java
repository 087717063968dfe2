package dev.assetline.graph.internal.sources;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Globs;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the files that an input takes. */
final class Walk {
  private final Selection input;
  private final Predicate<String> selection;
  private final Globs excludes;
  private final List<Diagnostic> problems;
  private final Visitor visitor;
  private final List<Path> ancestors = new ArrayList<>();

  interface Visitor {
    void found(String path, Path file, FileStamp stamp);
  }

  Walk(Selection input, List<Diagnostic> problems, Visitor visitor) {
    this.input = input;
    this.selection = input.test();
    this.excludes = input.excluded();
    this.problems = problems;
    this.visitor = visitor;
  }

  void all() {
    visit(input.directory(), "", true);
  }

  /** Looks at one path, and enters no folder. */
  void one(Path file, String path) {
    visit(file, path, false);
  }

  private void visit(Path file, String path, boolean deep) {
    try {
      FileStamp stamp = FileStamp.of(file);
      if (stamp == null) {
        return;
      }
      if (stamp.isFolder()) {
        if (deep && (path.isEmpty() || !excludes.matchesAllBelow(path))) {
          enter(file, path);
        }
      } else if (path.isEmpty()) {
        problem(file, "This is not a directory.", "Name the folder that holds the sources.");
      } else if (stamp.isFile() && selection.test(path)) {
        requireReadableName(path);
        visitor.found(path, file, stamp);
      }
    } catch (NoSuchFileException deletedMeanwhile) {
      // As if it had never been there.
    } catch (IOException e) {
      if (!excludes.matches(path)) {
        problem(file, "Cannot read this: " + FileErrors.reason(e) + ".", "Mend it or exclude it.");
      }
    } catch (AssetException e) {
      problems.add(e.diagnostic().in(file.toString()));
    } catch (RuntimeException e) {
      problems.add(Diagnostic.error(e.toString()).in(file.toString()).withCause(e));
    }
  }

  private static void requireReadableName(String path) {
    if (path.indexOf('\uFFFD') >= 0) {
      String charset = System.getProperty("sun.jnu.encoding");
      throw new AssetException(
          Diagnostic.error("Java cannot decode this file's name as " + charset + ".")
              .withCure("Run with a UTF-8 locale, such as LC_ALL=C.UTF-8, or rename the file."));
    }
  }

  private void problem(Path file, String message, String cure) {
    problems.add(Diagnostic.error(message).in(file.toString()).withCure(cure));
  }

  private void enter(Path folder, String path) throws IOException {
    Path real = folder.toRealPath();
    if (ancestors.contains(real)) {
      return; // A link back up.
    }
    // Listed first, so that a deep tree holds one descriptor.
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path child : entries) {
        children.add(child);
      }
    }
    ancestors.add(real);
    for (Path child : children) {
      visit(child, AssetPaths.join(path, String.valueOf(child.getFileName())), true);
    }
    ancestors.remove(ancestors.size() - 1);
  }
}
