package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.output.OutputDirectory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/**
 * All that is known of a wave that has ended.
 *
 * @param previous the results of the last wave that succeeded
 * @param candidates the paths at which the results may differ from those
 * @param triggers in a watch, the files whose change has started the wave
 */
public record Outcome(
    NavigableMap<String, Asset> results,
    Map<String, Asset> previous,
    Set<String> candidates,
    Findings findings,
    Collection<Path> triggers,
    OutputDirectory.Changes files,
    Duration duration) {}
