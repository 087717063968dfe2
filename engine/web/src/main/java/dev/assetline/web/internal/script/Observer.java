package dev.assetline.web.internal.script;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows one run of the project's own tools, to learn what its result depends on. */
final class Observer {
  /** Before a version, the question whether the machine's Node.js is still that one. */
  private static final String NODE = "Node.js ";

  private final ScriptPackage front;
  private final NodeJs node;
  private final Map<Path, String> sources;
  private final MentionedInputs mentions;
  private final CompletableFuture<?> reading;
  private final Path folder;
  private @Nullable Commands commands;
  private Instant start = Instant.now();

  /** {@code sources} has each one's hash. {@code folder} is for this run's own files. */
  Observer(ScriptPackage front, NodeJs node, Map<Path, String> sources, Path folder) {
    this.front = front;
    this.node = node;
    this.sources = sources;
    this.folder = folder;
    this.mentions = new MentionedInputs(front);
    this.reading =
        CompletableFuture.runAsync(
            () -> sources.keySet().forEach(mentions::read),
            task -> new Thread(task, "assetline-mentions").start());
  }

  static void addSources(Pipeline.Builder builder, ScriptPackage front, NodeJs node) {
    builder.input(front.sources()).surroundings(question -> answer(question, front, node));
    List<SiteSettings.Source> all = front.settings().sources();
    for (int i = all.get(0).directory().startsWith(front.folder()) ? 1 : 0; i < all.size(); i++) {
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
  private static String answer(String question, ScriptPackage front, NodeJs node) {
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

  /** The hash of each source, by its file. */
  static Map<Path, String> sources(Context context) {
    Map<Path, String> sources = new HashMap<>();
    for (Asset source : context.read(context.list("**"))) {
      sources.put(source.file().orElseThrow(), source.sha256());
    }
    return sources;
  }

  Path folder() {
    return folder;
  }

  /** Fetches Node.js if need be. */
  Commands commands() throws InterruptedException {
    commands = commands != null ? commands : new Commands(front, node.get());
    return commands;
  }

  PackageManager install() throws IOException, InterruptedException {
    return PackageManager.installed(front, commands());
  }

  /**
   * Call this when all is installed. Returns the variables that have each Node.js load our hook.
   */
  Map<String, String> begin() throws IOException, InterruptedException {
    Path log = Files.createDirectories(folder).resolve("observed");
    Files.deleteIfExists(log);
    Map<String, String> variables = new HashMap<>();
    if (commands != null) {
      String hook = commands.ownScript("observe").toString();
      // Many scripts set NODE_OPTIONS anew.
      if (File.separatorChar == '/') {
        Commands.writeProgram(
            folder.resolve("bin/node"),
            Shell.quote(commands.node().program().toString()) + " --require " + Shell.quote(hook));
        commands.prependToPath(folder.resolve("bin"));
      }
      variables.put("ASSETLINE_LOG", log.toString());
      variables.put(
          "NODE_OPTIONS",
          "--require "
              + Json.quote(hook)
              + " "
              + commands.variables().getOrDefault("NODE_OPTIONS", ""));
    }
    // Files that were written just now must not pass for the run's.
    Thread.sleep(FileStamp.FINE_TICK / 1_000_000 + 1);
    start = Instant.now();
    return variables;
  }

  Instant start() {
    return start;
  }

  /** {@code real} gives the place that a noted path stands for. */
  Observations end(UnaryOperator<String> real) {
    reading.join();
    return new Observations(folder.resolve("observed"), real);
  }

  Set<Path> mentioned() {
    return mentions.paths;
  }

  List<OtherInputs.Dependency> dependencies(Observations seen, ToolOutput output)
      throws IOException {
    OtherInputs others = new OtherInputs(front, sources.keySet(), mentions, seen, output);
    List<OtherInputs.Dependency> dependencies =
        new ArrayList<>(others.find(PackageManager.settings(front)));
    if (commands != null) {
      dependencies.add(
          new OtherInputs.Dependency(Outside.SURROUNDINGS, NODE + commands.node().version()));
    }
    // The run may have seen either content of a source that was saved meanwhile.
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
    return dependencies;
  }
}
