package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.scripts.ModuleProbe;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles scripts for one job. A method returns null after it has reported errors. */
public final class ScriptCompiler {
  private final Builds builds;
  private final Sources sources;
  private final EsbuildFlags flags;
  private final Map<String, TsConfig> configs = new HashMap<>();

  public ScriptCompiler(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
    this.flags = new EsbuildFlags(sources.settings());
  }

  /** Whether a script has an import or an export. */
  public boolean isModule(String path) throws InterruptedException {
    if (!FileTypes.isBuiltInScript(path)) {
      return true;
    }
    String text = sources.text(path);
    if (!text.contains("import")
        && !text.contains("export")
        && !ScriptImports.loader(path).endsWith("x")) {
      return AssetPaths.type(path).equals("mjs");
    }
    return ModuleProbe.isModule(
        path, text, List.of(config(path).flag()), builds.esbuild(), sources.libraries().root());
  }

  /** Minifies a script alone, so that its top-level names stay global. */
  public @Nullable Asset classic(String path) throws InterruptedException {
    Asset source = sources.code(path);
    boolean minified = Conventions.isMinified(path);
    if (minified && FileTypes.isJavaScript(path)) {
      return builds.mapped(source);
    }
    // Lowering adds top-level helpers. Minified in the same pass, they would be globals like "a".
    List<String> lowering =
        flags.forScripts(minified ? EsbuildFlags.Minify.WHITESPACE : EsbuildFlags.Minify.NOT);
    lowering.add("--loader=" + ScriptImports.loader(path));
    if (!FileTypes.isJavaScript(path)) {
      lowering.add(config(path).flag());
    }
    Asset lowered = builds.transform(source, lowering, true);
    return lowered == null || minified || !sources.settings().minify()
        ? lowered
        : builds.transform(lowered, flags.common(EsbuildFlags.Minify.FULLY), false);
  }

  /** Bundles a module and its imports into a function that runs at once, as a classic script. */
  public Builds.@Nullable Result bundleAsClassic(String entry) throws InterruptedException {
    return bundle(List.of(entry), new Linking.IntoClassic());
  }

  /** Bundles modules together. What they share or import lazily goes into chunks. */
  public Builds.@Nullable Result bundleAsModules(List<String> entries) throws InterruptedException {
    return bundle(entries, new Linking.IntoModules());
  }

  /** Compiles a module whose imports of published files stay imports. */
  public @Nullable Asset moduleAlone(String path, Predicate<String> isPublished)
      throws InterruptedException {
    return Builds.only(bundle(List.of(path), new Linking.Alone(isPublished)));
  }

  private Builds.@Nullable Result bundle(List<String> entries, Linking linking)
      throws InterruptedException {
    sources.libraries().createFolders();
    TsConfig config = config(entries.get(0));
    List<String> all =
        flags.forScripts(
            entries.size() == 1
                ? EsbuildFlags.Minify.of(entries.get(0))
                : EsbuildFlags.Minify.FULLY);
    all.addAll(linking.flags());
    all.add(config.flag());
    FileLoader files = new FileLoader(builds, FileLoader.Target.SCRIPT);
    GraphPlugin plugin =
        new GraphPlugin(
            files, new ScriptResolver(files, new ScriptImports(sources, config), linking));
    boolean alone = linking instanceof Linking.Alone;
    Builds.Result result =
        builds.bundle(entries, all, plugin, sources.settings().watching() && !alone);
    for (String path : files.loaded()) {
      if (!alone && !entries.contains(path)) {
        builds.took(path);
      }
    }
    return result;
  }

  private TsConfig config(String path) throws InterruptedException {
    TsConfig config = configs.get(path);
    if (config == null) {
      config = TsConfig.nearest(path, sources, builds.esbuild());
      configs.put(path, config);
    }
    return config;
  }
}
