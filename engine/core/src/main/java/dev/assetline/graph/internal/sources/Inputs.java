package dev.assetline.graph.internal.sources;

import dev.assetline.watch.WatchRoot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** All that a pipeline reads from the disk. */
public record Inputs(List<SourceTree> trees, ExternalFiles externalFiles) {
  /** Looks at all files, and returns whether saved stamps have proved outdated. */
  public boolean scan() {
    externalFiles.stamps().refresh();
    boolean restamped = false;
    for (SourceTree tree : trees) {
      tree.scan();
      restamped |= tree.wasRestamped();
    }
    return restamped;
  }

  /** Looks at the files that a watcher has reported. */
  public void refresh(Collection<Path> files) {
    for (SourceTree tree : trees) {
      if (tree.problems().isEmpty()) {
        tree.refresh(files);
      } else {
        tree.scan();
      }
    }
  }

  /** Has the next scan hash every file again. */
  public void forget() {
    trees.forEach(SourceTree::forget);
  }

  public List<WatchRoot> watchRoots() {
    return watched().map(tree -> tree.input().watchRoot()).toList();
  }

  /** The watched files that are no longer as a recent wave saw them. */
  public List<Path> outdated() {
    List<Path> files = new ArrayList<>();
    watched().forEach(tree -> files.addAll(tree.outdated()));
    return files;
  }

  private Stream<SourceTree> watched() {
    return trees.stream().filter(tree -> tree.input().watch());
  }

  /** Whether these files are all sources, and surely still as they were last seen. */
  public boolean isCurrent(Set<Path> files) {
    for (Path file : files) {
      boolean known = false;
      for (SourceTree tree : trees) {
        SourceTree.Source source = tree.find(file);
        if (source != null && !source.isCurrent()) {
          return false;
        }
        known |= source != null;
      }
      if (!known) {
        return false;
      }
    }
    return true;
  }
}
