package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import java.util.HashMap;
import java.util.Map;

/** Adds assets that are made elsewhere: by another pipeline, or by the program that runs this. */
public final class GraftStage extends Stage {
  private final String prefix;
  private final Supply supply;
  private final Map<String, Layer.Entry> entries = new HashMap<>();
  private Map<String, Asset> last = Map.of();

  /** Gives the assets by path, and adds its errors and warnings to the findings. */
  public interface Supply {
    Map<String, Asset> get(Findings findings) throws InterruptedException;
  }

  GraftStage(Layer before, Layer after, String prefix, Supply supply) {
    super(before, after);
    this.prefix = prefix;
    this.supply = supply;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Whoever reads an asset compares it properly.
  void produce(Evaluator evaluator) throws InterruptedException {
    Map<String, Asset> now = supply.get(evaluator.findings);
    if (now == last) {
      return;
    }
    for (Asset asset : last.values()) {
      if (now.get(asset.path()) != asset) {
        withdraw(requireNonNull(entries.remove(asset.path())));
      }
    }
    for (Asset asset : now.values()) {
      if (last.get(asset.path()) != asset) {
        Layer.Entry entry =
            Layer.Entry.of(asset.withPath(AssetPaths.join(prefix, asset.path())), null);
        entries.put(asset.path(), entry);
        add(entry);
      }
    }
    last = now;
  }
}
