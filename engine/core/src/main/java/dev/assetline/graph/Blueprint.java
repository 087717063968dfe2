package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.QueryFunction;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Recorder;
import dev.assetline.graph.internal.evaluation.Work;
import dev.assetline.graph.internal.output.OutputDirectory;
import dev.assetline.graph.internal.sources.ExternalFiles;
import dev.assetline.graph.internal.sources.Selection;
import dev.assetline.graph.internal.sources.SourceTree;
import dev.assetline.graph.internal.state.SavedState;
import dev.assetline.graph.internal.state.Sharing;
import dev.assetline.graph.internal.waves.Requests;
import dev.assetline.graph.internal.waves.WaveLock;
import dev.assetline.graph.internal.waves.Waves;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a builder has collected, and how a pipeline's graph is made from that. */
final class Blueprint {
  final List<Consumer<Graph>> sideInputs = new ArrayList<>();
  final List<Consumer<Graph>> stages = new ArrayList<>();
  final List<Pipeline> grafts = new ArrayList<>();
  @Nullable Output output;
  @Nullable Path cache;
  String cacheKey = "";
  @Nullable Sharing sharing;
  UnaryOperator<String> surroundings = question -> "";
  BiFunction<String, String, @Nullable String> resolver = AssetPaths::resolve;
  int threads = Runtime.getRuntime().availableProcessors();

  /**
   * Waves that share no state with others from this blueprint.
   *
   * @throws IllegalArgumentException if an input overlaps the output or the cache
   */
  Waves waves(Requests requests, WaveLock turn, Listeners listeners) {
    Graph graph = new Graph(new Graph.Setup(listeners, threads, turn::isClosed));
    for (Consumer<Graph> stage : sideInputs) {
      stage.accept(graph);
    }
    graph.addGraft("", findings -> requests.added());
    for (Consumer<Graph> stage : stages) {
      stage.accept(graph);
    }
    return new Waves(
        graph,
        new ExternalFiles(surroundings),
        cache == null ? null : new SavedState(cache, cacheKey, graph, sharing),
        output == null ? null : new OutputDirectory(output.destination),
        requests,
        turn,
        listeners);
  }

  SourceTree tree(Input input) {
    Selection selection = (output == null ? input : output.keptApart(input)).selection();
    requireOutside(cache, selection);
    requireOutside(sharing == null ? null : sharing.folder(), selection);
    return new SourceTree(selection);
  }

  /** Each wave would change the input, and so start the next. */
  private static void requireOutside(@Nullable Path cache, Selection input) {
    String below = cache == null ? null : input.below(cache.toAbsolutePath().normalize());
    if (below != null
        && Stream.of("state", "content/0")
            .map(file -> AssetPaths.join(below, file))
            .anyMatch(input.test())) {
      throw new IllegalArgumentException(
          "The cache "
              + cache
              + " is inside the sources in "
              + input
              + ". Choose a folder apart from them"
              + (below.isEmpty() ? "." : ", or exclude " + below + "/**."));
    }
  }

  /** The work of a job that calls a transform, or any other function of a subject and a context. */
  @SuppressWarnings("unchecked")
  <K> Work work(QueryFunction<K, ?> function, @Nullable Transform toldOfRemovals) {
    BiFunction<String, String, @Nullable String> links = resolver;
    return new Work() {
      @Override
      public @Nullable Object run(Object subject, Recorder recorder) throws Exception {
        return function.answer((K) subject, new Context(recorder, null, links));
      }

      @Override
      public void removed(Asset asset) {
        if (toldOfRemovals != null) {
          toldOfRemovals.removed(asset);
        }
      }
    };
  }
}
