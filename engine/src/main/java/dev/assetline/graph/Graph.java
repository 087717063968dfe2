package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pipeline's stages, and the memos of their jobs. */
final class Graph {
  private final List<Stage> stages;
  private final List<SourceTree> trees = new ArrayList<>();
  private final ExternalFiles externalFiles = new ExternalFiles();
  private final int threads;
  private final Listener listener;
  private final @Nullable SavedState state;
  private List<Map<String, Memo>> memos = new ArrayList<>();
  private String noMemo = "it is new";
  private boolean scanned;
  private boolean unsaved;

  Graph(List<Stage> stages, int threads, Listener listener, @Nullable SavedState state) {
    this.stages = stages;
    this.threads = threads;
    this.listener = listener;
    this.state = state;
    for (Stage stage : stages) {
      memos.add(Map.of());
      if (stage instanceof Stage.Files files) {
        trees.add(files.tree());
      }
    }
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
    if (first && state != null) {
      state.open(trees);
    }
    for (SourceTree tree : trees) {
      tree.scan();
      unsaved |= tree.wasRestamped();
    }
    if (first && state != null) {
      memos = state.readMemos(trees, stages.size());
      noMemo = state.whyNoMemo();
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

  /** The files of watched inputs that are no longer as the last wave saw them. */
  List<Path> outdatedSources() {
    List<Path> files = new ArrayList<>();
    for (SourceTree tree : trees) {
      if (tree.input().watchRoot().isPresent()) {
        files.addAll(tree.outdated());
      }
    }
    return files;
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
  Layer run(Findings findings, Map<String, Optional<Asset>> outside, Set<String> forced)
      throws InterruptedException {
    StageRun.Scope scope = new StageRun.Scope(findings, listener, threads, forced, noMemo);
    Layer layer = new Layer();
    for (Optional<Asset> added : outside.values()) {
      if (added.isPresent()) {
        layer.add(added.get(), null, findings);
      }
    }
    boolean open = true;
    for (int i = 0; i < stages.size(); i++) {
      if (stages.get(i) instanceof Stage.Step step) {
        StageRun run = new StageRun(step, layer, memos.get(i), scope);
        layer = run.run();
        Map<String, Memo> old = memos.set(i, run.memos());
        unsaved |= old.size() > memos.get(i).size();
        open = false;
      } else {
        layer = open ? layer : new Layer(layer);
        open = true;
        join(stages.get(i), layer, outside.keySet(), findings);
      }
    }
    noMemo = "it is new";
    unsaved |= !findings.jobs().isEmpty();
    externalFiles.retain(findings.externalFiles().keySet());
    measure(layer, findings);
    return layer;
  }

  private static void join(Stage stage, Layer layer, Set<String> hidden, Findings findings)
      throws InterruptedException {
    if (stage instanceof Stage.Files files) {
      for (Diagnostic problem : files.tree().problems()) {
        findings.add(problem);
      }
      for (SourceTree.Source source : files.tree().sources()) {
        if (!hidden.contains(source.asset().path())) {
          layer.add(source.asset(), null, findings);
        }
      }
    } else if (stage instanceof Stage.Graft graft) {
      Wave wave = graft.pipeline().waveForGraft();
      wave.errors().forEach(findings::add);
      wave.warnings().forEach(findings::add);
      for (Asset asset : wave.results().values()) {
        layer.add(asset.withPath(AssetPaths.join(graft.prefix(), asset.path())), null, findings);
      }
    }
  }

  /** Fixes the content of every result, so that the next wave can tell what has changed. */
  private static void measure(Layer layer, Findings findings) {
    List<String> unreadable = new ArrayList<>();
    for (Asset asset : layer.assets().values()) {
      try {
        if (asset.hasContent()) {
          asset.sha256();
        }
      } catch (RuntimeException e) {
        findings.add(findings.explain(e).in(asset.path()).from("", asset.path()));
        unreadable.add(asset.path());
      }
    }
    for (String path : unreadable) {
      layer.fail(path);
    }
  }

  void save() {
    if (state != null && unsaved) {
      try {
        state.save(trees, memos);
        unsaved = false;
      } catch (UncheckedIOException changedMeanwhile) {
        // The older state is still right for what it covers.
      } catch (IOException e) {
        listener.notice("Cannot save the results for the next build: " + FileErrors.reason(e));
      }
    }
  }
}
