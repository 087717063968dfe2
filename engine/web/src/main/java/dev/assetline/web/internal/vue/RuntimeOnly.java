package dev.assetline.web.internal.vue;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.Set;

/**
 * The build of Vue that an import gives has no compiler, and so shows nothing for a template in the
 * page.
 */
final class RuntimeOnly {
  private static final String FULL = "vue/dist/vue.esm-bundler.js";

  private RuntimeOnly() {}

  static void check(String path, Sources sources) {
    Tokens code = ScriptTokenizer.read(sources.text(path), ScriptImports.loader(path));
    if (Import.in(code).stream().noneMatch(one -> one.specifier().equals("vue"))
        || !new Aliases(sources).of("vue", path).isEmpty()) {
      return;
    }
    for (int i = 0; i < code.size(); i++) {
      if (code.are(i, "createApp", "(", ")")
          || (code.are(i, "createApp", "(", "{") && !renders(code, i + 2))) {
        sources.report(
            Diagnostic.error(
                    "This app's template is in the page or in a string, but \"vue\" has no compiler for that, so its element is emptied.")
                .in(path)
                .at(code.source(), code.start(i))
                .withCure("Import from \"" + FULL + "\", which has one."));
      }
    }
  }

  /** Whether an object of options may bring its own render function. */
  private static boolean renders(Tokens code, int brace) {
    for (int i = brace; i < code.partner(brace); i++) {
      boolean member =
          code.parent(i) == brace && code.isAny(i, Set.of("render", "extends", "...", "mixins"));
      if (member
          || code.are(i, "return", "(", ")", "=>")
          || code.are(i, "=>", "(", ")", "=>")
          || code.are(i, "h", "(")) {
        return true;
      }
    }
    return false;
  }
}
