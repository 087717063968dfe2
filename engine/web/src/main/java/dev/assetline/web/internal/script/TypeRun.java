package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.project.ConfigFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the {@link TypeTools} on each of the project's tsconfigs, side by side. */
public final class TypeRun {
  private static final String CRASHED = "crashed";

  private final TypeTools tools;
  private final ScriptPackage front;
  private final Declarations declarations;

  /** Writes our own types and those of jars and other modules. */
  public interface Declarations {
    /**
     * Returns the file with ours. The others are in the folder "libraries" beside it. {@code
     * packages} is the node_modules to use, if there is one.
     */
    Path write(@Nullable Path packages) throws IOException;
  }

  /** One program for one tsconfig, which is given as the user knows it and as the program does. */
  private record Call(String tool, List<String> command, Path config, Path seenAs) {}

  private TypeRun(TypeTools tools, Declarations declarations) {
    this.tools = tools;
    this.front = tools.front;
    this.declarations = declarations;
  }

  /** Its waves have the check's errors. */
  public static Pipeline pipeline(TypeTools tools, Declarations declarations) {
    return Check.pipeline(tools.front, "check types", new TypeRun(tools, declarations)::run);
  }

  private Check.Outcome run(Observer observer, Context context)
      throws IOException, InterruptedException {
    tools.install();
    Path fetched = tools.fetchPackages();
    Path ours =
        declarations.write(
            fetched != null
                ? fetched
                : Stream.of(front.folder(), front.root())
                    .map(folder -> folder.resolve("node_modules"))
                    .filter(Files::isDirectory)
                    .findFirst()
                    .orElse(null));
    boolean fromMaven =
        needsOurDeclarations()
            || !tools.site.jars().names().isEmpty()
            || !front.settings().packages().shared().isEmpty();
    if (fromMaven) {
      Mirror.link(ours.resolveSibling("node_modules"), Path.of("libraries"));
    }
    // Globs pass over a folder whose name starts with a dot, and so find no second project.
    Path root =
        fromMaven || fetched != null
            ? Folders.real(ours).resolveSibling("." + observer.folder().getFileName())
            : null;
    try (Mirror mirror = new Mirror(front, root, fetched)) {
      Path home = mirror.of(front.folder());
      List<Call> calls = calls(mirror, ours, root, observer);
      Map<String, String> variables = new HashMap<>(front.services().environment().variables());
      variables.putAll(observer.begin());
      variables.put("npm_lifecycle_event", "types");
      UnaryOperator<String> real =
          path -> {
            Path file = Path.of(mirror.real(home.resolve(path).normalize().toString()));
            // Other modules are linked from there.
            return (file.startsWith(front.settings().work()) ? Folders.real(file) : file)
                .toString();
          };
      Map<String, Diagnostic> errors = new LinkedHashMap<>();
      Set<String> listed = new HashSet<>();
      List<String> outputs = runAll(calls, home, variables, observer.folder());
      for (int i = 0; i < calls.size(); i++) {
        String output = outputs.get(i);
        List<Diagnostic> found = ToolMessages.errors(output, calls.get(i).config.toString(), real);
        found.forEach(error -> errors.putIfAbsent(error.toString(), error));
        output
            .lines()
            .filter(
                line ->
                    new File(line).isAbsolute()
                        && !line.contains("node_modules")
                        && new File(line).isFile())
            .map(real)
            .forEach(listed::add);
      }
      Observations seen = observer.end(mirror::real);
      seen.addRead(listed);
      errors.values().forEach(context::report);
      if (errors.isEmpty()) {
        warnOfUnchecked(seen, context);
      }
      return new Check.Outcome(seen, errors.isEmpty());
    }
  }

  /** Vite has its own for the same things, and another bundler may give them other types. */
  private boolean needsOurDeclarations() {
    return front.settings().script() == null
        && !JsonMembers.ranges(front.manifest()).containsKey("vite");
  }

  private List<Call> calls(Mirror mirror, Path ours, @Nullable Path root, Observer observer)
      throws IOException, InterruptedException {
    TsProjects projects = new TsProjects(front);
    List<Path> configs = projects.all();
    List<Call> calls = new ArrayList<>();
    Path home = mirror.of(front.folder());
    for (Path config :
        configs.isEmpty() ? List.of(front.folder().resolve("tsconfig.json")) : configs) {
      String text = requireNonNullElse(ConfigFiles.text(config), "");
      Path seenAs = mirror.of(config);
      if (configs.isEmpty()
          || (needsOurDeclarations() && !text.contains(String.valueOf(ours.getFileName())))) {
        seenAs =
            (root == null ? Files.createDirectories(observer.folder()) : home)
                .resolve("tsconfig.assetline" + calls.size() + ".json");
        Files.writeString(
            seenAs, projects.withDeclarations(configs.isEmpty() ? null : config, ours, mirror));
      }
      boolean svelte =
          tools.uses(TypeTools.SVELTE)
              && (text.contains("svelte")
                  || configs.stream()
                      .noneMatch(
                          other ->
                              requireNonNullElse(ConfigFiles.text(other), "").contains("svelte")));
      for (String tool : List.of(TypeTools.SVELTE, TypeTools.VUE, "tsc")) {
        if (tool.equals(TypeTools.SVELTE)
            ? svelte
            : tool.equals(TypeTools.VUE)
                ? tools.uses(tool)
                : !svelte && !tools.uses(TypeTools.VUE)) {
          calls.add(new Call(tool, tools.command(tool, home, observer), config, seenAs));
        }
      }
    }
    return calls;
  }

  private List<String> runAll(List<Call> calls, Path home, Map<String, String> variables, Path work)
      throws IOException, InterruptedException {
    List<String> outputs = new ArrayList<>();
    int atOnce = Runtime.getRuntime().availableProcessors();
    for (int first = 0; first < calls.size(); first += atOnce) {
      List<Call> some = calls.subList(first, Math.min(calls.size(), first + atOnce));
      List<ChildProcess> started = new ArrayList<>();
      try {
        for (Call call : some) {
          started.add(start(arguments(call, work), home, variables, file(call, work, ".txt")));
        }
        for (int i = 0; i < some.size(); i++) {
          Call call = some.get(i);
          String output = finish(started.get(i), call, work, true);
          // Only a build writes the declarations of a referenced project that it imports from.
          boolean build = output.contains("error TS6305");
          // vue-tsc can crash while it saves its record, if the tsconfig has errors.
          if ((build || output.equals(CRASHED)) && !call.tool.equals(TypeTools.SVELTE)) {
            List<String> plain = new ArrayList<>(call.command);
            Collections.addAll(
                plain,
                build ? "--build" : "--project",
                call.seenAs.toString(),
                build ? "--force" : "--noEmit",
                "--pretty",
                "false",
                "--listFiles");
            started.add(start(plain, home, variables, file(call, work, ".txt")));
            output = finish(started.get(started.size() - 1), call, work, false);
          }
          outputs.add(output);
        }
      } finally {
        started.forEach(ChildProcess::close);
      }
    }
    return outputs;
  }

  private static Path file(Call call, Path work, String ending) {
    return work.resolve(Hashes.sha256(call.tool + call.config).substring(0, 10) + ending);
  }

  private static List<String> arguments(Call call, Path work) {
    List<String> words = new ArrayList<>(call.command);
    if (call.tool.equals(TypeTools.SVELTE)) {
      Collections.addAll(
          words,
          "--tsconfig",
          call.seenAs.toString(),
          "--output",
          "machine",
          "--threshold",
          "error");
    } else {
      // Unlike the record of tsc --build, this one goes by the files' contents, packages included.
      Collections.addAll(
          words,
          "--project",
          call.seenAs.toString(),
          "--noEmit",
          "--pretty",
          "false",
          "--listFiles",
          "--incremental",
          "--tsBuildInfoFile",
          file(call, work, ".tsbuildinfo").toString());
    }
    return words;
  }

  private static ChildProcess start(
      List<String> command, Path home, Map<String, String> variables, Path output)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().clear();
    builder.environment().putAll(variables);
    return ChildProcess.startPatiently(() -> builder);
  }

  private String finish(ChildProcess process, Call call, Path work, boolean first)
      throws InterruptedException {
    String trouble;
    try {
      int status = process.awaitExit(front.node().timeout());
      String output = requireNonNullElse(ConfigFiles.text(file(call, work, ".txt")), "");
      if (status == 0 || !ToolMessages.errors(output, "", path -> path).isEmpty()) {
        return output;
      }
      if (first && call.tool.equals(TypeTools.VUE)) {
        return CRASHED;
      }
      trouble =
          " has failed with status "
              + status
              + ":\n"
              + output
                  .lines()
                  .limit(15)
                  .collect(Collectors.joining("\n"))
                  .indent(4)
                  .stripTrailing();
    } catch (TimeoutException e) {
      trouble = " has not ended after " + front.node().timeout().toSeconds() + " seconds.";
    }
    throw new AssetException(
        Diagnostic.error(call.tool + trouble)
            .in(call.config.toString())
            .withCure("Run it by itself to learn more, or raise <compilerTimeout>."));
  }

  private void warnOfUnchecked(Observations seen, Context context) {
    Set<Path> read = new HashSet<>(seen.paths("read"));
    List<String> left =
        tools.typedSources().stream()
            .filter(file -> !read.contains(file) && !read.contains(Folders.real(file)))
            .map(file -> AssetPaths.below(front.folder(), file))
            .filter(path -> !Conventions.isToolConfig(path))
            .sorted()
            .toList();
    if (!left.isEmpty()) {
      context.report(Compilers.unchecked(left));
    }
  }
}
