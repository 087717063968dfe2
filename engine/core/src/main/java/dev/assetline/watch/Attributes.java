package dev.assetline.watch;

import java.time.Instant;

/**
 * What the watcher saw at a path. For a link that is followed, these describe its target.
 *
 * @param type what is at the path
 * @param size the length in bytes; 0 for a folder
 * @param lastModified the modification time; a folder's is not kept current as its entries change
 */
public record Attributes(Type type, long size, Instant lastModified) {
  /** What can be at a path. */
  public enum Type {
    /** A regular file. */
    FILE,
    /** A folder. */
    FOLDER,
    /** A symbolic link that is not followed, is broken, or leads to a folder that contains it. */
    LINK,
    /** A pipe, socket or device. The watcher never opens one. */
    OTHER
  }
}
