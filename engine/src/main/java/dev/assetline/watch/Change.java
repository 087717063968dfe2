package dev.assetline.watch;

import java.nio.file.Path;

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
    /** The content differs, or may differ. Never said of a folder. */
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
}
