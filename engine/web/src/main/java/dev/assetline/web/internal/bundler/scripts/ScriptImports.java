package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.asset.AssetException;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SimilarPaths;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the asset that a script's import means. Libraries are left to esbuild's resolver. */
public final class ScriptImports {
  public static final List<String> ENDINGS =
      List.of(".tsx", ".ts", ".jsx", ".js", ".mts", ".mjs", ".css", ".json");

  private final Sources sources;
  private final Aliases aliases;
  private @Nullable List<String> endings;

  public ScriptImports(Sources sources, TsConfig config) {
    this.sources = sources;
    this.aliases = new Aliases(sources, importer -> config);
  }

  /**
   * What is added to a path that names no file: the project's own choice, ours, and then the
   * languages'.
   */
  private List<String> endings() {
    Set<String> endings = new LinkedHashSet<>(sources.settings().config().resolving().extensions());
    endings.addAll(ENDINGS);
    for (Language language : sources.types().languages()) {
      for (String extension :
          language.product() == Language.Product.SCRIPT
              ? language.extensions()
              : Set.<String>of()) {
        endings.add("." + extension);
      }
    }
    return List.copyOf(endings);
  }

  /** The library that an import names through an alias; null if it names none so. */
  public @Nullable String aliasedLibrary(String specifier, String importer) {
    for (String spelling : aliases.of(specifier, importer)) {
      if (!Urls.isPath(spelling)
          && (!spelling.equals(specifier) || Libraries.isLibraryPath(importer))
          && (Urls.isAbsolute(spelling)
              || sources.libraries().has(Libraries.packageName(spelling)))) {
        return spelling;
      }
    }
    return null;
  }

  /** Whether an import leads to a source, or names a library. */
  public boolean resolves(String specifier, String importer) {
    return find(specifier, importer) != null
        || aliasedLibrary(specifier, importer) != null
        || sources.libraries().has(Libraries.packageName(specifier));
  }

  /** The name of esbuild's loader for a script. */
  public static String loader(String path) {
    return switch (AssetPaths.type(path)) {
      case "ts", "mts", "cts" -> "ts";
      case "tsx" -> "tsx";
      case "jsx", "js" -> "jsx";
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
    ProjectConfig.Resolving own = sources.settings().config().resolving();
    if (path != null
        && own.aliases().isEmpty()
        && own.extensions().isEmpty()
        && !FileTypes.isBuiltInScript(path)
        && !sources.exists(path)) {
      for (String ending : ENDINGS) {
        if (sources.exists(path + ending)) {
          return path + ending;
        }
      }
    }
    List<String> candidates = candidates(specifier, importer);
    String found = sources.first(candidates);
    found = found != null ? found : mainOfFolder(candidates);
    if (found != null || !Urls.isPath(specifier)) {
      return found;
    }
    String lookalike = sources.lookalike(candidates);
    return lookalike != null
            && SimilarPaths.differsOnlyInExtension(lookalike, candidates, specifier)
        ? lookalike
        : null;
  }

  /** A folder among the sources may name its script in a package.json. */
  private @Nullable String mainOfFolder(List<String> candidates) {
    String manifest = candidates.isEmpty() ? "" : candidates.get(0) + "/package.json";
    List<String> mains = new ArrayList<>();
    try {
      if (!manifest.isEmpty() && !Libraries.isLibraryPath(manifest) && sources.exists(manifest)) {
        PackageJson.parse(sources.read(manifest).bytes())
            .entryPoints()
            .forEach(main -> addCandidates(AssetPaths.resolve(manifest, main), mains));
      }
    } catch (IllegalArgumentException broken) {
      // Then the import is reported as missing.
    }
    return sources.first(mains);
  }

  public AssetException missing(String specifier, String importer) {
    return sources.missing(specifier, sources.lookalike(candidates(specifier, importer)));
  }

  private List<String> candidates(String specifier, String importer) {
    List<String> candidates = new ArrayList<>();
    List<String> spellings = new ArrayList<>(aliases.of(specifier, importer));
    spellings.add(specifier);
    for (String written : spellings) {
      // A file may have "#" or "?" in its name; otherwise they start a suffix.
      String plain = Urls.decode(Aliases.path(written));
      for (String spelling : plain.equals(written) ? List.of(plain) : List.of(written, plain)) {
        if (Urls.isPath(spelling)) {
          if (spelling.startsWith("/")) {
            addCandidates(sources.settings().served().assetPath(spelling), candidates);
          }
          String path = AssetPaths.resolve(importer, spelling);
          addCandidates(path, candidates);
          Optional.ofNullable(path).map(Libraries::unpublished).ifPresent(candidates::add);
        } else if (written.contains("?") && spelling.equals(plain)) {
          // esbuild's resolver would drop the suffix.
          sources
              .libraries()
              .places(plain, Aliases.conditionsOfAnImport(sources))
              .forEach(place -> addCandidates(place, candidates));
          candidates.add(Libraries.FOLDER + plain);
        }
      }
    }
    return candidates;
  }

  private void addCandidates(@Nullable String path, List<String> candidates) {
    if (path == null) {
      return;
    }
    candidates.add(path);
    if (FileTypes.isJavaScript(path) || path.endsWith(".jsx")) {
      // TypeScript has its files imported by the name that they would compile to.
      String typed = AssetPaths.withExtension(path, AssetPaths.type(path).replace('j', 't'));
      Collections.addAll(candidates, typed, typed + "x");
    }
    endings = endings != null ? endings : endings();
    for (String base : List.of(path, AssetPaths.join(path, "index"))) {
      for (String ending : endings) {
        candidates.add(base + ending);
      }
    }
  }
}
