package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.asset.AssetException;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Lookalikes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the asset that a script's import means. Libraries are left to esbuild's resolver. */
public final class ScriptImports {
  public static final List<String> ENDINGS =
      List.of(".tsx", ".ts", ".jsx", ".js", ".mts", ".mjs", ".css", ".json");

  private final Sources sources;
  private final TsConfig config;

  public ScriptImports(Sources sources, TsConfig config) {
    this.sources = sources;
    this.config = config;
  }

  /** Whether an import leads to a source, or names a library. */
  public boolean resolves(String specifier, String importer) {
    return find(specifier, importer) != null
        || sources.libraries().has(Libraries.packageName(specifier));
  }

  /** The name of esbuild's loader for a script. */
  public static String loader(String path) {
    return switch (AssetPaths.type(path)) {
      case "ts", "mts", "cts" -> "ts";
      case "tsx" -> "tsx";
      case "jsx" -> "jsx";
      default -> "js";
    };
  }

  /** The tokens of a script, or of each script within a component. */
  public static List<Tokens> tokens(String path, String text, FileTypes types) {
    Language language = types.language(path);
    return language == null
        ? List.of(ScriptTokenizer.read(text, loader(path)))
        : language.scripts(text);
  }

  public @Nullable String find(String specifier, String importer) {
    // Most imports are found by one of the first few candidates, which are cheap to make.
    String path = specifier.startsWith(".") ? AssetPaths.resolve(importer, specifier) : null;
    if (path != null && !FileTypes.isBuiltInScript(path) && !sources.exists(path)) {
      for (String ending : ENDINGS) {
        if (sources.exists(path + ending)) {
          return path + ending;
        }
      }
    }
    List<String> candidates = candidates(specifier, importer);
    String found = sources.first(candidates);
    if (found != null || !Urls.isPath(specifier)) {
      return found;
    }
    String lookalike = sources.lookalike(candidates);
    return lookalike != null && Lookalikes.differsOnlyInExtension(lookalike, candidates, specifier)
        ? lookalike
        : null;
  }

  public AssetException missing(String specifier, String importer) {
    return sources.missing(specifier, sources.lookalike(candidates(specifier, importer)));
  }

  private List<String> candidates(String specifier, String importer) {
    List<String> candidates = new ArrayList<>();
    // A file may have "#" or "?" in its name; otherwise they start a suffix.
    String plain = Urls.decode(Urls.withoutSuffix(specifier));
    for (String spelling : plain.equals(specifier) ? List.of(plain) : List.of(specifier, plain)) {
      if (!Urls.isPath(spelling)) {
        config.aliases(spelling).forEach(path -> addCandidates(path, candidates));
        if (specifier.contains("?")) {
          candidates.add(Libraries.FOLDER + spelling); // esbuild's resolver would drop the suffix.
        }
      } else {
        if (spelling.startsWith("/")) {
          addCandidates(sources.settings().served().assetPath(spelling), candidates);
        }
        String path = AssetPaths.resolve(importer, spelling);
        addCandidates(path, candidates);
        Optional.ofNullable(path).map(Libraries::unpublished).ifPresent(candidates::add);
      }
    }
    return candidates;
  }

  private static void addCandidates(@Nullable String path, List<String> candidates) {
    if (path == null) {
      return;
    }
    candidates.add(path);
    if (FileTypes.isJavaScript(path) || path.endsWith(".jsx")) {
      // TypeScript has its files imported by the name that they would compile to.
      String typed = AssetPaths.withExtension(path, AssetPaths.type(path).replace('j', 't'));
      Collections.addAll(candidates, typed, typed + "x");
    }
    for (String base : List.of(path, AssetPaths.join(path, "index"))) {
      for (String ending : ENDINGS) {
        candidates.add(base + ending);
      }
    }
  }
}
