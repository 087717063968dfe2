package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file that others import may lack the "_" of a partial. It then need not compile alone. */
final class UnmarkedPartials {

  private UnmarkedPartials() {}

  /**
   * This reads every stylesheet and component, so it is asked only about a file that has failed.
   */
  static boolean includes(String path, Sources sources) {
    FileTypes types = sources.types();
    if (!sources.settings().content().entries().isEmpty()
        || sources.context().ask(LinkedStyles.OF_SITE).names().contains(types.compiledName(path))) {
      return false;
    }
    Map<String, List<String>> imports = imports(requireNonNull(types.language(path)), sources);
    // Some file at the top must compile it, or nothing would report its errors.
    List<String> above = new ArrayList<>(List.of(path));
    for (int i = 0; i < above.size(); i++) {
      String file = above.get(i);
      List<String> importers = importers(file, imports);
      if (importers.isEmpty() && i > 0 && !Conventions.isPartial(file)) {
        return true;
      }
      importers.stream().filter(other -> !above.contains(other)).forEach(above::add);
    }
    return false;
  }

  /** Whether any source in this language imports a file. This too reads them all. */
  static boolean isImported(String path, Language language, Sources sources) {
    return !importers(path, imports(language, sources)).isEmpty();
  }

  private static Map<String, List<String>> imports(Language language, Sources sources) {
    Map<String, List<String>> imports = new HashMap<>();
    for (String other : sources.context().list("**")) {
      if (sources.types().language(other) != null) {
        imports.put(
            other, language.imports(new String(SourceText.bytes(sources.read(other)), UTF_8)));
      }
    }
    return imports;
  }

  private static List<String> importers(String file, Map<String, List<String>> imports) {
    return imports.entrySet().stream()
        .filter(
            other -> other.getValue().stream().anyMatch(url -> names(url, other.getKey(), file)))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean names(String url, String importer, String path) {
    String stem =
        AssetPaths.join(
            AssetPaths.directory(path),
            AssetPaths.withExtension(AssetPaths.name(path), "").replaceFirst("^_", ""));
    List<String> spellings =
        List.of(
            path, stem, AssetPaths.name(stem).equals("index") ? AssetPaths.directory(path) : stem);
    // An alias stands for some folder.
    String aliased = url.startsWith("@/") || url.startsWith("~/") ? url.substring(1) : null;
    for (String spelling : spellings) {
      if (aliased != null
          ? ("/" + spelling).endsWith(aliased)
          : spelling.equals(AssetPaths.resolve(importer, url)) || spelling.equals(url)) {
        return true;
      }
    }
    return false;
  }
}
