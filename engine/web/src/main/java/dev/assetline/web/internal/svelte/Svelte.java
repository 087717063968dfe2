package dev.assetline.web.internal.svelte;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.pages.Markup;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Svelte 5: its components, and the modules whose names end in ".svelte.js" or ".svelte.ts". */
public final class Svelte implements Language {
  /**
   * Its compiler holds all that it needs, and not each of the WebJar's dependencies is published.
   */
  private static final CompilerLibrary LIBRARY =
      new CompilerLibrary(
          "org.webjars.npm",
          "svelte",
          "5.53.12",
          "version 5",
          List.of("*"),
          List.of(
              new CompilerLibrary("org.webjars.npm", "esm-env", "1.2.2", ""),
              new CompilerLibrary("org.webjars.npm", "clsx", "2.1.1", "")));

  private static final String PLUGIN = "@sveltejs/vite-plugin-svelte";

  private final JsCompiler compiler;
  private final Esbuild esbuild;

  public Svelte(V8 v8, Esbuild esbuild) {
    this.compiler = new JsCompiler("Svelte", v8, Svelte.class, "svelte.js");
    this.esbuild = esbuild;
  }

  @Override
  public Set<String> extensions() {
    return Set.of("svelte");
  }

  @Override
  public Product product() {
    return Product.SCRIPT;
  }

  @Override
  public boolean hasModules() {
    return true;
  }

  @Override
  public CompilerLibrary compiler() {
    return LIBRARY;
  }

  @Override
  public Set<String> plugins() {
    return Set.of(PLUGIN);
  }

  @Override
  public List<String> options(String plugin) {
    return List.of(
        "preprocess=\\[?\\{\"from\":\"" + PLUGIN + "\"}]?",
        "compilerOptions.runes=true|false",
        "compilerOptions.customElement=true|false",
        "compilerOptions.css=\".*",
        "compilerOptions.dev",
        "compilerOptions.hmr",
        "compilerOptions.experimental",
        "compilerOptions.preserveWhitespace",
        "compilerOptions.preserveComments",
        "compilerOptions.discloseVersion",
        "compilerOptions.warningFilter",
        "onwarn",
        "inspector",
        "vitePlugin.inspector",
        "prebundleSvelteLibraries",
        "emitCss");
  }

  @Override
  public String optionsFile() {
    return "svelte.config";
  }

  @Override
  public List<String> conditions() {
    return List.of("svelte");
  }

  @Override
  public List<Tokens> scripts(String text) {
    return Markup.scripts(text);
  }

  @Override
  public String declarations() {
    return "declare module \"*.svelte\" { const component: import(\"svelte\").Component<any>; export default component; }\n";
  }

  @Override
  public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    String path = source.path();
    JsCompiler.Code code =
        LIBRARY.read(Libraries.FOLDER + "svelte/compiler/index.js", false, path, sources);
    if (!sources.libraries().version(Libraries.FOLDER + "svelte").startsWith("5.")) {
      throw LIBRARY.unfit(path, sources);
    }
    boolean module = FileTypes.isBuiltInScript(path);
    return (module ? withoutTypes(source, sources) : withPlainStyles(source, sources))
        .then(plain -> compilePlain(plain, path, code, sources));
  }

  private Compilation<Compiled> compilePlain(
      Asset plain, String path, JsCompiler.Code code, Sources sources) throws InterruptedException {
    boolean module = FileTypes.isBuiltInScript(path);
    JsonObject request = new JsonObject();
    request.addProperty("path", path);
    request.addProperty("text", plain.text());
    request.addProperty("module", module);
    request.addProperty("dev", sources.settings().purpose().isDevelopment());
    request.addProperty("hot", sources.settings().isHot());
    request.add(
        "options",
        sources.settings().config().options(PLUGIN).get("compilerOptions") instanceof JsonObject own
            ? own
            : new JsonObject());
    JsonObject result = compiler.run(code, request, words -> null);
    Compiled before =
        new Compiled(
            plain.text(),
            plain
                .sourceMap()
                .map(map -> map.withSources(url -> AssetUrls.of(AssetUrls.pathOrUrl(url))).toJson())
                .orElse(null));
    UnaryOperator<Diagnostic> trace =
        before.map() == null
            ? message -> message
            : new CompiledSource(path, before, sources)::trace;
    return Compilation.of(
        Compilers.messages(result, path, trace, sources), () -> withStyles(result, before, path));
  }

  private static Compiled withStyles(JsonObject result, Compiled before, String path) {
    String script = result.get("code").getAsString();
    String css = Compilers.text(result, "css");
    String name = AssetPaths.name(path) + ".0.css";
    Compiled styles =
        css == null
            ? null
            : Sources.chained(new Compiled(css, Compilers.text(result, "cssMap")), before, path);
    return new Compiled(
        styles == null ? script : script + "\nimport " + Json.quote("./" + name) + ";\n",
        Sources.chained(new Compiled(script, Compilers.text(result, "map")), before, path).map(),
        "js",
        styles == null ? Map.of() : Map.of(name, styles));
  }

  /** Svelte reads the TypeScript of a component by itself, but not that of a module. */
  private Compilation<Asset> withoutTypes(Asset source, Sources sources)
      throws InterruptedException {
    Asset code = sources.clean(source).withSourceMap(null);
    // A class's fields must stay where they are, since runes stand in them.
    List<String> flags =
        new ArrayList<>(List.of("--loader=ts", "--sourcemap=external", "--tsconfig-raw={}"));
    return FileTypes.isJavaScript(source.path())
        ? Compilation.of(code)
        : sources.collect(view -> new Builds(view, esbuild).transform(code, flags, true));
  }

  /** Svelte scopes only CSS, so the style block is compiled first. */
  private static Compilation<Asset> withPlainStyles(Asset source, Sources sources)
      throws InterruptedException {
    String path = source.path();
    String text = sources.text(source);
    Markup.Block block = Markup.styleBlock(text);
    String extension =
        block == null || !sources.types().isStyleSource("_." + block.language())
            ? "css"
            : block.language();
    // It keeps its lines, so that messages and maps about it fit the component's file.
    String written =
        block == null
            ? ""
            : "\n".repeat(new Lines(text).line(block.start()))
                + text.substring(block.start(), block.end());
    if (block == null || (extension.equals("css") && sources.isFinished(written, path))) {
      return Compilation.of(Asset.of(path, text));
    }
    return sources
        .compile(Asset.of(path, written), extension)
        .map(css -> replaced(path, text, block, css));
  }

  private static Asset replaced(String path, String text, Markup.Block block, Compiled css) {
    String before = text.substring(0, block.start()) + "\n";
    String start = before + css.text() + "\n";
    String url = AssetUrls.of(path);
    SourceMap.Builder map = SourceMap.builder().add(0, 0, SourceMap.identity(url, before));
    map.add(
        new Lines(before).count() - 1,
        0,
        css.map() == null
            ? SourceMap.identity(url, css.text())
            : SourceMap.parse(requireNonNull(css.map())));
    String after = "\n".repeat(new Lines(text).line(block.end())) + text.substring(block.end());
    map.add(new Lines(start).count() - 1, 0, SourceMap.identity(url, after)).content(url, text);
    return Asset.of(path, start + after).withSourceMap(map.build());
  }

  @Override
  public void close() {
    compiler.close();
  }
}
