package dev.assetline.web.internal.script;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.settings.Environment;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job that runs the project's script, and puts its output in the place of the sources. */
public final class ScriptRun implements Generator {
  public static final String NAME = "run the script";

  /**
   * A hash in a name, as webpack, Angular and Vite write it. A word or a date must not pass for
   * one, so a few hashes are missed, and their files are checked on each use.
   */
  private static final Pattern HASHED =
      Pattern.compile(
          "[.-]((?=\\d*[a-f])(?=[a-f]*\\d)[0-9a-f]{8,}|(?=\\d*[A-Z])(?=[A-Z]*[2-7])[A-Z2-7]{8}|(?=[\\w-]+[A-Z][\\w-]*[A-Z0-9])[A-D][\\w-]{7})(\\.chunk)?\\.(?!html?$)\\w+$");

  private final ScriptPackage front;
  private final NodeJs node;

  private @Nullable Result last;

  /** {@code before} has each source's hash as the run found it. */
  private record Result(
      List<Asset> files,
      List<OtherInputs.Dependency> dependencies,
      Map<Path, String> before,
      Observations seen,
      Path output) {}

  public ScriptRun(SiteModel site) {
    this.front = ScriptPackage.of(site.settings(), site.services());
    this.node = new NodeJs(front);
  }

  /** Saved results serve each checkout that has the same below this folder. */
  public Path top() {
    return front.top();
  }

  public void addSources(Pipeline.Builder builder) {
    Observer.addSources(builder, front, node);
  }

  /**
   * Whether the script has written into its own folder. Another wave then saves its result for that
   * state too, without running it.
   */
  public boolean hasChangedItsSources() {
    Result run = last;
    return run != null
        && (run.seen().paths("wrote").stream().anyMatch(file -> isAmongSources(file, run))
            || isAmongSources(run.output(), run));
  }

  private boolean isAmongSources(Path path, Result run) {
    return path.startsWith(front.folder())
        && front.usualOutputs().stream().noneMatch(path::startsWith)
        && (run.before().containsKey(path) || Files.exists(path));
  }

  @Override
  public void generate(Context context) throws IOException, InterruptedException {
    Map<Path, String> sources = Observer.sources(context);
    Result run = last != null ? last : run(sources, context.job().explanation());
    last = run;
    Set<Path> all = new HashSet<>(sources.keySet());
    all.addAll(run.before().keySet());
    if (all.stream()
        .anyMatch(
            file ->
                !Objects.equals(sources.get(file), run.before().get(file))
                    && !file.startsWith(run.output())
                    && !run.seen().isOwnWork(file))) {
      context.look(Outside.SURROUNDINGS, Environment.SAVED_MEANWHILE);
    }
    run.dependencies().forEach(one -> context.look(one.kind(), one.subject()));
    Set<String> names = new HashSet<>();
    run.before().keySet().stream()
        .filter(file -> !file.startsWith(run.output()))
        .forEach(file -> names.add(String.valueOf(file.getFileName())));
    for (Asset file : run.files()) {
      // What the tool has only copied keeps its name whatever it holds.
      boolean hashed =
          HASHED.matcher(file.path()).find() && !names.contains(AssetPaths.name(file.path()));
      context.emit(
          file.with(Published.KEY, new Published(file.path(), null, List.of()))
              .with(Published.HASHED, hashed ? "" : null));
    }
  }

  private Result run(Map<Path, String> sources, String why)
      throws IOException, InterruptedException {
    List<String> words = front.words("script", front.script().name());
    front
        .services()
        .host()
        .log(Level.INFO, "Running the script " + words.get(0) + ", because " + why);
    Observer observer = new Observer(front, node, sources, front.settings().work());
    PackageManager manager = observer.install();
    Map<String, String> hook = observer.begin();
    try (OutputAside unused = new OutputAside(front, sources.keySet())) {
      observer
          .commands()
          .run("The script " + words.get(0), manager.command(words), front.folder(), hook);
      Observations seen = observer.end(UnaryOperator.identity());
      Set<Path> places = new HashSet<>(observer.mentioned());
      Stream.of("named", "wrote").forEach(kind -> places.addAll(seen.paths(kind)));
      ToolOutput output = new ToolOutput(front, observer.start(), places);
      List<Asset> files = output.take(seen);
      return new Result(files, observer.dependencies(seen, output), sources, seen, output.folder());
    }
  }
}
