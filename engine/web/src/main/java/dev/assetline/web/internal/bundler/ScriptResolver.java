package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.EsbuildAdvice;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.imports.UrlImports;
import dev.assetline.web.internal.bundler.layer.LibraryProxies;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import dev.assetline.web.internal.bundler.order.OwnBarrels;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UncompiledLanguages;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Resolves a script's imports among the sources, and leaves those of libraries to esbuild. */
final class ScriptResolver implements Resolver {
  /** Test runners, linters and bundlers, with their plugins. */
  private static final Pattern TOOL =
      Pattern.compile(
          "(.*[-/@])?(vitest|jest|mocha|chai|karma|testing-library|test-utils|playwright|cypress|storybook|msw|eslint|stylelint|prettier|webpack|rollup|gulp|grunt)([-/].*)?");

  private final Builds builds;
  private final Sources sources;
  private final FileLoader files;
  private final BuildConfigs configs;
  private final BundleTarget bundleTarget;
  private final LibraryResolver libraries;
  private final @Nullable LibraryProxies proxies;
  private final @Nullable OwnBarrels barrels;
  private final Map<String, Map<String, Boolean>> onlyRun = new HashMap<>();
  private @Nullable ImportMap importMap;

  /** One import. {@code kind} is esbuild's word for its syntax. */
  private record Request(String specifier, String importer, String kind) {}

  ScriptResolver(
      Builds builds,
      FileLoader files,
      BuildConfigs configs,
      BundleTarget bundleTarget,
      LibraryResolver libraries,
      @Nullable LibraryProxies proxies,
      boolean passesOwnBarrels) {
    this.proxies = proxies;
    this.barrels =
        !passesOwnBarrels
            ? null
            : new OwnBarrels(
                builds.sources(),
                configs::of,
                (path, code) -> files.supplyModule(path, files.contents(code, "js")),
                files.imports().loaded());
    this.builds = builds;
    this.sources = builds.sources();
    this.files = files;
    this.configs = configs;
    this.bundleTarget = bundleTarget;
    this.libraries = libraries;
  }

  @Override
  public Answer resolve(String specifier, String importer, String kind)
      throws InterruptedException {
    Request asked = new Request(specifier, importer, kind);

    if (files.isExternal(specifier) || specifier.startsWith("//") || specifier.contains("://")) {
      return leftToBrowser(specifier, asked);
    }
    if (specifier.startsWith("data:")) {
      return Answer.PASS;
    }
    String block = files.block(specifier, importer);
    block = block != null ? block : files.moduleAt(specifier, importer);
    if (block != null) {
      return files.follow(block, importer);
    }
    boolean inLibrary = Libraries.isLibraryPath(importer);
    if (inLibrary
        && !specifier.contains("?")
        && (Urls.isPath(specifier)
            || (specifier.startsWith("#")
                && sources.settings().config().resolving().aliases().stream()
                    .allMatch(alias -> alias.apply(specifier) == null))
            || new Aliases(sources, configs::of).of(specifier, importer).isEmpty())) {
      return libraries.resolve(specifier, importer, kind);
    }
    String plain = Urls.withoutSuffix(specifier);
    if (specifier.contains("?")
        && ImportSuffix.of(specifier) == null
        && bundleTarget.takesLibraries()
        && namesLibraryScript(plain)) {
      return requireNonNullElse(library(plain, true, asked), Answer.PASS);
    }
    ScriptImports imports = imports(importer);
    String found = imports.find(specifier, importer);
    // A file without a tsconfig's alias may rely on that of the entry.
    found =
        found != null || inLibrary || Urls.isPath(specifier)
            ? found
            : new ScriptImports(sources, configs.main()).find(specifier, importer);
    if (found != null) {
      return source(found, asked);
    }
    if (sources.isForgiving() && !inLibrary && TOOL.matcher(specifier).matches()) {
      // Nothing loads this script. To go on would fetch the tool, and put it into the site.
      throw new AssetException(
          Diagnostic.error(specifier + " is a tool for developers, so this script is not bundled.")
              .withCure("Keep it out of the site with <excludes>, or else load it from a page."));
    }
    String other = imports.aliasedLibrary(specifier, importer);
    if (other != null && (Urls.isAbsolute(other) || files.isExternal(other))) {
      return leftToBrowser(other, asked);
    }
    Answer aliased =
        other == null || !bundleTarget.takesLibraries() ? null : library(other, true, asked);
    if (aliased != null || inLibrary) {
      return aliased != null ? aliased : libraries.resolve(specifier, importer, kind);
    }
    return Urls.isPath(specifier) ? unknownPath(asked) : name(asked);
  }

  /** Null if an alias has led to a file that the library lacks. */
  private @Nullable Answer library(String specifier, boolean aliased, Request asked)
      throws InterruptedException {
    if (proxies == null
        || sources.types().isStyle(specifier)
        || specifier.endsWith(".json")
        || asked.kind.equals(EsbuildPlugin.SHEET_IMPORT)) {
      return aliased
          ? libraries.resolveAs(specifier, asked.kind)
          : libraries.resolve(specifier, asked.importer, asked.kind);
    }
    String proxy = proxies.add(asked.specifier, specifier, aliased, asked.importer, asked.kind);
    files.supplyModule(proxy, files.contents(proxies.code(proxy), "js"));
    return Answer.file(proxy);
  }

  private boolean namesLibraryScript(String specifier) {
    return (AssetPaths.extension(specifier).isEmpty() || FileTypes.isJavaScript(specifier))
        && !Urls.isPath(specifier)
        && sources.libraries().has(Libraries.packageName(specifier));
  }

  private ScriptImports imports(String importer) {
    return new ScriptImports(sources, configs.of(importer));
  }

  private Answer source(String found, Request asked) throws InterruptedException {
    Answer answer = follow(found, asked);
    Diagnostic doubt = UrlImports.ofLostQuery(asked.specifier, found, sources);
    return doubt == null ? answer : answer.with(doubt);
  }

  private Answer follow(String found, Request asked) throws InterruptedException {
    ImportSuffix suffix = ImportSuffix.of(asked.specifier);
    String width = ImportSuffix.width(asked.specifier);
    if (!width.isEmpty()
        && (suffix == null || suffix == ImportSuffix.URL)
        && AssetPaths.type(found).matches("jpe?g|png")) {
      return files.follow(found + ImportSuffix.URL.text() + "&" + width, asked.importer);
    }
    if (suffix != null) {
      String others = suffix == ImportSuffix.FILE ? ImportSuffix.others(asked.specifier) : "";
      return files.follow(
          found + suffix.text() + (others.isEmpty() ? "" : "&" + others), asked.importer);
    }
    if (UncompiledLanguages.includes(found, sources.types())) {
      throw UncompiledLanguages.used(found);
    }
    boolean script = sources.types().isScript(found) || files.isNamedAsScript(found);
    if (!script
        && !sources.types().isStyle(found)
        && !AssetPaths.type(found).equals("json")
        && !(bundleTarget instanceof BundleTarget.Alone)) {
      return file(found, asked);
    }
    String published = asked.kind.equals(EsbuildPlugin.SHEET_IMPORT) ? found : null;
    if (bundleTarget instanceof BundleTarget.Alone alone) {
      published = script ? alone.published().apply(found) : found;
    }
    if (published != null) {
      Answer link =
          leftToBrowser(
              LinkToken.of(LinkToken.Form.IMPORT, builds.notes().linked(published)), asked);
      boolean works =
          script
              || asked.kind.equals(EsbuildPlugin.SHEET_IMPORT)
              || AssetPaths.type(found).equals("json");
      return works ? link : link.with(unbundled(asked));
    }
    if (FileTypes.isCssModule(found)
        && sources.settings().layout().dropsUnusedImports()
        && sources.settings().purpose().isOptimized()) {
      Answer module = files.follow(found, asked.importer);
      boolean forNames = asked.kind.equals(EsbuildPlugin.IMPORT) && takesNames(asked);
      files.sheets().imported(found, forNames);
      return forNames ? module.withoutSideEffects() : module;
    }
    String view =
        barrels == null || !asked.kind.equals(EsbuildPlugin.IMPORT)
            ? null
            : barrels.view(found, () -> files.namesTaken(asked.specifier, asked.importer));
    if (view != null) {
      return files.follow(view, asked.importer);
    }
    boolean global =
        FileTypes.isJavaScript(found)
            && asked.kind.equals(EsbuildPlugin.IMPORT)
            && sources.text(found).contains("exports")
            && isOnlyRun(asked)
            && builds.kinds().setsGlobal(found);
    return files.follow(global ? found + ImportSuffix.GLOBAL.text() : found, asked.importer);
  }

  /** An import of a picture or the like. */
  private Answer file(String found, Request asked) {
    for (Framework framework : sources.frameworks()) {
      if (framework.asksForComponent(asked.specifier, asked.importer, sources)) {
        ImportSuffix kind =
            asked.specifier.contains("?") ? ImportSuffix.COMPONENT : ImportSuffix.NAMED_COMPONENT;
        return files.follow(found + kind.text(), asked.importer);
      }
    }
    if (FileValues.asksForInstance(asked.specifier, asked.importer, sources)) {
      return files.follow(found + ImportSuffix.INSTANCE.text(), asked.importer);
    }
    Answer url = files.follow(found, asked.importer);
    Diagnostic doubt = UrlImports.doubt(asked.specifier, found, sources);
    return doubt == null ? url : url.with(doubt);
  }

  /** Whether the import takes no name, as in {@code import "./lib.js"}. */
  private boolean isOnlyRun(Request asked) {
    return onlyRun
        .computeIfAbsent(asked.importer, this::bareImports)
        .getOrDefault(asked.specifier, false);
  }

  /** Not the opposite of that: nothing is known of an import that a compiler has written. */
  private boolean takesNames(Request asked) {
    return !onlyRun
        .computeIfAbsent(asked.importer, this::bareImports)
        .getOrDefault(asked.specifier, true);
  }

  private Map<String, Boolean> bareImports(String script) {
    Map<String, Boolean> bare = new HashMap<>();
    String text = sources.exists(script) ? sources.text(script) : "";
    for (Tokens code : ScriptImports.tokens(script, text, sources.types())) {
      for (Import one : Import.in(code)) {
        if (one.form() != Import.Form.TYPE) {
          bare.merge(one.specifier(), one.form() == Import.Form.BARE, Boolean::logicalAnd);
        }
      }
    }
    return bare;
  }

  /** A path at which there is no asset. The application may serve it. */
  private Answer unknownPath(Request asked) {
    String specifier = asked.specifier;
    String url = Urls.withoutSuffix(specifier);
    String path = url.startsWith("/") ? null : AssetPaths.resolve(asked.importer, Urls.decode(url));
    String moved =
        path == null
            ? specifier
            : LinkToken.of(LinkToken.Form.UNCHANGED, path) + specifier.substring(url.length());
    String rooted = AssetPaths.resolve(asked.importer, Urls.decode(url));
    if (rooted != null
        && sources.others().has(rooted)
        && (ImportSuffix.of(specifier) != null
            || !(FileTypes.isJavaScript(url)
                || sources.types().isStyle(url)
                || url.endsWith(".json")))) {
      ImportSuffix suffix =
          sources.others().findPublic(rooted).isPresent() ? ImportSuffix.of(specifier) : null;
      return files.follow(
          rooted
              + (suffix == ImportSuffix.INLINE || suffix == ImportSuffix.TEXT
                      ? suffix
                      : ImportSuffix.URL)
                  .text(),
          asked.importer);
    }
    if (sources.others().serves(url, asked.importer) && !sources.types().isStyle(url)) {
      return leftToBrowser(moved, asked);
    }
    return missing(moved, asked, url.startsWith("/"));
  }

  /** A name, which is a library's or one that an import map gives a meaning. */
  private Answer name(Request asked) throws InterruptedException {
    importMap = importMap == null ? sources.context().ask(ImportMap.OF_SITE) : importMap;
    String mapped = importMap.resolve(asked.specifier, asked.importer);
    boolean classic =
        bundleTarget instanceof BundleTarget.IntoClassic
            && !asked.kind.equals(EsbuildPlugin.LAZY_IMPORT);
    boolean library = sources.libraries().has(Libraries.packageName(asked.specifier));
    if (bundleTarget instanceof BundleTarget.Alone) {
      Answer asWritten = Answer.external(asked.specifier);
      return mapped != null
          ? asWritten
          : library ? asWritten.with(unbundled(asked)) : missing(asked.specifier, asked, true);
    }
    if (library && (classic || !importMap.isCertain(asked.specifier))) {
      return requireNonNull(library(asked.specifier, false, asked));
    }
    if (mapped == null) {
      return files.isPartOfNode(asked.specifier, asked.kind)
          ? files.emptyModule()
          : missing(asked.specifier, asked, false);
    }
    String own = mapped.equals(ImportMap.ELSEWHERE) ? null : sources.source(mapped);
    return own != null ? source(own, asked) : leftToBrowser(asked.specifier, asked);
  }

  /**
   * An error, unless the site may work all the same: if the import may never run, or the
   * application may have an answer for it.
   */
  private Answer missing(String asWritten, Request asked, boolean perhapsServed) {
    AssetException missing = imports(asked.importer).missing(asked.specifier, asked.importer);
    boolean unbuilt =
        FileTypes.isJavaScript(asked.importer)
            && !sources.conventions().isEntry(asked.importer)
            && !sources.conventions().isOnDemand(asked.importer);
    boolean doubtful =
        unbuilt
            && (asked.kind.equals(EsbuildPlugin.LAZY_IMPORT)
                || (perhapsServed && bundleTarget instanceof BundleTarget.IntoModules));
    if (!(bundleTarget instanceof BundleTarget.Alone) && !doubtful) {
      throw missing;
    }
    Diagnostic error = missing.diagnostic();
    return Answer.external(asWritten)
        .with(Diagnostic.warning(error.message()).withCure(error.cure()));
  }

  private static Diagnostic unbundled(Request asked) {
    return Diagnostic.warning(
            "This script is published by itself, and a browser cannot import \""
                + asked.specifier
                + "\".")
        .withCure(EsbuildAdvice.MAKE_ENTRY);
  }

  private Answer leftToBrowser(String url, Request asked) {
    Answer external = Answer.external(url);
    return !asked.kind.equals(EsbuildPlugin.LAZY_IMPORT)
            && !asked.kind.startsWith("require")
            && bundleTarget instanceof BundleTarget.IntoClassic
        ? external.with(
            Diagnostic.error(
                    "In a classic script this import becomes a require(), which browsers lack.")
                .withCure(EsbuildAdvice.USE_ESM))
        : external;
  }
}
