package dev.assetline.web.internal.vue;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.syntax.Tokens;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** JSX for Vue, through the runtime that Vue brings for it. */
public record VueJsx() implements Framework {
  private static final String PLUGIN = "@vitejs/plugin-vue-jsx";

  private static final Pattern DIRECTIVE =
      Pattern.compile("(v-[\\w:.-]+|v(Models?|Show|Slots|Html|Text)(_\\w+)?)\\s*=");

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
    if (!(path.endsWith("sx") || text.contains("sx\"") || text.contains("sx'"))
        || !isInCharge(path, sources)) {
      return;
    }
    for (Tokens code : ScriptImports.tokens(path, sources.text(path), sources.types())) {
      for (int i = 0; i < code.size(); i++) {
        boolean attribute = code.is(code.parent(i), "<") && code.kind(i) == Tokens.Kind.TEXT;
        String lack =
            attribute && jsxOptions(sources).isEmpty()
                ? "JSX needs Vue 3.3 or later here."
                : attribute
                        && DIRECTIVE
                            .matcher(code.source())
                            .region(code.start(i), code.source().length())
                            .lookingAt()
                    ? "A directive in JSX is not compiled here. For v-model, write modelValue={x} onUpdate:modelValue={…}."
                    : null;
        if (lack != null) {
          Path file = new ProjectFiles(sources).onDisk(path);
          new UnfollowedOptions()
              .add(
                  PLUGIN,
                  Diagnostic.error(lack).in(file.toString()).at(code.source(), code.start(i)))
              .report(sources);
          return;
        }
      }
    }
  }

  private boolean isInCharge(String path, Sources sources) {
    return sources.settings().config().hasAny(plugins())
        || TsConfig.of(path, sources).flag().contains("\"jsxImportSource\":\"vue\"");
  }
}
