package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.web.internal.bundler.imports.LinkedTwins;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.bundler.order.SharedChunks;
import dev.assetline.web.internal.bundler.packages.DiskReads;
import dev.assetline.web.internal.bundler.packages.DroppedSheets;
import dev.assetline.web.internal.bundler.packages.Fetching;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LibraryChains;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One build of scripts. The first attempt takes every quick way. Where its result shows that one of
 * them does not fit, another attempt goes without.
 */
final class Bundling {

  /**
   * Files that are neither scripts nor JSON, in Go's dialect, which cannot say "not" more briefly.
   */
  private static final String NO_SCRIPT =
      "(?:[^sxn]|[^jt]s|[^s]x|[^.cm][jt]s|[^.][cm][jt]s|[^.][jt]sx|[^jt]sx|[^o]n|[^s]on|[^j]son|[^.]json)$";

  private final Builds builds;
  private final Sources sources;
  private final List<String> entries;
  private final BundleTarget bundleTarget;
  private final List<String> flags;
  private final @Nullable ResolveLoadHook hook;
  private final BuildConfigs configs;
  private final EvaluationOrder order = new EvaluationOrder();
  private final Set<String> unpacked = new HashSet<>();

  /** The scripts of libraries that esbuild must not read by itself. */
  private final Set<String> loadedByUs = new TreeSet<>();

  private boolean keepsEntryWhole;
  private boolean passesBarrels = true;
  private boolean mayReadSources;
  private boolean lenient;

  private record Attempt(
      EsbuildResult result,
      FileLoader files,
      LibraryResolver libraries,
      @Nullable DiskReading disk) {}

  Bundling(
      Builds builds,
      List<String> entries,
      BundleTarget bundleTarget,
      List<String> flags,
      @Nullable ResolveLoadHook hook) {
    this.builds = builds;
    this.sources = builds.sources();
    this.entries = entries;
    this.bundleTarget = bundleTarget;
    this.flags = flags;
    this.hook = hook;
    this.configs = new BuildConfigs(entries, builds.kinds());
    this.keepsEntryWhole = bundleTarget instanceof BundleTarget.IntoModules && entries.size() == 1;
    // Only where no path shows in the output, which must not depend on where the sources are.
    this.mayReadSources =
        flags.contains("--minify")
            && sources.settings().purpose().isOptimized()
            && !configs.main().hasReferences()
            && (bundleTarget instanceof BundleTarget.IntoModules
                || (bundleTarget instanceof BundleTarget.IntoClassic classic
                    && classic.globals().isEmpty()));
  }

  /** Null after errors were reported. */
  Builds.@Nullable Result run() throws InterruptedException {
    try {
      return attempts();
    } catch (RuntimeException e) {
      throw Findings.blame(e, entries.get(0));
    }
  }

  private Builds.@Nullable Result attempts() throws InterruptedException {
    while (true) {
      Attempt attempt = attempt(builds.outputNames(entries));
      Metafile meta = Metafile.parse(attempt.result.metafile());
      if (!(attempt.result.failed()
          ? retryAfterFailure(attempt)
          : retryForBetterResult(attempt, meta))) {
        return finish(attempt, meta);
      }
    }
  }

  private Attempt attempt(Map<String, String> starts) throws InterruptedException {
    FileLoader files =
        new FileLoader(builds, new ScriptLoader(builds, entries, configs, order, bundleTarget));

    Set<String> packed =
        bundleTarget.takesLibraries() ? sources.libraries().jars().packed() : new HashSet<>();
    packed.removeAll(unpacked);
    LibraryResolver libraries =
        new LibraryResolver(files, packed, passesBarrels, lenient, bundleTarget.takesLibraries());
    DiskReading disk = mayReadSources && order.isNatural() ? DiskReading.of(sources, files) : null;
    LazyImports lazy =
        bundleTarget instanceof BundleTarget.IntoModules
            ? new LazyImports(files, keepsEntryWhole ? entries.get(0) : null)
            : null;
    GraphPlugin plugin =
        new GraphPlugin(
            files,
            new ScriptResolver(builds, files, configs, bundleTarget, libraries),
            libraries,
            lazy,
            hook);
    List<String> all = new ArrayList<>(flags);
    Collections.addAll(
        all, configs.main().flag(), "--metafile", "--bundle", "--outdir=.", "--allow-overwrite");
    if (bundleTarget.takesLibraries()) {
      all.addAll(0, Defines.FOR_LIBRARIES);
    }
    all.addAll(new EsbuildFlags(sources).forBundles());
    all.addAll(bundleTarget.flags());
    entries.forEach(entry -> all.addAll(builds.sparingWarnings(entry)));
    if (keepsEntryWhole) {
      // A lazy module would wait for an entry that may be waiting for it.
      all.add("--supported:top-level-await=false");
    }
    StringJoiner supplied = new StringJoiner("|").add(NO_SCRIPT);
    for (Language language : sources.types().languages()) {
      for (String extension : language.hasModules() ? language.extensions() : Set.<String>of()) {
        supplied.add("\\." + extension + "\\.[jt]s$");
      }
    }
    for (String file : loadedByUs) {
      supplied.add("^" + Esbuild.quoted(file) + "$");
    }
    Esbuild.Request request =
        new Esbuild.Request(
            starts,
            all,
            files.places().root(),
            bundleTarget.takesLibraries() ? libraries.packageFolders() : List.of(),
            bundleTarget.takesLibraries() ? libraries.importsToAskAbout(configs.main()) : "",
            bundleTarget.takesLibraries() ? supplied.toString() : "");
    request = disk == null ? request : disk.applyTo(request);
    boolean again =
        sources.settings().purpose().isRepeated()
            && (bundleTarget instanceof BundleTarget.IntoClassic
                || bundleTarget instanceof BundleTarget.IntoModules);
    return new Attempt(
        again ? builds.esbuild().rebuild(request, plugin) : builds.esbuild().build(request, plugin),
        files,
        libraries,
        disk);
  }

  /** Finds what the new packages need in turn, without reading the whole app for each level. */
  private void fetchFurther(Fetching first) throws InterruptedException {
    for (Fetching last = first; !last.importers().isEmpty(); ) {
      Map<String, String> starts = new TreeMap<>();
      last.importers().forEach(file -> starts.put("" + starts.size(), AssetUrls.of(file)));
      last = attempt(starts).libraries.fetching();
      if (!last.catchUp()) {
        return;
      }
    }
  }

  private boolean unpacks(Attempt attempt) throws InterruptedException {
    sources.libraries().jars().unpackWithDependencies(attempt.libraries.wanted());
    boolean fetched = attempt.libraries.fetching().catchUp();
    fetchFurther(attempt.libraries.fetching());
    return unpacked.addAll(attempt.libraries.wanted()) || fetched;
  }

  /** Whether a failed attempt has shown how another may do better, or at least explain better. */
  private boolean retryAfterFailure(Attempt attempt) throws InterruptedException {
    for (Diagnostic error : attempt.result.messages()) {
      // A package.json may send an import on to any other package.
      if (error.message().startsWith("Could not resolve \"")
          && error.file().contains(Libraries.FOLDER)) {
        attempt.libraries.wanted().addAll(sources.libraries().jars().packed());
        attempt
            .libraries
            .fetching()
            .suspect(DiskReads.fileOf(error.file(), Path.of(attempt.files.places().root())));
      }
    }
    if (!failsAnyway(attempt) && unpacks(attempt)) {
      return true;
    }
    boolean changed = attempt.disk != null;
    mayReadSources = false;
    List<Diagnostic> messages = new ArrayList<>();
    for (Diagnostic error : attempt.result.messages()) {
      Diagnostic placed = attempt.files.trace(error);
      messages.add(placed);
      if (!lenient
          && error.message().startsWith("Could not resolve \"")
          && (EsbuildPlugin.isSupplied(error.file()) || error.message().contains(" \"."))) {
        lenient = true;
        changed = true;
      }
      if (error.isError() && keepsEntryWhole && error.message().startsWith("Top-level await")) {
        keepsEntryWhole = false;
        return true;
      }
      if (error.isError()
          && passesBarrels
          && (error.message() + error.file()).contains(EsbuildPlugin.VIRTUAL + "barrel")) {
        passesBarrels = false;
        return true;
      }
      if (error.isError()
          && Libraries.isLibraryPath(placed.file())
          && sources.exists(placed.file())
          && !error.message().startsWith("Could not resolve \"")) {
        changed |= loadedByUs.add(sources.libraries().file(placed.file()).toString());
      }
    }
    return order.unwrapWaiting(messages) || changed;
  }

  /**
   * Whether a script that nothing loads has a fault that no package mends. Such a script is mostly
   * one for Node.js, and its packages are tools.
   */
  private boolean failsAnyway(Attempt attempt) {
    return sources.isForgiving()
        && attempt.libraries.wanted().isEmpty()
        && attempt.result.messages().stream()
            .anyMatch(
                message ->
                    message.isError()
                        && !LibraryResolver.isPostponement(message)
                        && !message.file().contains(Libraries.FOLDER));
  }

  /** Whether an attempt that has succeeded must be done again all the same. */
  private boolean retryForBetterResult(Attempt attempt, Metafile meta) throws InterruptedException {
    if (unpacks(attempt)) {
      return true;
    }
    if (attempt.disk != null && !attempt.disk.confirm(attempt.result, meta)) {
      mayReadSources = false;
      return true;
    }
    boolean libraries = false;
    Map<String, String> own = new HashMap<>();
    for (String name : meta.inputs().keySet()) {
      boolean onDisk = !EsbuildPlugin.isSupplied(name);
      String path = onDisk && attempt.disk == null ? null : attempt.files.places().pathOfName(name);
      if (path != null && !EsbuildPlugin.isVirtual(path) && !Libraries.isLibraryPath(path)) {
        own.put(name, path);
      } else {
        libraries |= onDisk;
      }
    }
    if (libraries
        && EsbuildOutput.contains(attempt.result, Defines.UNSEEN)
        && takesCare(attempt, meta)) {
      return true;
    }
    own.values().removeIf(path -> !sources.types().isScript(path));
    return !order.isChecked() && reorders(attempt, meta, own, libraries);
  }

  /** {@code own} has the path of each of the site's own scripts, by its name in the build. */
  private boolean reorders(
      Attempt attempt, Metafile meta, Map<String, String> own, boolean libraries) {
    List<String> ofEntries = new ArrayList<>();
    List<String> starts = new ArrayList<>();
    for (Map.Entry<String, Metafile.Output> output : meta.outputs().entrySet()) {
      String start = output.getValue().entryPoint();
      if (start != null && output.getKey().endsWith(".js")) {
        boolean entry = entries.contains(own.getOrDefault(start, ""));
        if (entry) {
          ofEntries.add(output.getKey());
        }
        // An entry that is kept whole is in order. Lazy modules nearly always share some code, and
        // a second build of the libraries takes long.
        if (entry ? !keepsEntryWhole : !libraries) {
          starts.add(output.getKey());
        }
      }
    }
    SharedChunks shared =
        new SharedChunks(
            meta,
            ofEntries,
            keepsEntryWhole,
            name -> own.containsKey(name) ? own.get(name) : libraryWithEffects(name, attempt),
            sources);
    boolean again = order.wrapIfWrong(meta, own, starts, shared);
    for (String path : order.wrapped()) {
      if (Libraries.isLibraryPath(path)) {
        loadedByUs.add(sources.libraries().file(path).toString());
      }
    }
    return again;
  }

  /** The path of a library's script whose package does not vouch for it; null for other modules. */
  private @Nullable String libraryWithEffects(String name, Attempt attempt) {
    if (EsbuildPlugin.isSupplied(name)
        || name.startsWith(Metafile.DISABLED)
        || !FileTypes.isJavaScript(name)) {
      return null;
    }
    Path file = DiskReads.fileOf(name, Path.of(attempt.files.places().root()));
    return attempt.libraries.reads().isFreeOfSideEffects(file)
        ? null
        : sources.libraries().path(file);
  }

  /** Finds the files of libraries that use {@code import.meta}. */
  private boolean takesCare(Attempt attempt, Metafile meta) {
    boolean found = false;
    for (String name : meta.inputs().keySet()) {
      Path file =
          EsbuildPlugin.isSupplied(name)
              ? null
              : DiskReads.fileOf(name, Path.of(attempt.files.places().root()));
      String text = file == null ? "" : attempt.libraries.reads().text(file);
      if (text.contains("meta") && Import.mayBeInExpression(text)) {
        found |= loadedByUs.add(String.valueOf(file));
      }
    }
    return found;
  }

  private Builds.@Nullable Result finish(Attempt attempt, Metafile meta) {
    FileLoader files = attempt.files;
    Path root = Path.of(files.places().root());
    DiskReads reads = attempt.libraries.reads();
    if (bundleTarget.takesLibraries()) {
      reads.addAll(meta, root, sources.settings().hasMaps());
      for (Diagnostic message : attempt.result.messages()) {
        // So that a watch notices the cure.
        if (message.isError() && message.line() > 0 && !EsbuildPlugin.isSupplied(message.file())) {
          reads.add(DiskReads.fileOf(message.file(), root));
        }
      }
    }
    boolean good =
        builds.report(attempt.result, files, entries.get(0)) && staysInside(meta, files.places());
    if (bundleTarget.takesLibraries()) {
      for (String path : files.imports().loaded()) {
        if (!entries.contains(path)) {
          builds.took(path);
        }
      }
    }
    if (!good) {
      return null;
    }
    // It reads every source, so each save in a watch would have to bundle again.
    if (!sources.settings().isHot()) {
      LinkedTwins.warn(files.imports().loaded(), sources);
    }
    Map<String, String> published = new HashMap<>();
    for (String entry : entries) {
      published.put(builds.outputStem(entry) + ".js", builds.outputName(entry));
    }
    Map<String, Asset> outputs = EsbuildOutput.assets(attempt.result, files);
    Map<String, String> sheets = files.sheets().takeOut(outputs, meta, files);
    sheets.keySet().removeAll(DroppedSheets.among(sheets.keySet(), meta, root, reads));
    ChunkStyles styles =
        new ChunkStyles(
            meta,
            sheets,
            attempt.libraries.views(),
            bundleTarget instanceof BundleTarget.IntoModules);
    styles.assign(published.keySet(), sources);
    Map<String, String> replacements =
        bundleTarget.takesLibraries() ? replacements(attempt, root) : Map.of();
    outputs.replaceAll((path, script) -> EsbuildOutput.replaced(script, replacements));
    outputs.replaceAll((path, script) -> script.withEdits(Defines.fillIn(script.text(), sources)));
    if (sources.settings().purpose() == BuildPurpose.REPORT) {
      LibraryChains entrances = ImportChains.of(meta, entries, files.places());
      outputs.replaceAll(
          (path, script) ->
              published.containsKey(path) ? script.with(LibraryChains.KEY, entrances) : script);
    }
    return new Builds.Result(
        new Chunks(meta, styles, published, files.places()).link(outputs),
        styles.files(),
        sources.settings().isHot() ? styles.neededByModules(files.places()) : Map.of(),
        files.imports(),
        meta,
        reads);
  }

  private Map<String, String> replacements(Attempt attempt, Path root) {
    Map<String, String> replacements = new HashMap<>();
    // What is left of these is spelled in a way that we do not edit, such as import.meta["url"].
    replacements.put(
        Defines.UNSEEN,
        bundleTarget instanceof BundleTarget.IntoModules
            ? "import.meta.url"
            : bundleTarget instanceof BundleTarget.IntoClassic
                ? ScriptEdits.OUTPUT_URL
                : "(void 0)");
    // Code that is not minified names its files, whose places differ from machine to machine.
    for (String folder :
        flags.contains("--minify") || !sources.settings().purpose().isOptimized()
            ? List.<String>of()
            : attempt.libraries.packageFolders()) {
      if (Objects.equals(root.getRoot(), Path.of(folder).getRoot())) {
        String name =
            root.relativize(Path.of(folder)).toString().replace(File.separatorChar, '/') + "/";
        replacements.put("// " + name, "// " + Libraries.FOLDER);
        replacements.put("  \"" + name, "  \"" + Libraries.FOLDER);
      }
    }
    return replacements;
  }

  /** A jar's script must not bring in whatever else lies on this machine. */
  private boolean staysInside(Metafile meta, FilePlaces places) {
    for (Map.Entry<String, List<Metafile.Import>> input : meta.inputs().entrySet()) {
      for (Metafile.Import one :
          input.getKey().contains(Jars.UNPACKED) ? input.getValue() : List.<Metafile.Import>of()) {
        if (!one.external()
            && !one.target().startsWith(Metafile.DISABLED)
            && !one.target().startsWith("<")
            && places.pathOfName(one.target()) == null) {
          sources.report(
              FileLoader.unsupplied(one.written())
                  .in(requireNonNull(places.pathOfName(input.getKey()))));
          return false;
        }
      }
    }
    return true;
  }
}
