package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The stylesheets that the scripts of one build import. That build holds only an empty script for
 * each, and other jobs compile them. So an edit of a stylesheet does not touch the scripts.
 */
public final class ImportedSheets {
  /** What do these stylesheets add up to, as the imports of a script? */
  public static final Query<List<String>, Outputs> JOINED = Query.named("join the imported styles");

  /** The script that exports the names of a CSS module's classes. */
  private static final Query<String, String> CLASSES = Query.named("list the classes of");

  private static final String PLACEHOLDER = EsbuildPlugin.VIRTUAL + "sheet/";

  private static final Pattern SCOPE = Pattern.compile(Language.SCOPE + "(\\w+)");

  private final Map<String, String> byModule = new HashMap<>();

  /** For a CSS module, whether each import of it is for its names. Then it goes if they do. */
  private final Map<String, Boolean> onlyForNames = new HashMap<>();

  public static void addTo(Pipeline.Builder builder, Function<Context, Builds> builds) {
    builder
        .answer(JOINED, (sheets, context) -> join(sheets, builds.apply(context)))
        .answer(CLASSES, (path, context) -> new StyleCompiler(builds.apply(context)).classes(path));
  }

  private static Outputs join(List<String> sheets, Builds builds) throws InterruptedException {
    return builds.outputs(new StyleCompiler(builds).joinImported(sheets));
  }

  /** What esbuild gets for a stylesheet; null after errors were reported. */
  @Nullable Answer load(String path, FileLoader files) {
    if (!FileTypes.isCssModule(path)) {
      return placeholder(path, path, files);
    }
    String id = PLACEHOLDER + path + ".css";
    files.supplyModule(id, placeholder(id, path, files));
    String classes = files.sources().context().askAll(List.of(CLASSES.about(path))).get(0);
    return classes == null
        ? null
        : files.contents("import " + Json.quote(id) + ";\n" + classes, "js");
  }

  void imported(String cssModule, boolean forNames) {
    onlyForNames.merge(cssModule, forNames, Boolean::logicalAnd);
  }

  /** The stylesheets that count only with some module's code, of which none is left. */
  private Set<String> withoutTheirCode(Collection<Asset> scripts, Metafile meta, FileLoader files) {
    Set<String> dead = new HashSet<>();
    Map<String, String> scopes = new HashMap<>();
    for (String sheet : byModule.values()) {
      String component = Components.scopeOf(sheet, files.sources().types());
      if (onlyForNames.getOrDefault(sheet, false)) {
        dead.add(sheet);
      } else if (component != null) {
        scopes.put(sheet, Language.scopeId(component));
      }
    }
    for (Metafile.Output output :
        dead.isEmpty() ? List.<Metafile.Output>of() : meta.outputs().values()) {
      for (String name : output.modules()) {
        if (!FileTypes.isBuiltInScript(name) && !output.blank().contains(name)) {
          dead.remove(files.places().pathOfName(name));
        }
      }
    }
    // An unused component leaves its wrapper, but not its scope.
    Set<String> held = new HashSet<>();
    for (Asset script : scopes.isEmpty() ? List.<Asset>of() : scripts) {
      SCOPE.matcher(script.text()).results().forEach(scope -> held.add(scope.group(1)));
    }
    scopes.values().removeAll(held);
    dead.addAll(scopes.keySet());
    return dead;
  }

  private Answer placeholder(String module, String sheet, FileLoader files) {
    byModule.put(module, sheet);
    // For real CSS, esbuild would work out the order of all sheets for each lazy import.
    return files.contents("export default {};", "js");
  }

  /** The stylesheets that count, by esbuild's names for their placeholders. */
  Map<String, String> used(Map<String, Asset> outputs, Metafile meta, FileLoader files) {
    FilePlaces places = files.places();
    Set<String> live = new HashSet<>(byModule.values());
    // A watch's stubs stand for all modules, whether they are used or not.
    live.removeAll(
        files.sources().settings().purpose().isOptimized()
            ? withoutTheirCode(outputs.values(), meta, files)
            : Set.of());
    Map<String, String> used = new HashMap<>();
    for (String name : live.isEmpty() ? Set.<String>of() : meta.inputs().keySet()) {
      String sheet = FileTypes.isBuiltInScript(name) ? null : byModule.get(places.pathOfName(name));
      if (sheet != null && live.contains(sheet)) {
        used.put(name, sheet);
      }
    }
    return used;
  }
}
