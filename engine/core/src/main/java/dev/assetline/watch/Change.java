package dev.assetline.watch;

import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * One difference at one path. A rename is a removal and an addition, and so is a file that becomes
 * a folder or the reverse. A folder that comes or goes brings a change for everything in it.
 *
 * @param kind what happened
 * @param path absolute, and spelled under the root as it was given: links are not resolved
 * @param attributes the new attributes, or for a removal the last known ones
 */
public record Change(Kind kind, Path path, Attributes attributes) {
  /** What can happen at a path. */
  public enum Kind {
    /** The path is new. */
    ADDED,
    /**
     * The content differs or may differ, or the file has become executable or ceased to be. Never
     * said of a folder.
     */
    CHANGED,
    /** The path is gone. */
    REMOVED
  }

  /**
   * Tells folders from everything else.
   *
   * @return whether the path is a folder or, for a removal, was one
   */
  public boolean isFolder() {
    return attributes.type() == Attributes.Type.FOLDER;
  }

  /**
   * The path below its root, with forward slashes, as globs see it. For a root itself it is empty.
   *
   * @param roots the watcher's roots. If several hold the path, the innermost counts.
   * @throws IllegalArgumentException if none holds it
   */
  public String relativePath(WatchRoot... roots) {
    return Stream.of(roots)
        .map(WatchRoot::path)
        .filter(path::startsWith)
        .max(Comparator.comparingInt(Path::getNameCount))
        .map(root -> AssetPaths.below(root, path))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    path + " is under none of " + List.of(roots) + ". Pass the watcher's roots."));
  }
}
