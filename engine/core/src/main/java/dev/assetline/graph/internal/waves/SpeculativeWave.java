package dev.assetline.graph.internal.waves;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.internal.sources.Inputs;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A wave that starts at the first sign of a save. It may have read half a file, so nobody hears of
 * its results until the watcher's quiet time is over and the files have proved to be the same.
 */
public final class SpeculativeWave {
  private final Set<Path> guessed;
  private final Batch source;
  private @Nullable Set<Path> batch;
  private boolean right;

  /** Waits for the quiet time to end, and gives the files that have really changed. */
  public interface Batch {
    Set<Path> await() throws InterruptedException;
  }

  public SpeculativeWave(Set<Path> guessed, Batch source) {
    this.guessed = guessed;
    this.source = source;
  }

  Set<Path> guessed() {
    return guessed;
  }

  /** Waits, and says whether the graph has seen just what the files hold. */
  boolean wasRight(Inputs inputs) throws InterruptedException {
    if (batch == null) {
      batch = source.await();
      right = guessed.containsAll(batch) && inputs.isCurrent(guessed);
    }
    return right;
  }

  /** The files that have really changed, once {@link #wasRight} has returned. */
  Set<Path> batch() {
    return requireNonNull(batch);
  }

  /** The files to look at again after a wrong guess. */
  Set<Path> all() {
    Set<Path> all = new HashSet<>(guessed);
    all.addAll(batch());
    return all;
  }
}
