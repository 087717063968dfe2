package dev.assetline.web.internal.bundler.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.bundler.packages.ModuleExports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one of the site's own modules does as it loads.
 *
 * @param inert whether its own code only declares things, and reads nothing from outside
 * @param imports those that run before it, in their order, without the imports of types
 */
public record ModuleOutline(boolean inert, List<Named> imports, ModuleExports exports) {
  public static final Query<String, ModuleOutline> OF = Query.named("outline");

  private static final ModuleOutline UNKNOWN =
      new ModuleOutline(false, List.of(), ModuleExports.of(""));

  /** {@code bare} says that the import takes no name. */
  public record Named(String specifier, boolean bare) {}

  /** Null code stands for a module with errors, which the bundling reports. */
  public static ModuleOutline of(
      @Nullable String code, String loader, TsConfig config, Esbuild esbuild)
      throws InterruptedException {
    String plain =
        code == null || code.contains("import.meta")
            ? null
            : transformed(code, List.of("--loader=" + loader, config.flag()), esbuild);
    if (plain == null) {
      return UNKNOWN;
    }
    Tokens tokens = ScriptTokenizer.read(plain);
    List<Named> imports = new ArrayList<>();
    List<Edit> removals = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i = tokens.after(i)) {
      Import one = Import.at(tokens, i);
      if (one != null && one.attributes()) {
        return UNKNOWN;
      }
      if (one != null && one.isStatement()) {
        imports.add(new Named(one.specifier(), one.form() == Import.Form.BARE));
        removals.add(new Edit(tokens.start(i), tokens.end(one.last()), ";"));
        i = one.last();
      } else if (tokens.isWord(i, "export")) {
        boolean value = tokens.is(i + 1, "default");
        int last = value ? i + 1 : tokens.is(i + 1, "{") ? tokens.partner(i + 1) : i;
        removals.add(new Edit(tokens.start(i), tokens.end(last), value ? "var __default =" : ""));
      }
    }
    // Nothing is exported now, so esbuild keeps only what has an effect. The imported names
    // are unknown globals, and a read of one counts as such.
    String left =
        transformed(
            new Splice(plain, removals).text(),
            List.of("--format=esm", "--tree-shaking=true", "--minify", "--legal-comments=none"),
            esbuild);
    return new ModuleOutline(left != null && left.isBlank(), imports, ModuleExports.of(plain));
  }

  private static @Nullable String transformed(String code, List<String> flags, Esbuild esbuild)
      throws InterruptedException {
    EsbuildResult result = esbuild.transform(code, flags);
    return result.failed()
        ? null
        : new String(requireNonNull(result.files().get(EsbuildResult.CODE)), UTF_8);
  }
}
