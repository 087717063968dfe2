package dev.assetline.graph;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.Early;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of an {@link Early} stage that run while earlier stages still do. They read from an
 * earlier layer, so their memos are guesses, which the stage checks as it checks any other memo.
 */
final class EarlyJobs {
  private final Early test;
  private final Map<String, Task> tasks = new HashMap<>();
  private final Scheduler scheduler;
  private final Set<Task> givenUp = ConcurrentHashMap.newKeySet();
  private final Layer earlier;
  private volatile @Nullable Layer real;

  /** Starts the jobs. */
  EarlyJobs(Stage.Transforming step, Layer earlier, StageRun.Scope scope) {
    this.test = (Early) step.test();
    this.earlier = earlier;
    for (Asset asset : earlier.assets().values()) {
      if (test.startsEarly(asset) && test.test(asset)) {
        tasks.put(asset.path(), new Task(asset.path(), asset, step.chosen()));
      }
    }
    scheduler = new StageRun(step, earlier, Map.of(), Map.of(), scope).guessing(this);
    scheduler.start(new ArrayList<>(tasks.values()));
  }

  /** The stage's turn has come, with these assets before it. */
  void reach(Layer layer) {
    real = layer;
  }

  Layer layer() {
    return requireNonNullElse(real, earlier);
  }

  /**
   * Ends a job whose read the earlier layer would probably get wrong. It must not wait instead: it
   * may hold a compiler that an earlier stage needs, and whose time limit runs.
   */
  void admit(Task asking, Read.Kind kind, String key) {
    boolean single = kind == Read.Kind.ASSET || kind == Read.Kind.EXISTS;
    if (real == null && kind != Read.Kind.FILE && (!single || test.isMadeLater(key))) {
      givenUp.add(asking);
      throw new Blocked();
    }
  }

  /** Waits for what the early job in a task's place has made; null if there is nothing. */
  @Nullable Memo guessFor(Task task) {
    Task early = tasks.get(task.path);
    Memo memo = early == null ? null : scheduler.memoOf(task, early);
    return early == null || givenUp.contains(early) ? null : memo;
  }

  /** Ends the jobs that nobody has waited for. */
  void close() {
    scheduler.stop();
  }
}
