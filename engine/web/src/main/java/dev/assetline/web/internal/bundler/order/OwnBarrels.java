package dev.assetline.web.internal.bundler.order;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.packages.ModuleExports;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes by the site's own barrels, such as a {@code components/index.ts}, which would bring each
 * route's components into the first page. An importer gets a <em>view</em> instead. That runs all
 * that the barrel would have run, in the same order, but for the modules that can <em>wait</em>:
 * those that are {@linkplain ModuleOutline#inert inert} and in no ring of imports. It then takes
 * each name from its own module.
 */
public final class OwnBarrels {
  /** The sources that a module may load before it runs, with a star for any. */
  private static final Query<String, List<String>> IMPORTS = Query.named("list the imports of");

  private static final String ANY = "*";

  private final Sources sources;
  private final Function<String, TsConfig> configs;
  private final BiConsumer<String, String> supply;
  private final Set<String> passed;
  private final Map<String, Boolean> waits = new HashMap<>();
  private final Map<String, List<String>> imports = new HashMap<>();
  private final Map<String, String> effects = new HashMap<>();

  /**
   * For one run of esbuild.
   *
   * @param supply takes the path and the code of a module that is no file
   * @param passed gets the modules that esbuild may now never see
   */
  public OwnBarrels(
      Sources sources,
      Function<String, TsConfig> configs,
      BiConsumer<String, String> supply,
      Set<String> passed) {
    this.sources = sources;
    this.configs = configs;
    this.supply = supply;
    this.passed = passed;
  }

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(IMPORTS, (path, context) -> importsOf(path, new Sources(context, site)));
  }

  private static List<String> importsOf(String path, Sources sources) {
    String text = sources.text(path);
    ScriptImports resolver = new ScriptImports(sources, TsConfig.of(path, sources));
    List<String> found =
        new ArrayList<>(text.contains("import.meta.glob") ? List.of(ANY) : List.of());
    for (Tokens code : ScriptImports.tokens(path, text, sources.types())) {
      for (Import one : Import.in(code)) {
        String target =
            one.form() == Import.Form.LAZY || one.form() == Import.Form.TYPE
                ? null
                : resolver.find(one.specifier(), path);
        if (target != null && isOwnScript(target, sources)) {
          found.add(target);
        }
      }
    }
    return found;
  }

  private static boolean isOwnScript(String path, Sources sources) {
    return sources.types().isScript(path) && !Libraries.isLibraryPath(path) && sources.exists(path);
  }

  /**
   * The path of a view with the names that an importer takes; null if the module is no such barrel.
   */
  public @Nullable String view(String barrel, Supplier<Set<String>> taken) {
    if (!isBarrel(barrel)) {
      return null;
    }
    Set<String> names = taken.get();
    StringBuilder code = new StringBuilder();
    for (String name : names) {
      String export = export(barrel, name, name, barrel);
      if (export == null) {
        return null;
      }
      code.append(export);
    }
    return names.isEmpty()
        ? null
        : module(
            barrel,
            link(barrel, effects.computeIfAbsent(barrel, this::effectsOf)) + code + "export {};\n");
  }

  private boolean isBarrel(String path) {
    // Every import among the sources comes by here, so the quick tests are first.
    return AssetPaths.name(path).startsWith("index.")
        && FileTypes.isBuiltInScript(path)
        && isOwnScript(path, sources)
        && sources.text(path).contains("export")
        && imports(path).size() > 1
        && outline(path).exports().passesOn()
        && canWait(path)
        && imports(path).stream().anyMatch(this::canWait);
  }

  /**
   * The statement that exports a module's name under an alias, from where it is declared. It is
   * empty if the module lacks the name, which is then that of a type, and null in any doubt.
   */
  private @Nullable String export(String module, String name, String alias, String barrel) {
    ModuleExports exports = outline(module).exports();
    ModuleExports.Origin origin = exports.origin(name);
    String next =
        origin == null || origin.isNamespace() ? null : script(origin.specifier(), module);
    if (exports.has(name)) {
      String further =
          origin != null
                  && next != null
                  && canWait(module)
                  && outline(next).exports().has(origin.name())
              ? export(next, origin.name(), alias, barrel)
              : null;
      return further != null || module.equals(barrel)
          ? further
          : statement(module, name, alias, barrel);
    }
    String found = "";
    for (ModuleExports.Origin star :
        name.equals("default") ? List.<ModuleExports.Origin>of() : exports.stars()) {
      String target = script(star.specifier(), module);
      String behind =
          target == null || !canWait(module) ? null : export(target, name, alias, barrel);
      if (behind != null && !behind.isEmpty()) {
        return behind;
      }
      found = behind == null ? null : found;
    }
    // Nothing is known of the names of CommonJS.
    return exports.isEmpty() && sources.text(module).contains("exports") ? null : found;
  }

  private static String statement(String module, String name, String alias, String barrel) {
    return "export {"
        + name
        + " as "
        + alias
        + "} from "
        + Json.quote(ScriptLinks.relative(barrel, module))
        + ";\n";
  }

  private String effectsOf(String barrel) {
    Set<String> statements = new LinkedHashSet<>();
    addEffects(barrel, barrel, new HashSet<>(), statements);
    return module(barrel, String.join("", statements) + "export {};\n");
  }

  private void addEffects(String module, String barrel, Set<String> seen, Set<String> statements) {
    passed.add(module);
    for (ModuleOutline.Named one : outline(module).imports()) {
      String target = find(one.specifier(), module);
      if (target == null) {
        statements.add(
            Urls.isPath(one.specifier()) ? "" : "import " + Json.quote(one.specifier()) + ";\n");
      } else if (script(one.specifier(), module) != null && canWait(target)) {
        if (seen.add(target)) {
          addEffects(target, barrel, seen, statements);
        }
      } else if (ImportSuffix.of(one.specifier()) == null
          && (one.bare() || sources.types().isScript(target))) {
        // A picture, or a CSS module that is imported for its names, counts only with its code.
        statements.add(link(barrel, target));
      }
    }
  }

  private static String link(String from, String to) {
    return "import " + Json.quote(ScriptLinks.relative(from, to)) + ";\n";
  }

  /** It lies beside the barrel, so that the same aliases hold. */
  private String module(String barrel, String code) {
    String path = AssetPaths.withExtension(barrel, Hashes.sha256(code).substring(0, 10) + ".js");
    supply.accept(path, code);
    return path;
  }

  private boolean canWait(String path) {
    return waits.computeIfAbsent(
        path, unused -> outline(path).inert() && knowsImports(path) && !isInRing(path));
  }

  /** A component's scoped styles count only with its code. Any other path must name a source. */
  private boolean knowsImports(String path) {
    return outline(path).imports().stream()
        .allMatch(
            one ->
                !Urls.isPath(one.specifier())
                    || one.specifier().endsWith(".scoped.css")
                    || find(one.specifier(), path) != null);
  }

  private boolean isInRing(String path) {
    return Metafile.postOrder(path, this::imports).stream()
        .anyMatch(other -> other.equals(ANY) || imports(other).contains(path));
  }

  private List<String> imports(String path) {
    return imports.computeIfAbsent(
        path, unused -> path.equals(ANY) ? List.of() : sources.context().ask(IMPORTS.about(path)));
  }

  private ModuleOutline outline(String path) {
    return sources.context().ask(ModuleOutline.OF.about(path));
  }

  private @Nullable String find(String specifier, String importer) {
    return new ScriptImports(sources, configs.apply(importer)).find(specifier, importer);
  }

  /** The site's own script whose code an import takes; null if it takes anything else. */
  private @Nullable String script(String specifier, String importer) {
    String target = ImportSuffix.of(specifier) == null ? find(specifier, importer) : null;
    return target != null && isOwnScript(target, sources) ? target : null;
  }
}
