package dev.assetline.web.internal.script;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Shell;
import java.io.File;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job that runs the project's script, and puts its output in the place of the sources. */
public final class ScriptRun implements Generator {
  public static final String NAME = "run the script";

  /** Before a version, the question whether the machine's Node.js is still that one. */
  private static final String NODE = "Node.js ";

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
    builder.input(front.sources()).surroundings(this::answer);
    List<SiteSettings.Source> all = front.settings().sources();
    for (int i = 1; i < all.size(); i++) {
      builder.input(
          Input.of(all.get(i).directory())
              .optional()
              .prefix(ProjectConfig.OUTSIDE + i)
              .includes(all.get(i).includes().toArray(new String[0]))
              .excludes(all.get(i).excludes().toArray(new String[0]))
              .excludes("**/node_modules/**"));
    }
  }

  /** A result holds on a machine that has no Node.js. */
  private String answer(String question) {
    if (!question.startsWith(NODE)) {
      return front.services().environment().quoted(question);
    }
    try {
      NodeJs.Installed own = node.ofMachine();
      return own == null ? question : NODE + own.version();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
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
    Map<Path, String> sources = new HashMap<>();
    for (Asset source : context.read(context.list("**"))) {
      sources.put(source.file().orElseThrow(), source.sha256());
    }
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
    MentionedInputs mentions = new MentionedInputs(front);
    CompletableFuture<?> reading =
        CompletableFuture.runAsync(
            () -> sources.keySet().forEach(mentions::read),
            task -> new Thread(task, "assetline-mentions").start());
    Commands commands = new Commands(front, node.get());
    PackageManager manager = new PackageManager(front, commands);
    manager.provide();
    manager.install();
    Path work = Files.createDirectories(front.settings().work());
    Path log = work.resolve("observed");
    Files.deleteIfExists(log);
    Map<String, String> hook = observe(commands, log);
    // Files that were written just now must not pass for the script's.
    Thread.sleep(FileStamp.FINE_TICK / 1_000_000 + 1);
    Instant start = Instant.now();
    try (OutputAside unused = new OutputAside(front, sources.keySet())) {
      commands.run("The script " + words.get(0), manager.command(words), front.folder(), hook);
      reading.join();
      Observations seen = new Observations(log);
      Set<Path> places = new HashSet<>(mentions.paths);
      Stream.of("named", "wrote").forEach(kind -> places.addAll(seen.paths(kind)));
      ToolOutput output = new ToolOutput(front, start, places);
      List<Asset> files = output.take(seen);
      OtherInputs others = new OtherInputs(front, sources.keySet(), mentions, seen, output);
      List<OtherInputs.Dependency> dependencies = new ArrayList<>(others.find(manager.settings()));
      dependencies.add(
          new OtherInputs.Dependency(Outside.SURROUNDINGS, NODE + commands.node().version()));
      // The script may have seen either content of a source that was saved meanwhile.
      if (others.isUnsettled()
          || sources.keySet().stream()
              .anyMatch(
                  file ->
                      output.isFresh(file)
                          && !file.startsWith(output.folder())
                          && !seen.isOwnWork(file)
                          && !Content.ofFile(file).sha256().equals(sources.get(file)))) {
        dependencies.add(
            new OtherInputs.Dependency(Outside.SURROUNDINGS, Environment.SAVED_MEANWHILE));
      }
      return new Result(files, dependencies, sources, seen, output.folder());
    }
  }

  /** Has each Node.js of the script load our hook, and returns the variables for that. */
  private Map<String, String> observe(Commands commands, Path log) throws IOException {
    String hook = commands.ownScript("observe").toString();
    // Many scripts set NODE_OPTIONS anew.
    if (File.separatorChar == '/') {
      Path programs = log.resolveSibling("bin");
      Commands.writeProgram(
          programs.resolve("node"),
          Shell.quote(commands.node().program().toString()) + " --require " + Shell.quote(hook));
      commands.prependToPath(programs);
    }
    return Map.of(
        "ASSETLINE_LOG",
        log.toString(),
        "NODE_OPTIONS",
        "--require "
            + Json.quote(hook)
            + " "
            + commands.variables().getOrDefault("NODE_OPTIONS", ""));
  }
}
