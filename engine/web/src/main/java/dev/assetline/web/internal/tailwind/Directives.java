package dev.assetline.web.internal.tailwind;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.List;
import java.util.Set;

/**
 * What tells Tailwind's CSS from plain CSS. A place is -1 if there is none.
 *
 * @param root whether it imports Tailwind itself, or refers to a file that does
 * @param ownRule where the first rule stands that only Tailwind knows
 * @param version3 where the first directive of version 3 stands
 */
record Directives(boolean root, List<String> imports, int ownRule, int version3) {
  private static final Set<String> OWN_RULES =
      Set.of(
          "@apply @theme @utility @variant @custom-variant @plugin @config @source @tailwind"
              .split(" ", -1));
  private static final Set<String> OLD_LAYERS = Set.of("base", "components");

  static Directives in(String css) {
    boolean possible = css.contains("@import") || css.contains("@reference");
    for (String rule : OWN_RULES) {
      possible = possible || css.contains(rule);
    }
    Tokens tokens = StyleTokenizer.read(possible ? css : "");
    boolean root = false;
    int own = -1;
    int old = -1;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      if (css.charAt(tokens.start(i)) == '@') {
        root |= tokens.is(i, "@reference");
        // CSS itself once had an @apply, for custom properties.
        own =
            tokens.isAny(i, OWN_RULES) && !tokens.text(i + 1).startsWith("--")
                ? tokens.start(i)
                : own;
        old = tokens.is(i, "@tailwind") && tokens.isAny(i + 1, OLD_LAYERS) ? tokens.start(i) : old;
        String layer = tokens.is(i, "@import") ? Escapes.value(tokens, i + 1) : "";
        old =
            layer.equals("tailwindcss/base") || layer.equals("tailwindcss/components")
                ? tokens.start(i)
                : old;
      }
    }
    List<String> imports = CssLink.imports(tokens);
    for (String url : imports) {
      root |= Libraries.packageName(url).equals("tailwindcss");
    }
    return new Directives(root, imports, own, old);
  }

  /** Whether the CSS at a path imports Tailwind, by itself or through the files that it imports. */
  boolean importTailwind(String path, Sources sources, Set<String> seen) {
    for (String url : root ? List.<String>of() : imports) {
      String file = Urls.isAbsolute(url) ? null : Tailwind.find(url, path, sources);
      if (file != null
          && FileTypes.isCss(file)
          && !Conventions.isMinified(file)
          && seen.add(file)
          && in(new String(SourceText.bytes(sources.read(file)), UTF_8))
              .importTailwind(file, sources, seen)) {
        return true;
      }
    }
    return root;
  }
}
