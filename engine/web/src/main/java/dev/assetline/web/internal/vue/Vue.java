package dev.assetline.web.internal.vue;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.bundler.styles.InlinedImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.pages.Markup;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Vue 3 single-file components. Their style blocks go on to the languages that they are in. */
public final class Vue implements Language {
  private static final CompilerLibrary LIBRARY =
      new CompilerLibrary(
          "org.webjars.npm", "vue", "3.5.26", "version 3.2 and later ones of Vue 3");

  private static final String PLUGIN = "@vitejs/plugin-vue";

  private final JsCompiler compiler;
  private final TypeImports typeImports = new TypeImports();

  public Vue(V8 v8) {
    this.compiler = new JsCompiler("Vue", v8, Vue.class, "vue.js");
  }

  @Override
  public Set<String> extensions() {
    return Set.of("vue");
  }

  @Override
  public Product product() {
    return Product.SCRIPT;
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
        "template.compilerOptions.isCustomElement",
        "template.compilerOptions.whitespace",
        "template.compilerOptions.comments",
        "template.compilerOptions.delimiters",
        "template.compilerOptions.hoistStatic",
        "template.compilerOptions.cacheHandlers",
        "template.compilerOptions.compatConfig",
        "template.transformAssetUrls.base=null",
        "template.transformAssetUrls.includeAbsolute=true",
        "script.globalTypeFiles",
        "script.defineModel",
        "script.propsDestructure=true",
        "script.hoistStatic",
        "customElement",
        "features.customElement",
        "features.propsDestructure=true",
        "features.optionsAPI",
        "features.prodDevtools",
        "features.prodHydrationMismatchDetails",
        "features.componentIdGenerator",
        "isProduction");
  }

  @Override
  public Map<String, String> autoImports() {
    Map<String, String> names =
        new HashMap<>(
            Map.of(
                "defineStore",
                "pinia",
                "storeToRefs",
                "pinia",
                "useRouter",
                "vue-router",
                "useRoute",
                "vue-router",
                "useI18n",
                "vue-i18n"));
    for (String name :
        "ref shallowRef reactive computed watch watchEffect toRefs nextTick inject provide onMounted onUnmounted onBeforeUnmount defineComponent createApp"
            .split(" ", -1)) {
      names.put(name, "vue");
    }
    return names;
  }

  @Override
  public void check(String path, String text, Sources sources) {
    if (text.contains("createApp(") && FileTypes.isBuiltInScript(path)) {
      RuntimeOnly.check(path, sources);
    }
  }

  @Override
  public List<Tokens> scripts(String text) {
    return Markup.scripts(text);
  }

  @Override
  public String declarations() {
    return "declare module \"*.vue\" { const component: import(\"vue\").DefineComponent<any, any, any>; export default component; }\n";
  }

  @Override
  public Map<String, String> defines() {
    return Map.of(
        "__VUE_OPTIONS_API__",
        "true",
        "__VUE_PROD_DEVTOOLS__",
        "false",
        "__VUE_PROD_HYDRATION_MISMATCH_DETAILS__",
        "false");
  }

  @Override
  public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    String path = source.path();
    String sfc =
        sources.libraries().dependency(Libraries.FOLDER + "vue/package.json", "@vue/compiler-sfc");
    JsCompiler.Code code =
        LIBRARY.read(
            sfc == null ? null : sfc + "/dist/compiler-sfc.esm-browser.js", true, path, sources);
    ScriptImports imports = new ScriptImports(sources, TsConfig.of(path, sources));
    JsCompiler.Host host =
        words -> {
          if (words.get(0).equals("place")) {
            return new ProjectFiles(sources).absolute(words.get(1));
          }
          if (words.get(0).equals("link")) {
            return link(words.get(1), path, imports, sources);
          }
          String file = AssetPaths.normalize(words.get(1));
          if (file == null || !sources.exists(file)) {
            return null;
          }
          return switch (words.get(0)) {
            case "exists" -> "";
            case "read" -> sources.text(file);
            case "stamp" -> typeImports.stamp(file, sources);
            case "imports" ->
                TypeImports.madeRelative(
                    file,
                    ScriptTokenizer.read(words.get(2), words.get(3)),
                    file.equals(path),
                    imports,
                    sources);
            default -> withoutExport(ScriptTokenizer.read(words.get(2)));
          };
        };
    JsonObject request = request(path, "component", sources);
    request.addProperty("text", sources.text(source));
    request.add("options", sources.settings().config().options(PLUGIN));
    JsonObject result = compiler.run(code, request, host);
    Compilation<Map<String, Compiled>> blocks =
        Compilation.of(Compilers.messages(result, path, sources), TreeMap::new);
    for (JsonElement item :
        result.has("styles") ? result.getAsJsonArray("styles") : new JsonArray()) {
      JsonObject block = item.getAsJsonObject();
      blocks =
          blocks.then(
              styles ->
                  style(block, source, code, sources)
                      .map(
                          css -> {
                            styles.put(block.get("name").getAsString(), css);
                            return styles;
                          }));
    }
    return blocks.map(
        styles ->
            new Compiled(
                result.get("code").getAsString(),
                wholeFile(Compilers.text(result, "map"), source, sources),
                result.get("syntax").getAsString(),
                styles));
  }

  private static JsonObject request(String path, String part, Sources sources) {
    JsonObject request = new JsonObject();
    request.addProperty("part", part);
    request.addProperty("path", path);
    request.addProperty("id", Language.scopeId(path));
    request.addProperty("production", !sources.settings().purpose().isDevelopment());
    request.addProperty("hot", sources.settings().isHot());
    request.addProperty("maps", sources.wantsScriptMaps());
    return request;
  }

  /**
   * The relative link to the file that an alias or a path from the root names; null if there is
   * none.
   */
  private static @Nullable String link(
      String url, String component, ScriptImports imports, Sources sources) {
    boolean ours = sources.settings().layout().linksToSources() || !url.startsWith("/");
    String file = ours ? imports.find(url, component) : null;
    String rooted =
        ours && url.startsWith("/")
            ? AssetPaths.normalize(Urls.decode(Urls.withoutSuffix(url)))
            : null;
    file = file == null && rooted != null && sources.others().has(rooted) ? rooted : file;
    return file == null
        ? null
        : ScriptLinks.relative(component, file)
            + url.substring(1 + Urls.withoutSuffix(url.substring(1)).length());
  }

  /** A compiled template becomes a part of the component's module, where "render" may be taken. */
  private static String withoutExport(Tokens template) {
    int at = template.size();
    while (at > 0 && !template.are(at, "export", "function", "render")) {
      at--;
    }
    Edit head = new Edit(template.start(at), template.end(at + 2), "function _sfc_render");
    return new Splice(template.source(), List.of(head)).text();
  }

  /** A block keeps its lines, so that messages and maps about it fit the component's file. */
  private Compilation<Compiled> style(
      JsonObject block, Asset component, JsCompiler.Code code, Sources sources)
      throws InterruptedException {
    String path = component.path();
    String link = Compilers.text(block, "src");
    String file =
        link == null
            ? null
            : new ScriptImports(sources, TsConfig.of(path, sources)).find(link, path);
    if (link != null && file == null) {
      throw new AssetException(
          sources
              .missing(link, null)
              .diagnostic()
              .in(path)
              .at(block.get("line").getAsInt(), 1, ""));
    }
    String extension =
        requireNonNullElse(
            Compilers.text(block, "lang"), file == null ? "css" : AssetPaths.type(file));
    if (!sources.types().isStyle("_." + extension) && !extension.equals("postcss")) {
      throw new AssetException(
          Diagnostic.error("Nothing compiles a style block in \"" + extension + "\".")
              .in(path)
              .at(block.get("line").getAsInt(), 1, "")
              .withCure("Write it in CSS, or in another language that the manual lists."));
    }
    Asset text =
        file == null ? Asset.of(path, block.get("text").getAsString()) : sources.read(file);
    boolean scoped = block.has("scoped");
    return sources
        .compile(text, extension)
        .then(
            css ->
                scoped && !CssLink.imports(css.text()).isEmpty()
                    ? InlinedImports.of(css, text.path(), sources)
                    : Compilation.of(css))
        .then(css -> scope(css, text, scoped, component, code, sources));
  }

  /** Has Vue's compiler rewrite the CSS that has come of a block's text. */
  private Compilation<Compiled> scope(
      Compiled css,
      Asset text,
      boolean scoped,
      Asset component,
      JsCompiler.Code code,
      Sources sources)
      throws InterruptedException {
    String path = component.path();
    JsonObject request = request(path, "style", sources);
    request.addProperty("text", css.text());
    request.addProperty("scoped", scoped);
    JsonObject result = compiler.run(code, request, words -> null);
    // Scoping only adds to selectors, so the lines of the map still fit.
    String map =
        css.map() != null
            ? css.map()
            : SourceMap.identity(AssetUrls.of(text.path()), css.text()).toJson();
    return Compilation.of(
        Compilers.messages(result, path, sources),
        () -> new Compiled(result.get("css").getAsString(), wholeFile(map, component, sources)));
  }

  /** The map with the component's own text, and not that of one block. */
  private static @Nullable String wholeFile(
      @Nullable String map, Asset component, Sources sources) {
    return map == null || !sources.wantsScriptMaps()
        ? map
        : SourceMap.parse(map)
            .withSources(url -> AssetUrls.of(AssetUrls.pathOrUrl(url)))
            .withContent(AssetUrls.of(component.path()), sources.text(component))
            .toJson();
  }

  @Override
  public void close() {
    compiler.close();
  }
}
