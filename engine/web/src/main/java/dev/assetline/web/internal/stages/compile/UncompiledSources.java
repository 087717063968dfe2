package dev.assetline.web.internal.stages.compile;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UncompiledLanguages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The sources that are published as they are, since nothing in the build compiles them. */
final class UncompiledSources {
  private final Sources sources;
  private final Map<String, List<String>> unexpected = new TreeMap<>();

  UncompiledSources(Sources sources) {
    this.sources = sources;
  }

  /** Returns those of a known language, and warns once for each type that no page compiles. */
  List<Asset> publish(List<String> paths) {
    List<Asset> files = new ArrayList<>();
    for (String path : paths) {
      Language language = sources.types().language(path);
      boolean inPages = language != null && StyleEntries.isCompiledInPages(path, sources);
      if (inPages
          ? sources.conventions().publication().isPrivate(path)
          : sources.conventions().isOnDemand(path)) {
        continue;
      }
      boolean lacking =
          language == null
              ? UncompiledLanguages.includes(path, sources.types())
              : !language.isInstalled(sources);
      if (language != null && (inPages || lacking)) {
        files.add(sources.read(path));
      }
      if (lacking
          && !inPages
          && !Conventions.isVendored(path)
          && (language == null || !sources.exists(sources.types().compiledName(path)))) {
        unexpected.computeIfAbsent(AssetPaths.type(path), unused -> new ArrayList<>()).add(path);
      }
    }
    for (List<String> ofOneType : unexpected.values()) {
      warn(ofOneType.get(0), ofOneType.size() - 1);
    }
    return files;
  }

  private void warn(String path, int more) {
    Language language = sources.types().language(path);
    sources.report(
        Diagnostic.warning(
                "Nothing compiles ."
                    + AssetPaths.type(path)
                    + " files, so this is published as it is"
                    + (more > 0 ? ", and so are " + more + " more." : "."))
            .in(path)
            .at(1, 1, "")
            .withCure(
                (language == null
                        ? UncompiledLanguages.cure(path)
                        : requireNonNull(language.compiler()).cure())
                    + "\n  If a page compiles it in the browser, move it into <publicDirectory>."));
  }
}
