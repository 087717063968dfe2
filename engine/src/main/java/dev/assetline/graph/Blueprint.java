package dev.assetline.graph;

import dev.assetline.graph.internal.Sharing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a builder has collected, and how a pipeline's own parts are made from that. */
final class Blueprint {
  final List<Stage> stages = new ArrayList<>();
  @Nullable Output output;
  @Nullable Path cache;
  String cacheKey = "";
  @Nullable Sharing sharing;
  int threads = Runtime.getRuntime().availableProcessors();

  /**
   * A graph that shares no state with others from this blueprint.
   *
   * @throws IllegalArgumentException if the output and an input overlap
   */
  Graph graph(Listener listener) {
    List<String> steps = new ArrayList<>();
    List<Stage> own = new ArrayList<>();
    for (Stage stage : stages) {
      steps.add(stage instanceof Stage.Step step ? step.name() : "");
      if (stage instanceof Stage.Files files) {
        Input input = files.tree().input();
        if (output != null) {
          output.requireApartFrom(input);
        }
        own.add(new Stage.Files(new SourceTree(input)));
      } else {
        own.add(stage);
      }
    }
    SavedState state =
        cache == null
            ? null
            : new SavedState(
                cache, cacheKey, steps, sharing == null ? null : new SharedState(sharing, steps));
    return new Graph(own, threads, listener, state);
  }

  @Nullable OutputDirectory outputDirectory() {
    return output == null ? null : new OutputDirectory(output);
  }
}
