package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.bundler.imports.ImportChains;
import dev.assetline.web.internal.bundler.imports.LinkedTwins;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.packages.DiskReads;
import dev.assetline.web.internal.bundler.packages.DroppedSheets;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LibraryChains;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a successful run of esbuild has made, on its way to becoming files of the site. */
final class Bundle {
  final Bundling.Run run;

  /** The scripts by esbuild's names. */
  final Map<String, Asset> scripts;

  /** The stylesheet that each live placeholder stands for. */
  final Map<String, String> sheets;

  /** The plain name of each entry's output. */
  final Map<String, String> published = new HashMap<>();

  private final Sources sources;
  private final BundleTarget target;

  private Bundle(Bundling.Run run, Sources sources, BundleTarget target) {
    this.run = run;
    this.sources = sources;
    this.target = target;
    FileLoader files = run.files();
    scripts = EsbuildOutput.assets(run.result(), files);
    sheets = files.sheets().used(scripts, run.meta(), files);
  }

  /** Whether wrapping may have kept a module alive that has one of the sheets. */
  boolean mayHaveDeadSheets() {
    return target.splits()
        && run.meta().inputs().entrySet().stream()
            .anyMatch(
                module ->
                    module.getValue().stream()
                        .anyMatch(one -> one.target().equals(module.getKey())))
        && DroppedSheets.mayBeBehindStar(
            sheets.keySet(), run.meta(), root(), run.libraries().reads());
  }

  /** Forgets the sheets that only such modules import as a run has dropped. */
  void dropSheets(Metafile of) {
    sheets
        .keySet()
        .removeAll(DroppedSheets.among(sheets.keySet(), of, root(), run.libraries().reads()));
  }

  private Path root() {
    return Path.of(run.files().places().root());
  }

  /** Records what the run has read, and reports what it has said. Null if it has failed. */
  static @Nullable Bundle of(
      Bundling.Run run,
      Builds builds,
      List<String> entries,
      BundleTarget target,
      boolean minified) {
    Sources sources = builds.sources();
    FileLoader files = run.files();
    if (target.takesLibraries()) {
      DiskReads reads = run.libraries().reads();
      reads.addAll(run.meta(), Path.of(files.places().root()), sources.settings().hasMaps());
      // So that a watch notices the cure.
      run.errors().stream()
          .filter(error -> error.line() > 0 && !EsbuildPlugin.isSupplied(error.file()))
          .forEach(error -> reads.add(run.file(error.file())));
      files.imports().loaded().stream()
          .filter(path -> !entries.contains(path))
          .forEach(builds::took);
    }
    if (!builds.report(run.result(), files, entries.get(0)) || !staysInside(run.meta(), files)) {
      return null;
    }
    // It reads every source, so each save in a watch would have to bundle again.
    if (!sources.settings().isHot()) {
      LinkedTwins.warn(files.imports().loaded(), sources);
    }
    Bundle bundle = new Bundle(run, sources, target);
    entries.forEach(
        entry -> bundle.published.put(builds.outputStem(entry) + ".js", builds.outputName(entry)));
    Map<String, String> replacements =
        target.takesLibraries() ? bundle.replacements(minified) : Map.of();
    bundle.scripts.replaceAll((path, script) -> EsbuildOutput.replaced(script, replacements));
    bundle.scripts.replaceAll(
        (path, script) -> script.withEdits(Defines.fillIn(script.text(), sources)));
    return bundle;
  }

  /** A jar's script must not bring in whatever else lies on this machine. */
  private static boolean staysInside(Metafile meta, FileLoader files) {
    FilePlaces places = files.places();
    for (Map.Entry<String, List<Metafile.Import>> input : meta.inputs().entrySet()) {
      for (Metafile.Import one :
          input.getKey().contains(Jars.UNPACKED) ? input.getValue() : List.<Metafile.Import>of()) {
        if (!one.external()
            && !one.target().startsWith(Metafile.DISABLED)
            && !one.target().startsWith("<")
            && places.pathOfName(one.target()) == null) {
          files
              .sources()
              .report(
                  FileLoader.unsupplied(one.written())
                      .in(requireNonNull(places.pathOfName(input.getKey()))));
          return false;
        }
      }
    }
    return true;
  }

  private Map<String, String> replacements(boolean minified) {
    Map<String, String> replacements = new HashMap<>();
    // What is left of these is spelled in a way that we do not edit, such as import.meta["url"].
    replacements.put(Defines.UNSEEN, target.splits() ? "import.meta.url" : ScriptEdits.OUTPUT_URL);
    Path root = root();
    // Code that is not minified names its files, whose places differ from machine to machine.
    for (String folder :
        minified || !sources.settings().purpose().isOptimized()
            ? List.<String>of()
            : run.libraries().packageFolders()) {
      if (Objects.equals(root.getRoot(), Path.of(folder).getRoot())) {
        String name =
            root.relativize(Path.of(folder)).toString().replace(File.separatorChar, '/') + "/";
        replacements.put("// " + name, "// " + Libraries.FOLDER);
        replacements.put("  \"" + name, "  \"" + Libraries.FOLDER);
      }
    }
    return replacements;
  }

  ChunkStyles styles() {
    ChunkStyles styles =
        new ChunkStyles(run.meta(), sheets, run.libraries().views(), target.splits());
    styles.assign(published.keySet(), sources);
    return styles;
  }

  /** Tells each entry's output how the libraries have come into a run's bundle, for the report. */
  void explainLibraries(Bundling.Run whole, List<String> entries) {
    LibraryChains chains =
        ImportChains.of(whole.meta(), entries, whole.files().places()::pathOfName);
    scripts.replaceAll(
        (path, script) ->
            published.containsKey(path) ? script.with(LibraryChains.KEY, chains) : script);
  }

  /**
   * Names and links the chunks.
   *
   * @param libraries the files of the layer that each output loads at once
   * @param withTable whether lazy imports find their chunks' names in a file of their own
   */
  Builds.Result link(Map<String, List<String>> libraries, boolean withTable) {
    ChunkStyles styles = styles();
    FilePlaces places = run.files().places();
    return new Builds.Result(
        new Chunks(run.meta(), styles, published, places, scripts, libraries).link(withTable),
        styles.files(),
        sources.settings().isHot() ? styles.neededByModules(places) : Map.of(),
        run.files().imports(),
        run.meta(),
        run.libraries().reads());
  }
}
