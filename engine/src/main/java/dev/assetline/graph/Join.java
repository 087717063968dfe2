package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stage at which the files of an input, or the results of a graft, join the assets. */
final class Join {
  private final Stage stage;
  private Layer after = new Layer();
  private Map<String, Asset> grafted = Map.of();
  private boolean remarked;

  Join(Stage stage) {
    this.stage = stage;
  }

  /** The next layer. Files at {@code hidden} paths stay out of it. */
  Layer run(Layer before, Set<String> hidden, Findings findings) throws InterruptedException {
    after = new Layer(before);
    if (stage instanceof Stage.Files files) {
      files.tree().remarks().forEach(findings::add);
      files.tree().takeChanges();
      for (SourceTree.Source source : files.tree().sources()) {
        if (!hidden.contains(source.asset().path())) {
          after.add(source.asset(), null, findings);
        }
      }
    } else if (stage instanceof Stage.Graft graft) {
      Wave wave = graft.pipeline().waveForGraft();
      wave.errors().forEach(findings::add);
      wave.warnings().forEach(findings::add);
      take(wave);
      for (Asset asset : grafted.values()) {
        after.add(placed(asset, graft), null, findings);
      }
    }
    return after;
  }

  /** What has joined in the last {@link #run}; null if that came with a remark. */
  @Nullable Collection<Asset> joined() {
    if (!(stage instanceof Stage.Files files)) {
      return remarked ? null : grafted.values();
    }
    List<Asset> assets = new ArrayList<>();
    for (SourceTree.Source source : files.tree().sources()) {
      assets.add(source.asset());
    }
    return files.tree().remarks().isEmpty() ? assets : null;
  }

  /** The same for a run that would start now. */
  @Nullable Collection<Asset> look() throws InterruptedException {
    if (stage instanceof Stage.Graft graft) {
      take(graft.pipeline().waveForGraft());
    }
    return joined();
  }

  private void take(Wave wave) {
    grafted = wave.results();
    remarked = !wave.succeeded() || !wave.warnings().isEmpty();
  }

  /** How the layer of the last run has changed; null if a whole run must follow. */
  @SuppressWarnings("ReferenceEquality") // Whoever reads an asset compares it properly.
  @Nullable Delta update(Layer before, Delta change, Set<String> hidden, Findings findings)
      throws InterruptedException {
    List<Asset> gone = new ArrayList<>();
    List<Asset> come = new ArrayList<>();
    List<Diagnostic> warnings = List.of();
    if (stage instanceof Stage.Files files) {
      SourceTree.Changes changes = files.tree().takeChanges();
      warnings = files.tree().remarks();
      if (changes == null || warnings.stream().anyMatch(Diagnostic::isError)) {
        return null;
      }
      changes.gone().stream().filter(asset -> !hidden.contains(asset.path())).forEach(gone::add);
      changes.come().stream().filter(asset -> !hidden.contains(asset.path())).forEach(come::add);
    } else if (stage instanceof Stage.Graft graft) {
      Wave wave = graft.pipeline().waveForGraft();
      if (!wave.succeeded()) {
        return null;
      }
      warnings = wave.warnings();
      if (wave.results() != grafted) {
        addMissing(grafted, wave.results(), graft, gone);
        addMissing(wave.results(), grafted, graft, come);
        grafted = wave.results();
      }
    }
    Delta next = new Delta(after);
    gone.forEach(asset -> next.remove(asset.path()));
    for (String path : change.paths()) {
      if (change.before(path) != null) {
        next.remove(path);
      }
    }
    boolean apart = true;
    for (String path : change.paths()) {
      Asset asset = change.now(path);
      apart &= asset == null || next.add(asset, before.owner(path));
    }
    for (Asset asset : come) {
      apart &= next.add(asset, null);
    }
    if (!apart) {
      return null;
    }
    warnings.forEach(findings::add);
    return next.done();
  }

  @SuppressWarnings("ReferenceEquality")
  private static void addMissing(
      Map<String, Asset> from, Map<String, Asset> in, Stage.Graft graft, List<Asset> to) {
    for (Asset asset : from.values()) {
      if (in.get(asset.path()) != asset) {
        to.add(placed(asset, graft));
      }
    }
  }

  private static Asset placed(Asset asset, Stage.Graft graft) {
    return asset.withPath(AssetPaths.join(graft.prefix(), asset.path()));
  }
}
