package dev.assetline.watch.internal;

import dev.assetline.watch.Change;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A listener that also hears of changes whose quiet time is not over. */
public interface EarlyListener extends Consumer<List<Change>> {
  /**
   * Changes wait for their batch.
   *
   * @param rewritten their files, if all that has happened looks like a finished save; else none
   */
  void waiting(Set<Path> rewritten);

  /** Nothing waits any more. It was delivered, or has turned out to be no change. */
  void quiet();
}
