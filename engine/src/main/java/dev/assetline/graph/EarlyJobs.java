package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.Early;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of an {@link Early} stage that run while earlier stages still do. They read from an
 * earlier layer, so their memos are guesses, which the stage checks as it checks any other memo.
 */
final class EarlyJobs implements AutoCloseable {
  private final Early test;
  private final Map<String, Task> tasks = new HashMap<>();
  private final Scheduler scheduler;
  private final CountDownLatch reached = new CountDownLatch(1);
  private volatile Layer best;

  /** Starts the jobs. */
  EarlyJobs(Stage.Transforming step, Layer earlier, StageRun.Scope scope) {
    this.test = (Early) step.test();
    this.best = earlier;
    for (Asset asset : earlier.assets().values()) {
      if (test.startsEarly(asset) && test.test(asset)) {
        tasks.put(asset.path(), new Task(asset.path(), asset, step.chosen()));
      }
    }
    scheduler = new StageRun(step, earlier, Map.of(), Map.of(), scope).guessing(this);
    scheduler.start(new ArrayList<>(tasks.values()));
  }

  /** The stage's turn has come, with these assets before it. */
  void reach(Layer real) {
    best = real;
    reached.countDown();
  }

  /** Where a read is answered. One that the earlier layer would probably get wrong waits. */
  Layer layerFor(Read.Kind kind, String key) {
    boolean single = kind == Read.Kind.ASSET || kind == Read.Kind.EXISTS;
    if (kind != Read.Kind.FILE && (!single || test.isMadeLater(key))) {
      try {
        reached.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Blocked();
      }
    }
    return best;
  }

  /** Waits for what the early job in a task's place has made; null if there is none. */
  @Nullable Memo guessFor(Task task) {
    Task early = tasks.get(task.path);
    return early == null ? null : scheduler.memoOf(task, early);
  }

  /** Ends the jobs that nobody has waited for. */
  @Override
  public void close() {
    scheduler.stop();
  }
}
