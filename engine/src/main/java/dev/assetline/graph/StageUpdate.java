package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.StableTest;
import dev.assetline.graph.internal.Superseding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings a step up to date after a wave without errors, and visits only what a change concerns. */
final class StageUpdate {
  private final Stage.Step step;
  private final Layer before;
  private final Layer after;
  private final Map<String, Task> tasks;
  private final Map<String, Memo> memos;
  private @Nullable Readers readers;

  /** Takes over what a whole run has left. */
  StageUpdate(
      Stage.Step step,
      Layer before,
      Layer after,
      Map<String, Task> tasks,
      Map<String, Memo> memos) {
    this.step = step;
    this.before = before;
    this.after = after;
    this.tasks = tasks;
    this.memos = memos;
  }

  /**
   * How the next layer has changed. After an error it is null: a whole run of this stage must
   * follow, for which the memos are current.
   */
  @Nullable Delta run(Delta change, StageRun.Scope scope) throws InterruptedException {
    // What has been superseded is no longer in the layer, and so cannot be followed.
    Map<String, @Nullable Task> fresh = after.hasSuperseded() ? null : sorted(change);
    if (fresh == null) {
      return null;
    }
    readers = readers == null ? new Readers(memos) : readers;
    for (String path : readers.affected(fresh.keySet(), change, scope.findings())) {
      Task old = tasks.get(path);
      if (old != null && !fresh.containsKey(path)) {
        fresh.put(path, new Task(path, old.input, old.transform));
      }
    }
    Map<String, Memo> replaced = new HashMap<>();
    List<Task> pending = new ArrayList<>();
    for (Map.Entry<String, @Nullable Task> entry : fresh.entrySet()) {
      Task task = entry.getValue();
      Task old = task == null ? tasks.remove(entry.getKey()) : tasks.put(entry.getKey(), task);
      if (old != null) {
        replaced.put(old.path, requireNonNull(old.memo));
      }
      if (task != null) {
        pending.add(task);
      }
    }
    StageRun run = new StageRun(step, before, replaced, tasks, scope);
    run.runTasks(pending);
    boolean failed = remember(replaced, pending, readers);
    Delta next = failed ? null : passOn(change, fresh.keySet(), replaced);
    for (String path : next == null ? Set.<String>of() : readers.withWarnings()) {
      requireNonNull(memos.get(path)).diagnostics().forEach(scope.findings()::add);
    }
    return next;
  }

  /**
   * The new task, or null, for each path whose asset or transform has changed. Null if a test
   * throws.
   */
  private @Nullable Map<String, @Nullable Task> sorted(Delta change) {
    Map<String, @Nullable Task> fresh = new HashMap<>();
    Set<String> paths = change.paths();
    Stage.Transforming transforming = step instanceof Stage.Transforming own ? own : null;
    if (transforming != null && !(transforming.test() instanceof StableTest)) {
      paths = new HashSet<>(paths);
      paths.addAll(before.assets().keySet());
    }
    for (String path : paths) {
      Asset asset = before.assets().get(path);
      Task old = tasks.get(path);
      try {
        Transform transform =
            asset == null || transforming == null ? null : transforming.transformFor(asset);
        if (change.paths().contains(path) || transform != (old == null ? null : old.transform)) {
          fresh.put(path, transform == null ? null : new Task(path, asset, transform));
        }
      } catch (RuntimeException e) {
        return null;
      }
    }
    return fresh;
  }

  /** Returns whether a job has failed. */
  @SuppressWarnings("ReferenceEquality") // A memo that holds is the very same.
  private boolean remember(Map<String, Memo> replaced, List<Task> settled, Readers index) {
    for (Map.Entry<String, Memo> old : replaced.entrySet()) {
      Task task = tasks.get(old.getKey());
      if (task == null || task.memo != old.getValue()) {
        memos.remove(old.getKey());
        index.index(old.getKey(), old.getValue(), false);
      }
    }
    boolean failed = false;
    for (Task task : settled) {
      Memo memo = requireNonNull(task.memo);
      if (memos.put(task.path, memo) == null) {
        index.index(task.path, memo, true);
      }
      failed |= memo.failed();
    }
    return failed;
  }

  private @Nullable Delta passOn(Delta change, Set<String> paths, Map<String, Memo> replaced) {
    Delta next = new Delta(after);
    for (String path : paths) {
      Memo old = replaced.get(path);
      if (old != null) {
        old.outputs().forEach(asset -> next.remove(asset.path()));
      } else if (!change.paths().contains(path) || change.before(path) != null) {
        next.remove(path);
      }
    }
    boolean apart = true;
    for (String path : paths) {
      Task task = tasks.get(path);
      Memo memo = task == null ? null : task.memo;
      Asset result = memo == null ? before.assets().get(path) : memo.result();
      apart &= result == null || next.add(result, before.owner(path));
      for (Asset emitted : memo == null ? List.<Asset>of() : memo.emitted()) {
        apart &=
            !Superseding.isOn(emitted)
                && next.add(emitted, StageRun.maker(step, requireNonNull(task)));
      }
    }
    return apart ? next.done() : null;
  }
}
