package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a job read and made when it last ran.
 *
 * @param input null for a generator
 * @param result null if the asset was dropped
 */
record Memo(
    @Nullable Asset input,
    List<Read> reads,
    @Nullable Asset result,
    List<Asset> emitted,
    List<Diagnostic> diagnostics,
    boolean failed) {
  List<Asset> outputs() {
    if (result == null) {
      return emitted;
    }
    List<Asset> all = new ArrayList<>(emitted);
    all.add(result);
    return all;
  }
}
