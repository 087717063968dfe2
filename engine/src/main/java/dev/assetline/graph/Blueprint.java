package dev.assetline.graph;

import dev.assetline.graph.internal.Sharing;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a builder has collected, and how a pipeline's own parts are made from that. */
final class Blueprint {
  final List<Stage> stages = new ArrayList<>();
  @Nullable Output output;
  @Nullable Path cache;
  String cacheKey = "";
  @Nullable Sharing sharing;
  BiFunction<String, String, @Nullable String> resolver = AssetPaths::resolve;
  int threads = Runtime.getRuntime().availableProcessors();

  /**
   * A graph that shares no state with others from this blueprint.
   *
   * @throws IllegalArgumentException if an input overlaps the output or the cache
   */
  Graph graph(Listener listener, BooleanSupplier closed) {
    List<String> steps = new ArrayList<>();
    List<Stage> own = new ArrayList<>();
    for (Stage stage : stages) {
      steps.add(stage instanceof Stage.Step step ? step.name() : "");
      if (stage instanceof Stage.Files files) {
        Input input = files.tree().input();
        input = output == null ? input : output.keptApart(input);
        requireOutside(cache, input);
        requireOutside(sharing == null ? null : sharing.folder(), input);
        own.add(new Stage.Files(new SourceTree(input)));
      } else {
        own.add(stage);
      }
    }
    steps.add(""); // For the memo of a whole wave.
    SavedState state =
        cache == null
            ? null
            : new SavedState(
                cache, cacheKey, steps, sharing == null ? null : new SharedState(sharing, steps));
    return new Graph(own, new StageRun.Setup(listener, threads, resolver, closed), state);
  }

  /** Each wave would change the input, and so start the next. */
  private static void requireOutside(@Nullable Path cache, Input input) {
    String below = cache == null ? null : input.below(cache.toAbsolutePath().normalize());
    if (below != null
        && Stream.of("state", "content/0")
            .map(file -> AssetPaths.join(below, file))
            .anyMatch(input.selection())) {
      throw new IllegalArgumentException(
          "The cache "
              + cache
              + " is inside the sources in "
              + input
              + ". Choose a folder apart from them"
              + (below.isEmpty() ? "." : ", or exclude " + below + "/**."));
    }
  }

  @Nullable OutputDirectory outputDirectory() {
    return output == null ? null : new OutputDirectory(output);
  }
}
