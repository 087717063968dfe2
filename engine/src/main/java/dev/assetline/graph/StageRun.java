package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Superseding;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One step in one wave: keeps the memos that still hold, and runs the other jobs. */
final class StageRun {
  private final Stage.Step step;
  private final Layer before;
  private final Map<String, Memo> previous;
  private final Scope scope;
  private final Map<String, Task> tasks;
  private final Set<String> unsorted = new HashSet<>();
  private final Scheduler scheduler;

  /** The jobs that have started ahead of this run. */
  private @Nullable EarlyJobs early;

  /** Set instead if this is the run of those jobs. */
  private @Nullable EarlyJobs guessing;

  /**
   * What the stages of a wave share.
   *
   * @param forced the asset paths and step names whose jobs must run
   * @param noMemo says why a job has no memo
   */
  record Scope(Findings findings, Setup setup, Set<String> forced, String noMemo) {
    Listener listener() {
      return setup.listener();
    }
  }

  /**
   * What all waves of a pipeline share.
   *
   * @param resolver gives the path for an asset's path and a link in it
   * @param closed whether the pipeline is, so that nobody needs to wait for its jobs
   */
  record Setup(
      Listener listener,
      int threads,
      BiFunction<String, String, @Nullable String> resolver,
      BooleanSupplier closed) {}

  /** {@code tasks} is filled by {@link #run}, or else holds all of the stage's tasks already. */
  StageRun(
      Stage.Step step,
      Layer before,
      Map<String, Memo> previous,
      Map<String, Task> tasks,
      Scope scope) {
    this.tasks = tasks;
    this.step = step;
    this.before = before;
    this.previous = previous;
    this.scope = scope;
    this.scheduler = new Scheduler(this::settle, step.name(), scope.setup());
  }

  /** Makes this the run of early jobs, which its scheduler then takes. */
  Scheduler guessing(EarlyJobs jobs) {
    guessing = jobs;
    return scheduler;
  }

  /** Runs the stage, and returns the next layer. */
  Layer run(@Nullable EarlyJobs started) throws InterruptedException {
    early = started;
    if (started != null) {
      started.reach(before);
    }
    createTasks();
    runTasks(tasks.values());
    return collect();
  }

  /** Gives each of these tasks a memo. */
  void runTasks(Collection<Task> unsettled) throws InterruptedException {
    List<Task> pending = new ArrayList<>();
    for (Task task : unsettled) {
      Memo memo = previous.get(task.path);
      // Most memos hold, and need no thread to say so.
      if (memo != null && !needsResults(memo) && jobFor(task, memo) == null) {
        task.claimed = true;
        task.memo = memo;
      } else {
        pending.add(task);
      }
    }
    if (!pending.isEmpty()) {
      pending.sort((a, b) -> a.path.compareTo(b.path));
      scheduler.runAll(pending);
    }
    announceRemovals();
  }

  Map<String, Memo> memos() {
    Map<String, Memo> memos = new HashMap<>();
    for (Task task : tasks.values()) {
      memos.put(task.path, requireNonNull(task.memo));
    }
    return memos;
  }

  private void createTasks() {
    if (!(step instanceof Stage.Transforming transforming)) {
      tasks.put("", new Task("", null, null));
      return;
    }
    for (Asset asset : before.assets().values()) {
      try {
        Transform transform = transforming.transformFor(asset);
        if (transform != null) {
          tasks.put(asset.path(), new Task(asset.path(), asset, transform));
        }
      } catch (RuntimeException e) {
        scope.findings().add(place(scope.findings().explain(e), asset.path()));
        unsorted.add(asset.path());
      }
    }
  }

  private static boolean needsResults(Memo memo) {
    for (Read read : memo.reads()) {
      if (read.kind() == Read.Kind.RESULT) {
        return true;
      }
    }
    return false;
  }

  /** The job to run, or null if the memo holds. */
  private @Nullable Job jobFor(Task task, @Nullable Memo memo) {
    if (memo != null && memo.failed() && scope.findings().hasRun(memo)) {
      return null;
    }
    if (memo == null || !same(memo.input(), task.input)) {
      boolean emitted = task.input == null || before.owner(task.path) != null;
      return job(
          task,
          emitted ? Job.Reason.EMITTED : Job.Reason.READ,
          memo == null ? scope.noMemo() : "it changed");
    }
    if (isForced(task)) {
      return job(task, Job.Reason.RERUN, "a rerun was asked for");
    }
    Read changed = firstChanged(task, memo);
    if (changed != null) {
      return job(task, Job.Reason.DEPENDENCY_CHANGED, changed.describeChange());
    }
    // A failure may have had a passing cause, such as a compiler that died.
    return memo.failed() ? job(task, Job.Reason.RERUN, "it failed last time") : null;
  }

  /** In the order of reading: a later read may make sense only if the earlier ones hold. */
  private @Nullable Read firstChanged(Task task, Memo memo) {
    for (Read read : memo.reads()) {
      if (!holds(task, read)) {
        return read;
      }
    }
    return null;
  }

  private Job job(Task task, Job.Reason reason, String explanation) {
    return new Job(step.name(), task.path, reason, explanation);
  }

  private boolean isForced(Task task) {
    Set<String> forced = scope.forced();
    return !forced.isEmpty()
        && (forced.contains(step.name())
            || (task.input != null && !Collections.disjoint(forced, task.input.history())));
  }

  private boolean holds(Task task, Read read) {
    try {
      return read.holdsFor(answer(task, read.kind(), read.key()));
    } catch (RuntimeException e) {
      return false; // The job meets it again, and reports it.
    }
  }

  private static boolean same(@Nullable Object a, @Nullable Object b) {
    try {
      return Objects.equals(a, b);
    } catch (UncheckedIOException unreadable) {
      return false;
    }
  }

  @Nullable String resolve(String from, String link) {
    return scope.setup().resolver().apply(from, link);
  }

  @Nullable Object answer(Task asking, Read.Kind kind, String key) {
    if (guessing != null) {
      guessing.admit(asking, kind, key);
    }
    Layer layer = layer();
    return switch (kind) {
      case ASSET -> layer.find(key);
      case EXISTS -> layer.exists(key);
      case PATHS -> layer.list(key);
      case ASSETS, FACTS -> layer.select(key);
      case ORIGIN -> layer.findByOriginalPath(key);
      case RESULT -> result(asking, key);
      case FILE -> scope.findings().digest(key);
    };
  }

  private Layer layer() {
    return guessing == null ? before : guessing.layer();
  }

  private @Nullable Asset result(Task asking, String path) {
    Task needed = asking.input == null ? null : tasks.get(path);
    if (needed == null && !unsorted.contains(path)) {
      return before.find(path);
    }
    Memo memo = needed == null ? null : scheduler.memoOf(asking, needed);
    if (memo == null || memo.failed()) {
      throw new Blocked();
    }
    return memo.result();
  }

  private Memo settle(Task task) {
    Memo memo = previous.get(task.path);
    Job job = jobFor(task, memo);
    if (job == null) {
      return requireNonNull(memo);
    }
    if (guessing == null) {
      scope.findings().ran(job);
    }
    Memo guess = early == null ? null : early.guessFor(task);
    task.depth = 0;
    return guess != null && same(guess.input(), task.input) && firstChanged(task, guess) == null
        ? guess
        : run(task, job);
  }

  private Memo run(Task task, Job job) {
    scope.listener().jobStarted(job);
    long start = System.nanoTime();
    Context context = new Context(this, task, job);
    Asset result = null;
    try {
      if (step instanceof Stage.Generating generating) {
        generating.generator().generate(context);
      } else {
        result = requireNonNull(task.transform).apply(requireNonNull(task.input), context);
      }
    } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
      context.threw(e, scope.findings());
    }
    scope.listener().jobFinished(job, Duration.ofNanos(System.nanoTime() - start));
    return scope.findings().made(context.toMemo(task.input, result));
  }

  /** Adds the step and the asset, and names the file that the user would open. */
  Diagnostic place(Diagnostic diagnostic, String path) {
    String file = diagnostic.file().isEmpty() ? path : diagnostic.file();
    Asset asset = layer().assets().get(file);
    Optional<Path> source = asset == null ? Optional.empty() : asset.file();
    return diagnostic
        .in(source.isPresent() ? source.get().toString() : file)
        .from(step.name(), path);
  }

  private void announceRemovals() {
    if (!(step instanceof Stage.Transforming transforming)) {
      return;
    }
    for (Memo memo : previous.values()) {
      Asset gone = requireNonNull(memo.input());
      if (!tasks.containsKey(gone.path()) && !before.hasFailed(gone.path())) {
        try {
          Transform transform =
              transforming.otherwise() == null
                  ? transforming.chosen()
                  : requireNonNull(transforming.transformFor(gone));
          transform.removed(gone);
        } catch (RuntimeException e) {
          scope.findings().add(place(scope.findings().explain(e), gone.path()));
        }
      }
    }
  }

  static String maker(Stage.Step step, Task task) {
    String source = task.input == null ? "" : " from " + task.input.originalPath();
    return "what the step \"" + step.name() + "\" makes" + source;
  }

  private Layer collect() {
    Layer after = new Layer(before);
    unsorted.forEach(after::fail);
    for (String path : tasks.keySet()) {
      after.remove(path);
    }
    IdentityHashMap<Asset, String> superseding = new IdentityHashMap<>();
    Findings findings = scope.findings();
    for (Task task : tasks.values()) {
      Memo memo = requireNonNull(task.memo);
      for (Diagnostic diagnostic : memo.diagnostics()) {
        findings.add(diagnostic);
      }
      if (memo.result() != null) {
        after.add(memo.result(), before.owner(task.path), findings);
      } else if (memo.failed() && task.input != null && !after.exists(task.path)) {
        after.fail(task.path);
      }
      for (Asset emitted : memo.emitted()) {
        if (Superseding.isOn(emitted)) {
          superseding.put(Superseding.plain(emitted), maker(step, task));
        } else {
          after.add(emitted, maker(step, task), findings);
        }
      }
    }
    superseding.forEach((asset, maker) -> after.supersede(asset, maker, findings));
    return after;
  }
}
