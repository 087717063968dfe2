package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a job read and made when it last ran.
 *
 * @param input the asset that it worked on; null for a generator or a query
 * @param value the changed asset or the query's answer; null if there is none
 */
public record Memo(
    @Nullable Asset input,
    List<Read> reads,
    @Nullable Object value,
    List<Asset> emitted,
    List<Diagnostic> diagnostics,
    boolean failed) {}
