package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.StyleCompiler;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which stylesheets are compiled by themselves, and compiles them. */
final class StyleEntries {

  private StyleEntries() {}

  /** Whether only the imports of others can tell that a file is a partial. */
  static boolean mayImportParts(String path, FileTypes types) {
    Language language = types.language(path);
    return FileTypes.isCss(path) || (language != null && language.hasUnmarkedPartials());
  }

  /** What a stylesheet imports, in every place where its language may look. */
  static Uses parts(Asset stylesheet, FileTypes types) {
    String path = stylesheet.path();
    String text = new String(stylesheet.bytes(), UTF_8).replace("\0", "");
    Language language = types.language(path);
    List<Uses.Target> parts = new ArrayList<>();
    for (String url : language == null ? CssLink.imports(text) : language.imports(text)) {
      List<String> candidates = new ArrayList<>();
      for (String from : List.of(path, "")) {
        String base = AssetPaths.resolve(from, url);
        if (base != null) {
          Collections.addAll(candidates, base + "." + AssetPaths.type(path), base);
        }
      }
      candidates.remove(path);
      parts.add(new Uses.Target(candidates, Use.PART));
    }
    return new Uses(parts, List.of(), ImportMap.NONE, false);
  }

  /** The compiled stylesheet; the source if it is not compiled alone; null after errors. */
  static @Nullable Asset compile(Asset source, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    String path = source.path();
    Language language = sources.types().language(path);
    if (language == null ? isPartOfDialect(source, sources) : !isWanted(path, language, sources)) {
      return language == null ? null : source;
    }
    if (language != null && language.hasUnmarkedPartials() && isCompiledInPages(path, sources)) {
      sources.context().emit(Built.MARK.put(source, Built.ALONE));
    }
    AsItIs.Compilation compilation = builds -> compile(source, builds);
    if (Conventions.isVendored(path)) {
      // A vendored folder often has stylesheets that only its own build can compile.
      return AsItIs.unlessCompiled(source, sources, esbuild, compilation);
    }
    Builds builds = new Builds(sources, esbuild);
    Asset compiled = compilation.run(builds);
    builds.notes().emit(sources.context());
    return compiled;
  }

  static @Nullable Asset compile(Asset source, Builds builds) throws InterruptedException {
    Asset compiled = new StyleCompiler(builds).compile(source.path());
    String name = Libraries.published(builds.sources().types().compiledName(source.path()));
    return compiled == null ? null : Built.from(source, compiled, name);
  }

  private static boolean isWanted(String path, Language language, Sources sources) {
    String output = sources.types().compiledName(path);
    if ((Conventions.isVendored(path) || language.hasUnmarkedPartials())
        && sources.exists(output)) {
      return false; // It came with what it compiles to.
    }
    if (!language.hasUnmarkedPartials()) {
      return true;
    }
    LinkedStyles styles = LinkedStyles.read(sources.context());
    return styles.names().contains(output)
        || (!isCompiledInPages(path, sources)
            && (!sources.settings().entries().isEmpty()
                || (language.isInstalled(sources) && !styles.parts().contains(path))));
  }

  static boolean isCompiledInPages(String path, Sources sources) {
    return LinkedStyles.read(sources.context()).compiledInPages().contains(AssetPaths.type(path));
  }

  /** Such a file has no meaning by itself, and is left out unless a page links it. */
  private static boolean isPartOfDialect(Asset css, Sources sources) {
    String text = new String(SourceText.bytes(css), UTF_8);
    for (Language language : sources.types().languages()) {
      if (language.recognisesPart(text) && !Conventions.isMinified(css.path())) {
        LinkedStyles styles = LinkedStyles.read(sources.context());
        return styles.parts().contains(css.path()) && !styles.names().contains(css.path());
      }
    }
    return false;
  }
}
