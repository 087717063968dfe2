package dev.assetline.web.internal.model;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Spelling;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Paths that someone may have meant: in another letter case, with other accents, or elsewhere. */
public final class SimilarPaths {
  private SimilarPaths() {}

  /** The files of a library that have the imported name. WebJars often move those of npm. */
  static List<String> inOtherFolders(String specifier, Libraries libraries) {
    // To list an installed package is to depend on all of it.
    if (libraries.isInstalled(Libraries.FOLDER + specifier)) {
      return List.of();
    }
    String name = AssetPaths.name(specifier);
    return libraries
        .matching(
            Libraries.packageName(specifier) + "/**",
            path ->
                Stream.of(path, AssetPaths.withExtension(path, ""))
                        .map(AssetPaths::name)
                        .anyMatch(name::equals)
                    && !path.matches(".*\\.(gz|br|map)"))
        .stream()
        .map(path -> path.substring(Libraries.FOLDER.length()))
        .limit(4)
        .toList();
  }

  /** The first of {@code paths} that looks like one of the candidates. */
  public static @Nullable String among(Collection<String> paths, List<String> candidates) {
    Set<String> folded = new HashSet<>();
    for (String candidate : candidates) {
      folded.add(Spelling.fold(candidate));
    }
    // Without accents, only a path of the same length can look alike, which spares folding most.
    BitSet lengths = new BitSet();
    folded.forEach(one -> lengths.set(one.length()));
    boolean plain = folded.stream().flatMapToInt(String::chars).allMatch(c -> c < 128);
    for (String path : paths) {
      if ((!plain || lengths.get(path.length())) && folded.contains(Spelling.fold(path))) {
        return path;
      }
    }
    return null;
  }

  /** Whether an import that leaves the extension out may mean this lookalike, like App.TS. */
  public static boolean differsOnlyInExtension(
      String lookalike, List<String> candidates, String written) {
    return !AssetPaths.type(written).equals(AssetPaths.type(lookalike))
        && candidates.contains(AssetPaths.withExtension(lookalike, AssetPaths.type(lookalike)));
  }

  public static Diagnostic misspelling(String link, String lookalike) {
    String message =
        "\""
            + link
            + "\" differs from "
            + lookalike
            + " only in letter case or in how accents are encoded. That works on a Mac, but not on most servers.";
    return Diagnostic.error(message).withCure("Spell both alike.");
  }
}
