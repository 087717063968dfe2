package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.StyleCompiler;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.tools.Esbuild;

/** Decides which stylesheets are compiled by themselves, and compiles them. */
final class StyleEntries {

  private StyleEntries() {}

  /** Gives nothing for a stylesheet that is not compiled by itself. */
  static Outputs compile(Asset source, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    String path = source.path();
    Language language = sources.types().language(path);
    Builds builds = new Builds(sources, esbuild);
    if (Libraries.isLibraryPath(path) || sources.conventions().isOnDemand(path)) {
      return compile(source, builds);
    }
    if (language == null ? isPartOfDialect(source, sources) : !isWanted(path, language, sources)) {
      return Outputs.of(null, builds.notes());
    }
    // A vendored folder often has stylesheets that only its own build can compile.
    if (Conventions.isVendored(path)) {
      return UncompiledFallback.unlessCompiled(
          source, sources, esbuild, forgiving -> compile(source, forgiving));
    }
    return language == null || language.hasUnmarkedPartials()
        ? compile(source, builds)
        : compileUnlessPartial(source, builds);
  }

  /**
   * In Vite's layout, whether a page links a source by its name, though its output's name is taken.
   */
  private static boolean isLinkedBesideCss(String path, Sources sources) {
    return sources.settings().layout().linksToSources()
        && sources.types().isStyleSource(path)
        && !Libraries.isLibraryPath(path)
        && sources.exists(sources.types().compiledName(path))
        && (sources.conventions().isOnDemand(path)
            || sources.context().ask(LinkedStyles.OF_SITE).names().contains(path));
  }

  private static Outputs compileUnlessPartial(Asset source, Builds builds)
      throws InterruptedException {
    Sources sources = builds.sources();
    Compilation<Outputs> attempt = sources.collect(view -> compile(source, builds.in(view)));
    if (!attempt.result().orElseThrow().complete()
        && UnmarkedPartials.includes(source.path(), sources)) {
      return Outputs.of(null, new Notes.Taker());
    }
    return sources.accept(attempt).orElseThrow();
  }

  private static Outputs compile(Asset source, Builds builds) throws InterruptedException {
    Asset compiled = new StyleCompiler(builds).compile(source.path());
    String name =
        isLinkedBesideCss(source.path(), builds.sources())
            ? source.path() + ".css"
            : Libraries.published(builds.sources().types().compiledName(source.path()));
    return builds.outputs(compiled == null ? null : Built.from(source, compiled, name));
  }

  private static boolean isWanted(String path, Language language, Sources sources) {
    String output = sources.types().compiledName(path);
    if ((Conventions.isVendored(path) || language.hasUnmarkedPartials())
        && sources.exists(output)
        && !isLinkedBesideCss(path, sources)) {
      return false; // It came with what it compiles to.
    }
    if (!language.hasUnmarkedPartials()) {
      return true;
    }
    LinkedStyles styles = sources.context().ask(LinkedStyles.OF_SITE);
    return styles.names().contains(output)
        || (!isCompiledInPages(path, sources)
            && (!sources.settings().content().entries().isEmpty()
                || (language.isInstalled(sources) && !styles.parts().contains(path))));
  }

  static boolean isCompiledInPages(String path, Sources sources) {
    return sources
        .context()
        .ask(LinkedStyles.OF_SITE)
        .compiledInPages()
        .contains(AssetPaths.type(path));
  }

  /** Such a file has no meaning by itself, and is left out unless a page links it. */
  private static boolean isPartOfDialect(Asset css, Sources sources) {
    String text = new String(SourceText.bytes(css), UTF_8);
    for (Language language : sources.types().languages()) {
      if (language.recognisesPart(text) && !Conventions.isMinified(css.path())) {
        LinkedStyles styles = sources.context().ask(LinkedStyles.OF_SITE);
        return styles.parts().contains(css.path()) && !styles.names().contains(css.path());
      }
    }
    return false;
  }
}
