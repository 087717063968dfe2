package dev.assetline.web.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.Shell;
import dev.assetline.web.internal.tools.UnicodeProperties;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Answers the questions of the scripts in {@link #scripts}, for one job. */
public final class NodeHost implements JsCompiler.Host {
  private final Sources sources;
  private final Esbuild esbuild;
  private final NodeFiles files;
  private final NodeResolver resolver;
  private final Set<String> asked = new TreeSet<>();

  public NodeHost(Sources sources, Esbuild esbuild) {
    this.sources = sources;
    this.esbuild = esbuild;
    this.files = new NodeFiles(sources);
    this.resolver = new NodeResolver(files, sources);
  }

  /** The code that gives a driver {@code createNode} and {@code loadViteConfig}. */
  public static String scripts() {
    return Resources.text(NodeHost.class, "builtins.js")
        + Resources.text(NodeHost.class, "require.js")
        + Resources.text(NodeHost.class, "vite.js");
  }

  public NodeFiles files() {
    return files;
  }

  /** The folder that a script takes for its working directory. */
  public String cwd() {
    return NodeFiles.name(
        requireNonNullElse(sources.settings().config().folder(), sources.settings().project()));
  }

  @Override
  public @Nullable String answer(List<String> words) throws InterruptedException {
    try {
      return switch (words.get(0)) {
        case "env" -> variable(words.get(1));
        case "variables" -> ask(Environment.VARIABLES);
        case "now" -> ask(Environment.TIME);
        case "run" -> run(words.get(1), words.subList(2, words.size()));
        case "here" -> dependOnPlace();
        case "dotenv" ->
            new Gson()
                .toJson(
                    EnvFiles.read(
                        NodeFiles.file(words.get(2)),
                        words.get(1),
                        words.subList(3, words.size()),
                        files::text,
                        this::ask));
        case "hash" ->
            base64(
                Hashes.digest(words.get(1).replaceFirst("(?i)^sha-?", "SHA-"))
                    .digest(words.get(2).getBytes(UTF_8)));
        case "resolve" -> {
          Path file = resolver.resolve(words.get(1), NodeFiles.file(words.get(2)));
          yield file == null ? null : NodeFiles.name(file);
        }
        default -> aboutFile(words, NodeFiles.file(words.get(1)));
      };
    } catch (InvalidPathException noFile) {
      return null;
    }
  }

  /** Notes that the result may depend on where the project lies, and returns that. */
  public String dependOnPlace() {
    files.dependOn(Outside.PLACE, sources.settings().project());
    return cwd();
  }

  /** The questions to the {@link Environment} so far. */
  public Set<String> asked() {
    return asked;
  }

  private @Nullable String ask(String question) {
    asked.add(question);
    files.dependOn(Outside.SURROUNDINGS, question);
    return sources.services().environment().answer(question);
  }

  private @Nullable String variable(String name) {
    return name.equals("PWD") ? dependOnPlace() : ask(Environment.VARIABLE + name);
  }

  /**
   * Asking Git again is quick, and changes nothing. Any other command has the script run again in
   * each build.
   */
  private @Nullable String run(String folder, List<String> given) {
    List<String> words =
        new ArrayList<>(List.of(AssetPaths.below(NodeFiles.file(cwd()), NodeFiles.file(folder))));
    boolean line = given.get(0).isEmpty();
    words.addAll(line ? Shell.command(given.get(1)) : given);
    String question = Environment.COMMAND + Json.array(words);
    if (String.join(" ", given)
        .strip()
        .matches("git (rev-parse|rev-list|describe|log|show|status) [^;&|<>`$]*")) {
      return ask(question);
    }
    ask(Environment.CHANCE);
    return sources.services().environment().answer(question);
  }

  private @Nullable String aboutFile(List<String> words, Path file) throws InterruptedException {
    return switch (words.get(0)) {
      case "kind" -> files.kind(file).isEmpty() ? null : files.kind(file);
      case "text" -> files.text(file);
      case "bytes" -> Optional.ofNullable(files.bytes(file)).map(NodeHost::base64).orElse(null);
      case "list" -> Optional.ofNullable(files.list(file)).map(Json::array).orElse(null);
      case "asset" -> {
        String place = new ProjectFiles(sources).place(file);
        yield ProjectFiles.isOutside(place) ? null : place;
      }
      case "place" -> place(file, Integer.parseInt(words.get(2)), Integer.parseInt(words.get(3)));
      default -> code(file);
    };
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  /** CommonJS, or else a NUL and a syntax error as JSON. */
  private String code(Path file) throws InterruptedException {
    String text = requireNonNullElse(files.text(file), "");
    if (needsCompiling(file, text)) {
      EsbuildResult result = compile(file, text);
      for (Diagnostic error : result.messages()) {
        if (error.isError()) {
          return "\0{\"message\":"
              + Json.quote(error.message())
              + ","
              + placed(file, error.line(), error.column())
              + "}";
        }
      }
      text = new String(requireNonNull(result.files().get(EsbuildResult.CODE)), UTF_8);
    }
    return UnicodeProperties.spelledOut(text.startsWith("#!") ? "//" + text : text);
  }

  /** The project's own scripts always do, since V8 gives no place for a syntax error. */
  private boolean needsCompiling(Path file, String text) {
    String type = AssetPaths.type(NodeFiles.name(file));
    return type.equals("mjs")
        || type.endsWith("ts")
        || (!type.equals("json") && !NodeFiles.isInLibrary(file))
        || (type.equals("js") && Import.mayBeIn(text) && resolver.isInModulePackage(file));
  }

  private EsbuildResult compile(Path file, String text) throws InterruptedException {
    return esbuild.transform(
        text,
        List.of(
            "--format=cjs",
            "--platform=neutral",
            "--sourcemap=external",
            "--tsconfig-raw={}",
            "--supported:dynamic-import=false",
            "--define:import.meta=__meta",
            file.toString().endsWith("ts") ? "--loader=ts" : "--loader=js"));
  }

  /** Where a place in a file's compiled code was written, as JSON. */
  private String place(Path file, int line, int column) throws InterruptedException {
    byte[] map =
        compile(file, requireNonNullElse(files.text(file), "")).files().get(EsbuildResult.MAP);
    Optional<SourceMap.Position> origin =
        map == null
            ? Optional.empty()
            : SourceMap.parse(new String(map, UTF_8)).find(line - 1, line == 1 ? 0 : column - 1);
    return "{"
        + origin.map(at -> placed(file, at.line() + 1, at.column() + 1)).orElse(placed(file, 1, 1))
        + "}";
  }

  private static String placed(Path file, int line, int column) {
    return "\"file\":"
        + Json.quote(NodeFiles.name(file))
        + ",\"line\":"
        + line
        + ",\"column\":"
        + column;
  }

  /** Places a message where the script's {@code describe} says, or else at the top of a file. */
  public Diagnostic placed(Diagnostic message, JsonObject place, Path otherwise) {
    Path file = place.has("file") ? NodeFiles.file(place.get("file").getAsString()) : otherwise;
    int line = place.has("line") ? place.get("line").getAsInt() : 1;
    String text =
        requireNonNullElse(files.text(file), "")
            .lines()
            .skip(Math.max(0, line - 1L))
            .findFirst()
            .orElse("");
    return message
        .in(file.toString())
        .at(line, place.has("column") ? place.get("column").getAsInt() : 1, text);
  }
}
