package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one script's text says about how it runs, as esbuild parses it. No import is followed.
 *
 * @param module whether it has syntax that only a module may have
 * @param exports whether it exports a name
 * @param commonJs whether it uses the {@code module} or {@code exports} of Node.js
 * @param globals what a classic script declares at its top level, if it loads other files
 * @param imports what its import statements name
 * @param lazyImports the literal paths and names in its {@code import()} calls
 * @param requires its calls of the global function "require"
 */
public record ScriptSyntax(
    boolean module,
    boolean exports,
    boolean commonJs,
    List<Declaration> globals,
    List<String> imports,
    List<String> lazyImports,
    List<Require> requires) {

  private static final ScriptSyntax PLAIN =
      new ScriptSyntax(false, false, false, List.of(), List.of(), List.of(), List.of());
  private static final String REQUIRE = "__ASSETLINE_REQUIRE__";
  private static final Set<String> TESTED =
      Set.of("module", "exports", "define", "process", "window", REQUIRE);
  private static final Set<String> BRANCHES =
      Set.of(
          "if else for while do switch try catch finally function class => ? ?? && || typeof"
              .split(" ", -1));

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

  /** {@code tsconfig} is esbuild's flag. A script that does not parse counts as a classic one. */
  public static ScriptSyntax of(
      String path, String text, String tsconfig, Esbuild esbuild, String root)
      throws InterruptedException {
    String loader = ScriptImports.loader(path);
    boolean named = AssetPaths.type(path).equals("mjs");
    if (!named
        && !path.endsWith("x")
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
      return awaits || named ? ofModule(ScriptTokenizer.read(text, loader)) : PLAIN;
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
    boolean commonJs = format.contains("cjs");
    if (named || format.contains("esm") || !imports.isEmpty()) {
      // esbuild's helper for exports is there only if some are no types.
      return new ScriptSyntax(
          true, code.contains("\n__export("), commonJs, List.of(), imports, lazy, List.of());
    }
    if (lazy.isEmpty() && !code.contains(REQUIRE) && !Import.mayBeInExpression(text)) {
      return new ScriptSyntax(false, false, commonJs, List.of(), imports, lazy, List.of());
    }
    Tokens tokens = ScriptTokenizer.read(code);
    List<Declaration> globals = Declaration.in(tokens);
    // esbuild's own helpers start so.
    globals.removeIf(global -> global.name().startsWith("_") && !text.contains(global.name()));
    return new ScriptSyntax(false, false, commonJs, globals, imports, lazy, requires(tokens));
  }

  /** For a module that esbuild cannot turn into CommonJS. */
  private static ScriptSyntax ofModule(Tokens tokens) {

    List<String> imports =
        Import.in(tokens).stream().filter(Import::isStatement).map(Import::specifier).toList();
    return new ScriptSyntax(
        true, tokens.hasWord("export"), false, List.of(), imports, List.of(), List.of());
  }

  private static JsonObject first(JsonObject meta, String files) {
    return meta.getAsJsonObject(files).asMap().values().iterator().next().getAsJsonObject();
  }

  /** Reads esbuild's output, where the global function has another name than any local one. */
  private static List<Require> requires(Tokens code) {
    List<Require> found = new ArrayList<>();
    boolean tests = IntStream.range(0, code.size()).anyMatch(i -> testsForNode(code, i));
    boolean branched = false;
    int tryEnd = 0;
    for (int i = 0; i < code.size(); i++) {
      if (code.parent(i) < 0
          && (code.is(i - 1, ";") || (code.is(i - 1, "}") && code.startsLine(i)))) {
        branched = false;
      }
      branched |= (code.isAny(i, BRANCHES) && !code.is(i - 1, ".")) || code.are(i, ")", "{");
      tryEnd = code.are(i, "try", "{") ? Math.max(tryEnd, code.partner(i + 1)) : tryEnd;
      if (code.are(i, REQUIRE, "(") && code.isString(i + 2) && code.is(i + 3, ")")) {
        Reach reach = tests || i < tryEnd ? Reach.GUARDED : Reach.PERHAPS;
        found.add(new Require(Escapes.value(code, i + 2), branched ? reach : Reach.AT_ONCE));
      }
    }
    return found;
  }

  private static boolean testsForNode(Tokens code, int i) {
    return (code.is(i, "typeof") && code.isAny(code.is(i + 1, "(") ? i + 2 : i + 1, TESTED))
        || code.are(i, "window", ".", "require")
        || code.are(i, "window", ".", "process");
  }

  /**
   * Whether it declares a function or a var. A script with only other names is safer in a bundle,
   * where they cannot clash with those of a second script.
   */
  public boolean declares() {
    return globals.stream().map(Declaration::keyword).anyMatch(Set.of("var", "function")::contains);
  }

  /** The calls of {@code require} that would fail in a browser. */
  public List<Require> strayRequires() {
    return requires.stream().filter(call -> call.reach() != Reach.GUARDED).toList();
  }
}
