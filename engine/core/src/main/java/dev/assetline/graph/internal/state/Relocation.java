package dev.assetline.graph.internal.state;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Question;
import dev.assetline.graph.internal.evaluation.Read;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/**
 * Stores the paths in a project's folder so that they lead into another checkout of it too.
 *
 * @param base that folder; empty to store paths as they are
 */
record Relocation(String base) {
  static final Relocation NONE = new Relocation("");

  /** No path has this character. */
  private static final String MARK = "\0";

  String stored(String path) {
    return isInside(path) ? MARK + path.substring(base.length()) : path;
  }

  String restored(String stored) {
    return stored.startsWith(MARK) ? base + stored.substring(1) : stored;
  }

  /**
   * The memo as other checkouts may get it. From there, a path out of the project may lead
   * elsewhere, so a memo that has one holds only in this place.
   */
  Memo shareable(Memo memo) {
    Question place = new Question(Question.Kind.PLACE, 0, base);
    if (isPortable(memo)
        || (!memo.reads().isEmpty() && memo.reads().get(0).question().equals(place))) {
      return memo;
    }
    List<Read> reads = new ArrayList<>(memo.reads());
    reads.add(0, new Read(place, base, 0, null));
    return new Memo(
        memo.input(), reads, memo.value(), memo.emitted(), memo.diagnostics(), memo.failed());
  }

  private boolean isPortable(Memo memo) {
    for (Read read : memo.reads()) {
      if (read.question().isOfDisk()
          && read.question().kind() != Question.Kind.SURROUNDINGS
          && !isInside(read.question().key().toString())) {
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

  private boolean isInside(String path) {
    return !base.isEmpty()
        && path.startsWith(base)
        && (path.length() == base.length() || path.charAt(base.length()) == File.separatorChar);
  }
}
