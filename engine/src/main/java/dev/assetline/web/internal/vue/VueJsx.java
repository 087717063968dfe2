package dev.assetline.web.internal.vue;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.Map;
import java.util.Set;

/** JSX for Vue, through the runtime that Vue brings for it. */
public record VueJsx() implements Framework {
  private static final String PLUGIN = "@vitejs/plugin-vue-jsx";

  @Override
  public String name() {
    return "vue";
  }

  @Override
  public Set<String> plugins() {
    return Set.of(PLUGIN);
  }

  @Override
  public Map<String, String> jsxOptions(Sources sources) {
    return sources.exists(Libraries.FOLDER + "vue/jsx-runtime/index.js")
        ? Framework.automaticJsx(name())
        : Map.of();
  }

  /** Only Babel can compile a directive. */
  @Override
  public void check(String path, String text, Sources sources) {
    if (!path.endsWith("sx")
        || !(text.contains(" v-") || text.contains(" vModel"))
        || !sources.settings().config().hasAny(plugins())) {
      return;
    }
    Tokens code = ScriptTokenizer.read(sources.text(path), ScriptImports.loader(path));
    for (int i = 0; i < code.size(); i++) {
      if (code.is(code.parent(i), "<")
          && code.kind(i) == Tokens.Kind.NAME
          && (code.source().startsWith("v-", code.start(i)) || code.is(i, "vModel"))) {
        sources.report(
            Diagnostic.warning(
                    "A directive in JSX is not compiled here, so this one has no effect.")
                .in(path)
                .at(code.source(), code.start(i))
                .withCure(
                    "Write it out. For v-model, that is modelValue={x} onUpdate:modelValue={…}. Pass slots as the children."));
      }
    }
  }
}
