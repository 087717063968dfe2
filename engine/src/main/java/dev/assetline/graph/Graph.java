package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Globs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline's stages, and the memos of their jobs. After a wave without errors it keeps each
 * layer, and the next wave passes on only what has changed. Any error makes the rest of that wave,
 * and all of the next one, a whole run.
 */
final class Graph {
  private final List<Stage> stages;
  private final List<SourceTree> trees = new ArrayList<>();
  private final ExternalFiles externalFiles = new ExternalFiles();
  private final StageRun.Setup setup;
  private final @Nullable SavedState state;
  private final Map<Integer, Join> joins = new TreeMap<>();
  private final Map<Integer, StageUpdate> updates = new HashMap<>();

  /** The layer before each stage, and then the results. */
  private final Layer[] layers;

  /** Those of each stage, and then the {@link WaveMemo}. */
  private List<Map<String, Memo>> memos = new ArrayList<>();

  private String noMemo = "it is new";
  private @Nullable EarlyJobs early;
  private boolean scanned;
  private boolean unsaved;

  /** What was added from outside in the last wave; null if its layers are of no use. */
  private @Nullable Map<String, Optional<Asset>> kept;

  /**
   * A wave's results.
   *
   * @param changed the paths at which they may differ from the last wave's; null if any may
   */
  record Outcome(Map<String, Asset> assets, @Nullable Set<String> changed) {}

  /** Takes what an urgent stage has emitted anew. */
  interface Glimpse {
    void show(List<Asset> changed) throws InterruptedException;
  }

  Graph(List<Stage> stages, StageRun.Setup setup, @Nullable SavedState state) {
    this.stages = stages;
    this.setup = setup;
    this.state = state;
    this.layers = new Layer[stages.size() + 1];
    for (Stage stage : stages) {
      if (!(stage instanceof Stage.Step)) {
        joins.put(memos.size(), new Join(stage));
      }
      memos.add(Map.of());
      if (stage instanceof Stage.Files files) {
        trees.add(files.tree());
      }
    }
    memos.add(Map.of());
  }

  List<SourceTree> trees() {
    return trees;
  }

  ExternalFiles externalFiles() {
    return externalFiles;
  }

  List<Pipeline> grafts() {
    List<Pipeline> grafts = new ArrayList<>();
    for (Stage stage : stages) {
      if (stage instanceof Stage.Graft graft) {
        grafts.add(graft.pipeline());
      }
    }
    return grafts;
  }

  /** Looks at all files of the inputs. The first look also brings back the saved memos. */
  void scan() {
    boolean first = !scanned;
    scanned = true;
    kept = null;
    if (first && state != null) {
      state.open(trees);
    }
    for (SourceTree tree : trees) {
      tree.scan();
      unsaved |= tree.wasRestamped();
    }
    if (first && state != null) {
      memos = state.readMemos(trees);
      noMemo = state.whyNoMemo();
      unsaved |= state.isOutdated();
    }
  }

  /** Looks at the files that a watcher reported. */
  void refresh(Collection<Path> files) {
    boolean troubled = !scanned;
    for (SourceTree tree : trees) {
      troubled |= !tree.problems().isEmpty();
    }
    if (troubled) {
      scan();
      return;
    }
    for (SourceTree tree : trees) {
      tree.refresh(files);
    }
  }

  /** The files of watched inputs that are no longer as a recent wave saw them. */
  List<Path> outdatedSources() {
    List<Path> files = new ArrayList<>();
    for (SourceTree tree : trees) {
      if (tree.input().watchRoot().isPresent()) {
        files.addAll(tree.outdated());
      }
    }
    return files;
  }

  /** Whether these files are all sources, and surely still as they were last seen. */
  boolean isCurrent(Set<Path> files) {
    for (Path file : files) {
      boolean known = false;
      for (SourceTree tree : trees) {
        SourceTree.Source source = tree.find(file);
        if (source != null && !source.isCurrent()) {
          return false;
        }
        known |= source != null;
      }
      if (!known) {
        return false;
      }
    }
    return true;
  }

  boolean isUrgent() {
    return stages.stream().anyMatch(Stage::isUrgent);
  }

  /** Gives up every hash and memo, for when one of them has proved wrong. */
  void forget() {
    memos.replaceAll(old -> Map.of());
    trees.forEach(SourceTree::forget);
    noMemo = "the saved results were damaged";
    if (state != null) {
      state.discard();
    }
  }

  /** Runs the stages, with the assets that were added and removed from outside. */
  Outcome run(
      Findings findings, Map<String, Optional<Asset>> outside, Set<String> forced, Glimpse glimpse)
      throws InterruptedException {
    boolean plain =
        state != null && state.isShared() && kept == null && forced.isEmpty() && outside.isEmpty();
    Memo last = plain ? memos.get(stages.size()).get("") : null;
    Map<String, Asset> same = last == null ? null : WaveMemo.replay(last, joins, findings);
    if (same != null) {
      return new Outcome(same, null);
    }
    Outcome outcome = visit(findings, outside, forced, glimpse);
    Memo whole =
        plain && !findings.failed() ? WaveMemo.of(joins, outcome.assets(), findings) : null;
    memos.set(stages.size(), whole == null ? Map.of() : Map.of("", whole));
    return outcome;
  }

  private Outcome visit(
      Findings findings, Map<String, Optional<Asset>> outside, Set<String> forced, Glimpse glimpse)
      throws InterruptedException {
    StageRun.Scope scope = new StageRun.Scope(findings, setup, forced, noMemo);
    Delta change = forced.isEmpty() && isSame(outside, kept) ? new Delta(layers[0]) : null;
    kept = null;
    if (change == null) {
      layers[0] = new Layer();
      for (Optional<Asset> added : outside.values()) {
        if (added.isPresent()) {
          layers[0].add(added.get(), null, findings);
        }
      }
    }
    try {
      change = runStages(change, outside.keySet(), scope, glimpse);
    } finally {
      endEarlyJobs();
    }
    noMemo = "it is new";
    unsaved |= !findings.jobs().isEmpty();
    externalFiles.retain(findings.externalFiles().keySet());
    Layer results = layers[stages.size()];
    measure(results, change == null ? results.assets().keySet() : change.paths(), findings);
    kept = findings.failed() ? null : outside;
    return new Outcome(results.assets(), change == null ? null : change.paths());
  }

  /** Returns how the results have changed; null after a whole run. */
  private @Nullable Delta runStages(
      @Nullable Delta change, Set<String> hidden, StageRun.Scope scope, Glimpse glimpse)
      throws InterruptedException {
    for (int i = 0; i < stages.size(); i++) {
      int known = memos.get(i).size();
      change = change == null ? null : update(i, change, hidden, scope);
      if (change == null) {
        layers[i + 1] = runWhole(i, hidden, scope);
      } else if (stages.get(i).isUrgent()) {
        List<Asset> made = new ArrayList<>(change.replacements());
        Layer before = layers[i];
        made.removeIf(asset -> before.exists(asset.path()));
        if (!made.isEmpty()) {
          glimpse.show(made);
        }
      }
      unsaved |= known > memos.get(i).size();
      if (stages.get(i) instanceof Stage.Transforming step
          && step.test() instanceof Stage.Matching test
          && Globs.hasBraces(test.glob())
          && layers[i].list(test.glob()).isEmpty()) {
        scope.findings().add(EmptyMatches.braces(test.glob()).from(step.name(), ""));
      }
    }
    return change;
  }

  @SuppressWarnings({
    "OptionalEquality",
    "ReferenceEquality"
  }) // Comparing the assets would read them.
  private static boolean isSame(
      Map<String, Optional<Asset>> now, @Nullable Map<String, Optional<Asset>> then) {
    return then != null
        && now.size() == then.size()
        && now.entrySet().stream().allMatch(entry -> entry.getValue() == then.get(entry.getKey()));
  }

  private @Nullable Delta update(int stage, Delta change, Set<String> hidden, StageRun.Scope scope)
      throws InterruptedException {
    Join join = joins.get(stage);
    return join != null
        ? join.update(layers[stage], change, hidden, scope.findings())
        : requireNonNull(updates.get(stage)).run(change, scope);
  }

  private Layer runWhole(int stage, Set<String> hidden, StageRun.Scope scope)
      throws InterruptedException {
    if (!(stages.get(stage) instanceof Stage.Step step)) {
      Layer joined = requireNonNull(joins.get(stage)).run(layers[stage], hidden, scope.findings());
      startEarlyJobs(stage, joined, scope);
      return joined;
    }
    Map<String, Task> tasks = new HashMap<>();
    StageRun run = new StageRun(step, layers[stage], memos.get(stage), tasks, scope);
    Layer after = run.run(step.isEarly() ? early : null);
    if (step.isEarly()) {
      endEarlyJobs();
    }
    memos.set(stage, run.memos());
    updates.put(stage, new StageUpdate(step, layers[stage], after, tasks, memos.get(stage)));
    return after;
  }

  /** Starts those of the next early stage, unless more assets join before it, or it has memos. */
  private void startEarlyJobs(int join, Layer joined, StageRun.Scope scope) {
    for (int i = join + 1; i < stages.size() && stages.get(i) instanceof Stage.Step step; i++) {
      if (step.isEarly()) {
        early =
            memos.get(i).isEmpty() ? new EarlyJobs((Stage.Transforming) step, joined, scope) : null;
        return;
      }
    }
  }

  private void endEarlyJobs() {
    if (early != null) {
      early.close();
      early = null;
    }
  }

  /** Fixes the content of these results, so that the next wave can tell what has changed. */
  private static void measure(Layer layer, Set<String> paths, Findings findings) {
    List<String> unreadable = new ArrayList<>();
    for (String path : paths) {
      Asset asset = layer.assets().get(path);
      try {
        if (asset != null && asset.hasContent()) {
          asset.sha256();
        }
      } catch (RuntimeException e) {
        findings.add(findings.explain(e).in(path).from("", path));
        unreadable.add(path);
      }
    }
    for (String path : unreadable) {
      layer.fail(path);
    }
  }

  boolean needsSaving() {
    return state != null && unsaved;
  }

  void save() {
    if (needsSaving()) {
      try {
        requireNonNull(state).save(trees, memos);
        unsaved = false;
      } catch (UncheckedIOException changedMeanwhile) {
        // The older state is still right for what it covers.
      } catch (IOException e) {
        setup
            .listener()
            .notice("Cannot save the results for the next build: " + FileErrors.reason(e));
      }
    }
  }
}
