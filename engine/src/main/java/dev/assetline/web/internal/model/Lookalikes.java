package dev.assetline.web.internal.model;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Spelling;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Paths that differ only in letter case or in how accents are composed. */
public final class Lookalikes {
  private Lookalikes() {}

  /** The first of {@code paths} that looks like one of the candidates. */
  public static @Nullable String among(Collection<String> paths, List<String> candidates) {
    Set<String> folded = new HashSet<>();
    for (String candidate : candidates) {
      folded.add(Spelling.fold(candidate));
    }
    for (String path : paths) {
      if (folded.contains(Spelling.fold(path))) {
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

  public static Diagnostic misspelling(String link, String lookalike, boolean error) {
    String message =
        "\""
            + link
            + "\" differs from "
            + lookalike
            + " only in letter case or in how accents are encoded. That works on a Mac, but not on most servers.";
    return (error ? Diagnostic.error(message) : Diagnostic.warning(message))
        .withCure("Spell both alike.");
  }
}
