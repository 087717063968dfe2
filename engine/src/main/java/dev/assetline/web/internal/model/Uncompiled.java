package dev.assetline.web.internal.model;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import java.util.List;
import java.util.Optional;

/** Languages that front ends are written in, and for which this site has no compiler. */
public final class Uncompiled {
  private Uncompiled() {}

  /** Whether a file is in such a language. A browser can do nothing with it. */
  public static boolean includes(String path, FileTypes types) {
    return !result(path).isEmpty() && types.language(path) == null;
  }

  private static String result(String path) {
    return switch (AssetPaths.type(path)) {
      case "less", "styl", "pcss", "postcss" -> "css";
      case "vue", "svelte", "coffee", "elm" -> "js";
      default -> "";
    };
  }

  /** The error for a file that a page loads or a source imports. */
  public static AssetException used(String path) {
    return new AssetException(
        Diagnostic.error(
                "Nothing compiles ."
                    + AssetPaths.type(path)
                    + " files, so "
                    + path
                    + " cannot work in a browser.")
            .withCure(cure(path)));
  }

  /** A warning if a compiled stylesheet still holds one of Tailwind's directives. */
  public static Optional<Diagnostic> findDirective(String css, String path, Sources sources) {
    for (String directive : List.of("@tailwind ", "@apply ", "@theme{", "@theme ")) {
      int at = css.indexOf(directive);
      if (at >= 0
          && css.lastIndexOf("/*", at) <= css.lastIndexOf("*/", at)
          && !css.startsWith("@apply --", at)) {
        String word = directive.substring(0, directive.length() - 1);
        String text = sources.text(path);
        return Optional.of(
            Diagnostic.warning("Nothing compiles Tailwind's " + word + ", and browsers ignore it.")
                .in(path)
                .at(text, Math.max(0, text.indexOf(word)))
                .withCure("Run Tailwind's CLI as an ExternalCommand under <transforms>."));
      }
    }
    return Optional.empty();
  }

  public static String cure(String path) {
    return "Run its compiler as an ExternalCommand under <transforms>, with <extension>"
        + result(path)
        + "</extension>, and import the result by that extension.";
  }
}
