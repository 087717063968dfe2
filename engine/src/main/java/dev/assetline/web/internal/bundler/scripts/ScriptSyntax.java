package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What one script's text says about how it runs, as esbuild parses it. No import is followed.
 *
 * @param module whether it has syntax that only a module may have
 * @param exports whether it exports a name
 * @param commonJs whether it uses the {@code module} or {@code exports} of Node.js
 * @param declares whether it declares a function or a var at its top level, as pages call them
 * @param imports what its import statements name
 * @param lazyImports the literal paths and names in its {@code import()} calls
 * @param requires its calls of the global function "require"
 */
public record ScriptSyntax(
    boolean module,
    boolean exports,
    boolean commonJs,
    boolean declares,
    List<String> imports,
    List<String> lazyImports,
    List<Require> requires) {

  private static final ScriptSyntax PLAIN =
      new ScriptSyntax(false, false, false, false, List.of(), List.of(), List.of());
  private static final String REQUIRE = "__ASSETLINE_REQUIRE__";

  /** How surely a call of {@code require} runs in a browser. */
  public enum Reach {
    /** The script tests for Node.js, as a UMD library does, or catches the failure. */
    GUARDED,
    PERHAPS,
    /** It stands in a statement at the top level. */
    AT_ONCE
  }

  /** A call of {@code require} with a literal. */
  public record Require(String specifier, Reach reach) {}

  /** Held apart, since most builds probe no script that needs them. */
  private static final class Patterns {
    // esbuild prints one statement on a line, and only those at the top level without an indent.
    static final Pattern DECLARATION =
        Pattern.compile("(?m)^(?:var|function\\*?|async function\\*?) (?!__)");
    static final Pattern CALL = Pattern.compile(REQUIRE + "\\(\\s*\"([^\"\\\\\n]+)\"\\s*\\)");
    static final Pattern TEST =
        Pattern.compile(
            "typeof \\(?(?:module|exports|define|process|window|"
                + REQUIRE
                + ")\\b|window\\.(?:require|process)\\b");
    static final Pattern CONDITIONAL =
        Pattern.compile("^\\s|^[}\\])]|typeof |\\bif \\(|\\? |&&|\\|\\||=>");
    static final Pattern TRY = Pattern.compile("try \\{[^{}]*$");
  }

  /** {@code tsconfig} is esbuild's flag. A script that does not parse counts as a classic one. */
  public static ScriptSyntax of(
      String path, String text, String tsconfig, Esbuild esbuild, String root)
      throws InterruptedException {
    String loader = ScriptImports.loader(path);
    boolean named = AssetPaths.type(path).equals("mjs");
    if (!named
        && !loader.endsWith("x")
        && Stream.of("import", "export", "require", "await").noneMatch(text::contains)) {
      return PLAIN;
    }
    // As CommonJS, since an ES module is strict, and a classic script need not be.
    List<String> flags =
        List.of(
            tsconfig, "--format=cjs", "--outdir=out", "--metafile", "--define:require=" + REQUIRE);
    EsbuildResult result = esbuild.parse(text, loader, flags, root);
    if (result.failed()) {
      boolean awaits =
          result.messages().stream()
              .anyMatch(error -> error.message().startsWith("Top-level await"));
      return awaits || named
          ? new ScriptSyntax(
              true, text.contains("export "), false, false, List.of(), List.of(), List.of())
          : PLAIN;
    }
    JsonObject meta = JsonParser.parseString(result.metafile()).getAsJsonObject();
    String format = String.valueOf(first(meta, "inputs").get("format"));
    List<String> imports = new ArrayList<>();
    List<String> lazy = new ArrayList<>();
    for (JsonElement item : first(meta, "outputs").getAsJsonArray("imports")) {
      String specifier = item.getAsJsonObject().get("path").getAsString();
      if (!item.getAsJsonObject().get("kind").getAsString().equals("dynamic-import")) {
        imports.add(specifier);
      } else if (!Urls.isAbsolute(specifier)) {
        lazy.add(specifier);
      }
    }
    String code = new String(result.files().values().iterator().next(), UTF_8);
    boolean module = named || format.contains("esm") || !imports.isEmpty();
    return new ScriptSyntax(
        module,
        module && code.contains("\n__export("),
        format.contains("cjs"),
        !module && Patterns.DECLARATION.matcher(code).find(),
        imports,
        lazy,
        module ? List.of() : requires(code));
  }

  private static JsonObject first(JsonObject meta, String files) {
    return meta.getAsJsonObject(files).asMap().values().iterator().next().getAsJsonObject();
  }

  private static List<Require> requires(String code) {
    List<Require> found = new ArrayList<>();
    boolean tests = code.contains(REQUIRE) && Patterns.TEST.matcher(code).find();
    for (Matcher call = Patterns.CALL.matcher(code); call.find(); ) {
      String line = code.substring(code.lastIndexOf('\n', call.start()) + 1, call.start());
      String before = code.substring(Math.max(0, call.start() - 500), call.start());
      Reach reach = tests || Patterns.TRY.matcher(before).find() ? Reach.GUARDED : Reach.PERHAPS;
      found.add(
          new Require(
              call.group(1), Patterns.CONDITIONAL.matcher(line).find() ? reach : Reach.AT_ONCE));
    }
    return found;
  }

  /** The calls of {@code require} that would fail in a browser. */
  public List<Require> strayRequires() {
    return requires.stream().filter(call -> call.reach() != Reach.GUARDED).toList();
  }
}
