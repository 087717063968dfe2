package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One job's use of Sass and esbuild. A method returns null after it has reported errors. */
final class Compiler {
  private final Context context;
  private final Toolchain tools;
  private final SiteSettings settings;
  private final Conventions conventions;
  private final Sources sources;
  private final Notes notes = new Notes();
  private final Map<String, TsConfig> configs = new HashMap<>();

  /** What a build made, by output path, and the paths of the files that went into it. */
  record Bundled(Map<String, Asset> outputs, Set<String> inputs) {}

  Compiler(Context context, Toolchain tools, Conventions conventions) {
    this.context = context;
    this.tools = tools;
    this.settings = tools.settings();
    this.conventions = conventions;
    this.sources = new Sources(context, tools);
  }

  Context context() {
    return context;
  }

  Toolchain tools() {
    return tools;
  }

  Sources sources() {
    return sources;
  }

  Notes notes() {
    return notes;
  }

  StyleLinks styleLinks() {
    return new StyleLinks(sources, PublicPath.of(settings.publicPath), notes);
  }

  @Nullable Asset compiledEntry(String path) {
    return conventions.isEntry(path) ? context.result(path).orElse(null) : null;
  }

  /** The source with the content and map of its compiled form, under the plain output name. */
  static Asset become(Asset source, Asset compiled, String path) {
    return source
        .withPath(path)
        .withCharset(UTF_8)
        .withContent(Content.of(compiled.bytes()))
        .withSourceMap(compiled.sourceMap().orElse(null))
        .with(Compile.COMPILED, "");
  }

  static String loader(String path) {
    return switch (AssetPaths.type(path)) {
      case "ts", "mts", "cts" -> "ts";
      case "tsx" -> "tsx";
      case "jsx" -> "jsx";
      default -> "js";
    };
  }

  /** The text as esbuild takes it, which then composes its map with the earlier one. */
  static String withInlineMap(Asset asset) {
    if (asset.sourceMap().isEmpty()) {
      return asset.text();
    }
    byte[] json = EncodedMap.of(asset.sourceMap().get()).withSources(AssetUrls::of).toBytes();
    return MapComment.append(
        asset.text(), !Conventions.isScript(asset.path()), MapComment.dataUrl(json));
  }

  @Nullable Asset stylesheet(String path) throws InterruptedException {
    if (Conventions.isCss(path) && Conventions.isMinified(path)) {
      Asset linked = linkInPlace(path);
      if (linked != null) {
        return linked;
      }
    }
    return only(build(List.of(path), flags(path), new BundleFiles(this, null, null), false));
  }

  /** Keeps every byte but the links; null if there is an import to inline. */
  private @Nullable Asset linkInPlace(String path) throws InterruptedException {
    Asset asset = mapped(sources.code(path));
    String css = asset.text();
    List<TaggedCss.Link> links = TaggedCss.links(css, tools);
    if (links.stream().anyMatch(link -> link.isImport() && !Urls.isAbsolute(link.url()))) {
      return null;
    }
    StyleLinks styleLinks = styleLinks();
    List<Edit> edits = new ArrayList<>();
    for (TaggedCss.Link link : links) {
      String token = styleLinks.token(link.url(), List.of(path));
      if (token != null) {
        int length = Urls.withoutSuffix(css.substring(link.start(), link.end())).length();
        edits.add(new Edit(link.start(), link.start() + length, token));
      } else {
        styleLinks
            .complaint(link.url(), List.of(path))
            .ifPresent(warning -> sources.report(warning.in(path).at(css, link.start())));
      }
    }
    return asset.withEdits(edits);
  }

  private Asset mapped(Asset asset) {
    return settings.maps == SiteSettings.Maps.NONE || asset.sourceMap().isPresent()
        ? asset
        : asset.withSourceMap(SourceMap.identity(asset.path(), asset.text()));
  }

  /**
   * Joins compiled stylesheets. esbuild moves their remote imports to the top, where they count.
   */
  @Nullable Asset joinStylesheets(List<Asset> chunks) throws InterruptedException {
    BundleFiles files = new BundleFiles(this, null, null);
    StringBuilder imports = new StringBuilder();
    for (int i = 0; i < chunks.size(); i++) {
      String path = Conventions.PRIVATE + i + ".css";
      files.supply(chunks.get(i).withPath(path));
      imports.append("@import \"").append(AssetUrls.of(path)).append("\";\n");
    }
    String entry = Conventions.PRIVATE + "bundle.min.css";
    files.supply(Asset.of(entry, imports.toString()));
    return only(build(List.of(entry), flags(entry), files, false));
  }

  /** Whether a script has an import or an export. */
  boolean isModule(String path) throws InterruptedException {
    String text = sources.text(path);
    String loader = loader(path);
    if (!text.contains("import") && !text.contains("export") && !loader.endsWith("x")) {
      return AssetPaths.type(path).equals("mjs");
    }
    return ModuleProbe.isModule(path, text, List.of(config(path).flag()), tools);
  }

  /** Minifies a script alone, so that its top-level names stay global. */
  @Nullable Asset classicScript(String path) throws InterruptedException {
    Asset source = sources.code(path);
    if (Conventions.isMinified(path) && Conventions.isJavaScript(path)) {
      return mapped(source);
    }
    List<String> flags = flags(path);
    // Lowering adds top-level helpers. Minified in the same pass, they would become globals like
    // "a".
    boolean minify = flags.remove("--minify");
    flags.add("--loader=" + loader(path));
    if (!Conventions.isJavaScript(path)) {
      flags.add(config(path).flag());
    }
    Asset lowered = transform(source, flags, true);
    if (lowered == null || !minify) {
      return lowered;
    }
    List<String> minifying = flags(path);
    minifying.removeIf(flag -> flag.startsWith("--define:"));
    return transform(lowered, minifying, false);
  }

  private @Nullable Asset transform(Asset script, List<String> flags, boolean warn)
      throws InterruptedException {
    String path = script.path();
    flags.add("--sourcefile=" + AssetUrls.of(path));
    EsbuildResult result = tools.esbuild().transform(withInlineMap(script), flags);
    for (Diagnostic message : result.messages()) {
      if (warn || message.isError()) {
        report(message.line() > 0 ? message.in(path) : message);
      }
    }
    if (result.failed()) {
      return null;
    }
    byte[] map = result.files().get(EsbuildResult.MAP);
    return Asset.of(path, Content.of(requireNonNull(result.files().get(EsbuildResult.CODE))))
        .withSourceMap(map == null ? null : EsbuildOutput.map(map, path));
  }

  /** Bundles entries: one as an immediately invoked function, or all as modules with chunks. */
  @Nullable Bundled modules(List<String> entries, boolean esm) throws InterruptedException {
    List<String> flags = flags(entries.size() == 1 ? entries.get(0) : "");
    flags.add(esm ? "--format=esm" : "--format=iife");
    if (esm) {
      flags.add("--splitting");
      flags.add("--chunk-names=chunks/[name].[hash]");
      flags.add("--public-path=" + EsbuildOutput.CHUNK);
    }
    return buildScripts(entries, flags, null);
  }

  /** Compiles a module whose imports of published files stay imports. */
  @Nullable Asset moduleAlone(String path, BundleFiles.Alone alone) throws InterruptedException {
    List<String> flags = flags(path);
    flags.add("--format=esm");
    return only(buildScripts(List.of(path), flags, alone));
  }

  private @Nullable Bundled buildScripts(
      List<String> entries, List<String> flags, BundleFiles.@Nullable Alone alone)
      throws InterruptedException {
    tools.libraries().createFolders();
    TsConfig config = config(entries.get(0));
    flags.add(config.flag());
    BundleFiles files = new BundleFiles(this, new ScriptImports(sources, config), alone);
    Bundled bundled = build(entries, flags, files, settings.warm && alone == null);
    if (alone == null) {
      files.loaded().stream().filter(path -> !entries.contains(path)).forEach(notes::took);
    }
    return bundled;
  }

  private TsConfig config(String path) throws InterruptedException {
    TsConfig config = configs.get(path);
    if (config == null) {
      config = TsConfig.nearest(path, context, sources, tools);
      configs.put(path, config);
    }
    return config;
  }

  private List<String> flags(String path) {
    List<String> flags = new ArrayList<>(List.of("--target=" + settings.target));
    if (settings.minify) {
      flags.add(Conventions.isMinified(path) ? "--minify-whitespace" : "--minify");
    }
    if (settings.maps != SiteSettings.Maps.NONE) {
      flags.add("--sourcemap=external");
    }
    if (Conventions.isStyle(path)) {
      flags.add("--tsconfig-raw={}");
    } else {
      settings.define.forEach((name, value) -> flags.add("--define:" + name + "=" + value));
    }
    return flags;
  }

  private @Nullable Bundled build(
      List<String> entries, List<String> flags, BundleFiles files, boolean keep)
      throws InterruptedException {
    Map<String, String> names = new TreeMap<>();
    for (String entry : entries) {
      String rival = names.put(AssetPaths.withExtension(entry, ""), AssetUrls.of(entry));
      if (rival != null) {
        throw new AssetException(
            Diagnostic.error(
                    "Two sources lead to this one path: "
                        + AssetUrls.path(rival)
                        + " and "
                        + entry
                        + ".")
                .in(Conventions.compiledName(entry))
                .withCure("Rename or exclude one of them."));
      }
    }
    Collections.addAll(flags, "--bundle", "--outdir=.", "--allow-overwrite", "--preserve-symlinks");
    Esbuild.Request request = new Esbuild.Request(names, flags, files.root());
    EsbuildResult result =
        keep ? tools.esbuild().rebuild(request, files) : tools.esbuild().build(request, files);
    for (Diagnostic message : result.messages()) {
      // After a file that could not be supplied, missing exports are only echoes.
      if (!files.failed() || !message.message().contains("matching export")) {
        report(files.trace(message));
      }
    }
    return result.failed() || files.failed()
        ? null
        : new Bundled(EsbuildOutput.assets(result, files), files.loaded());
  }

  private static @Nullable Asset only(@Nullable Bundled bundled) {
    return bundled == null ? null : bundled.outputs().values().iterator().next();
  }

  private void report(Diagnostic message) {
    sources.report(Cures.forEsbuild(message, sources));
  }
}
