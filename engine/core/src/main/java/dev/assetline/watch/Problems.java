package dev.assetline.watch;

import java.util.ArrayList;
import java.util.List;

/** Errors on their way to the handler, which must not be called while the trees are locked. */
final class Problems {
  private final List<Exception> waiting = new ArrayList<>();

  synchronized void add(Exception problem) {
    waiting.add(problem);
  }

  synchronized List<Exception> take() {
    List<Exception> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }
}
