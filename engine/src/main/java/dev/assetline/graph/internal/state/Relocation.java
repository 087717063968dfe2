package dev.assetline.graph.internal.state;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Read;

/**
 * Stores the paths in a project's folder so that they lead into another checkout of it too.
 *
 * @param base that folder, with a separator at its end; empty to store paths as they are
 */
record Relocation(String base) {
  static final Relocation NONE = new Relocation("");

  /** No path has this character. */
  private static final String MARK = "\0";

  String stored(String path) {
    return !base.isEmpty() && path.startsWith(base) ? MARK + path.substring(base.length()) : path;
  }

  String restored(String stored) {
    return stored.startsWith(MARK) ? base + stored.substring(1) : stored;
  }

  /**
   * Whether a memo says the same in any checkout. From another, a path out of it may lead
   * elsewhere.
   */
  boolean covers(Memo memo) {
    for (Read read : memo.reads()) {
      if (read.question().isOfDisk() && !read.question().key().toString().startsWith(base)) {
        return false;
      }
    }
    for (Diagnostic warning : memo.diagnostics()) {
      if ((warning.message() + warning.cure()).contains(base)) {
        return false;
      }
    }
    return true;
  }
}
