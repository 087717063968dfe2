package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.layer.LibraryProxies;
import dev.assetline.web.internal.bundler.options.BuildConfigs;
import dev.assetline.web.internal.bundler.options.EsbuildFlags;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.bundler.packages.DiskReads;
import dev.assetline.web.internal.bundler.packages.Fetching;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The runs of esbuild for one build of scripts. The first takes every quick way, and is mostly the
 * only one. Each later phase has one cause, and runs at most once.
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
  private final BundleTarget target;
  private final List<String> flags;
  private final @Nullable ResolveLoadHook hook;
  private final BuildConfigs configs;
  private final EvaluationOrder order;
  private final Set<String> unpacked = new HashSet<>();

  /** The scripts of libraries that esbuild must not read by itself. */
  private final Set<String> loadedByUs = new TreeSet<>();

  private boolean passesBarrels = true;
  private boolean lenient;

  /** One run of esbuild. It has {@code proxies} if it leaves the libraries to their layer. */
  record Run(
      EsbuildResult result,
      Metafile meta,
      FileLoader files,
      LibraryResolver libraries,
      @Nullable LibraryProxies proxies) {
    Path file(String name) {
      return DiskReads.fileOf(name, Path.of(files.places().root()));
    }

    List<Diagnostic> errors() {
      return result.messages().stream().filter(Diagnostic::isError).toList();
    }
  }

  Bundling(
      Builds builds,
      List<String> entries,
      BundleTarget target,
      List<String> flags,
      @Nullable ResolveLoadHook hook) {
    this.builds = builds;
    this.sources = builds.sources();
    this.entries = entries;
    this.target = target;
    this.flags = flags;
    this.hook = hook;
    this.configs =
        new BuildConfigs(
            target instanceof BundleTarget.OfLibraries layer ? layer.siteEntries() : entries,
            builds.kinds());
    this.order = new EvaluationOrder(target.splits() && entries.size() > 1);
  }

  /** Null after errors were reported. */
  @Nullable Bundle run() throws InterruptedException {
    try {
      Run run = withPackages();
      if (run.result.failed() && findsWaitingModules(run)) {
        run = withPackages();
        // Only now has each module been tried by itself.
        run = run.result.failed() && findsWaitingModules(run) ? withPackages() : run;
      }
      if (run.result.failed() && givesUpShortcuts(run)) {
        run = withPackages();
      }
      boolean twins = !run.result.failed() && findsTwins(run);
      if ((!run.result.failed() && findsImportMeta(run)) || twins) {
        run = withPackages();
      }
      Bundle bundle = Bundle.of(run, builds, entries, target, flags.contains("--minify"));
      if (bundle != null) {
        Run judge = bundle.mayHaveDeadSheets() ? withoutWrapping() : run;
        // A failed run keeps no module, and so would drop every sheet.
        bundle.dropSheets((judge.result.failed() ? run : judge).meta);
      }
      return bundle;
    } catch (RuntimeException e) {
      throw Findings.blame(e, entries.get(0));
    }
  }

  /**
   * A package is unpacked or fetched only once something has imported it, and may import others in
   * turn. With all of them at hand, this is one run.
   */
  private Run withPackages() throws InterruptedException {
    Run run = runEsbuild(builds.outputNames(entries));
    while (providesPackages(run)) {
      run = runEsbuild(builds.outputNames(entries));
    }
    return run;
  }

  /** Its code would run out of order, but it shows which modules are used. */
  private Run withoutWrapping() throws InterruptedException {
    order.giveUp();
    return runEsbuild(builds.outputNames(entries));
  }

  private Run runEsbuild(Map<String, String> starts) throws InterruptedException {
    FileLoader files =
        new FileLoader(builds, new ScriptLoader(builds, entries, configs, order, target));
    Set<String> packed =
        target.takesLibraries() ? sources.libraries().jars().packed() : new HashSet<>();
    packed.removeAll(unpacked);
    LibraryResolver libraries = new LibraryResolver(files, packed, passesBarrels, lenient, target);
    LibraryProxies proxies =
        target.hasProxies()
            ? new LibraryProxies(
                path ->
                    new LibraryProxies.Script(
                        files.code(path), files.imports(path), configs.of(path).flag()))
            : null;
    GraphPlugin plugin =
        new GraphPlugin(
            files,
            new ScriptResolver(
                builds,
                files,
                configs,
                target,
                libraries,
                proxies,
                proxies != null && order.wrapsFromStarts()),
            libraries,
            target instanceof BundleTarget.IntoModules
                ? new LazyImports(files, entries, order.wrapsFromStarts())
                : null,
            order,
            hook);
    List<String> all = new ArrayList<>(flags);
    Collections.addAll(
        all, configs.main().flag(), "--metafile", "--bundle", "--outdir=.", "--allow-overwrite");
    if (target.takesLibraries()) {
      all.addAll(0, Defines.FOR_LIBRARIES);
    }
    all.addAll(new EsbuildFlags(sources).forBundles());
    all.addAll(target.flags());
    entries.forEach(entry -> all.addAll(builds.sparingWarnings(entry)));
    Esbuild.Request request =
        target.takesLibraries()
            ? new Esbuild.Request(
                starts,
                all,
                files.places().root(),
                libraries.packageFolders(),
                libraries.importsToAskAbout(configs.main()),
                filesToSupply())
            : new Esbuild.Request(starts, all, files.places().root());
    EsbuildResult result =
        sources.settings().purpose().isRepeated() && target.takesLibraries()
            ? builds.esbuild().rebuild(request, plugin)
            : builds.esbuild().build(request, plugin);
    return new Run(result, Metafile.parse(result.metafile()), files, libraries, proxies);
  }

  private String filesToSupply() {
    StringJoiner supplied = new StringJoiner("|").add(NO_SCRIPT);
    for (Language language : sources.types().languages()) {
      for (String extension : language.hasModules() ? language.extensions() : Set.<String>of()) {
        supplied.add("\\." + extension + "\\.[jt]s$");
      }
    }
    loadedByUs.forEach(file -> supplied.add("^" + Esbuild.quoted(file) + "$"));
    return supplied.toString();
  }

  /** Returns whether there are more packages now than a run has seen. */
  private boolean providesPackages(Run run) throws InterruptedException {
    Set<String> wanted = run.libraries.wanted();
    boolean ownFault = false;
    for (Diagnostic error : run.errors()) {
      if (error.file().contains(Libraries.FOLDER) && !LibraryResolver.isPostponement(error)) {
        // A package.json may send an import on to any other package.
        wanted.addAll(sources.libraries().jars().packed());
        run.libraries.fetching().suspect(run.file(error.file()));
      }
      ownFault |=
          !error.file().contains(Libraries.FOLDER) && !LibraryResolver.isPostponement(error);
    }
    // A faulty script that nothing loads is mostly one for Node.js, and its packages are tools.
    if (ownFault && sources.isForgiving() && wanted.isEmpty()) {
      return false;
    }
    sources.libraries().jars().unpackWithDependencies(wanted);
    Fetching last = run.libraries.fetching();
    boolean fetched = last.catchUp();
    // What the new packages need in turn is found without reading the whole app for each level.
    for (boolean more = true; more && !last.importers().isEmpty(); more = last.catchUp()) {
      Map<String, String> starts = new TreeMap<>();
      last.importers().forEach(file -> starts.put("" + starts.size(), AssetUrls.of(file)));
      last = runEsbuild(starts).libraries.fetching();
    }
    return unpacked.addAll(wanted) || fetched;
  }

  private boolean findsWaitingModules(Run run) {
    List<Diagnostic> refusals =
        run.errors().stream()
            .filter(error -> error.sourceLine().contains(EvaluationOrder.SELF))
            .toList();
    refusals.forEach(error -> order.letWait(run.files.trace(error).file()));
    return !refusals.isEmpty() && target instanceof BundleTarget.IntoModules;
  }

  /** The slower ways accept more, and explain better what they do not. */
  private boolean givesUpShortcuts(Run run) {
    lenient = true;
    for (Diagnostic error : run.errors()) {
      passesBarrels &= !(error.message() + error.file()).contains(LibraryResolver.VIEW);
      String path = run.files.trace(error).file();
      if (Libraries.isLibraryPath(path) && sources.exists(path)) {
        loadedByUs.add(sources.libraries().file(path).toString());
      }
    }
    return target.takesLibraries()
        && run.proxies == null
        && (!passesBarrels || !loadedByUs.isEmpty() || run.libraries.wasAsked());
  }

  /** Whether a package is there twice, since one of its importers has passed its barrel by. */
  private boolean findsTwins(Run run) {
    Set<Path> twins = run.libraries.twins();
    boolean found =
        !twins.isEmpty()
            && run.meta.inputs().keySet().stream()
                .anyMatch(
                    name -> !EsbuildPlugin.isSupplied(name) && twins.contains(run.file(name)));
    passesBarrels &= !found;
    return found;
  }

  /** Finds the files of libraries that use {@code import.meta}, which we must edit. */
  private boolean findsImportMeta(Run run) {
    boolean found = false;
    for (String name :
        EsbuildOutput.contains(run.result, Defines.UNSEEN)
            ? run.meta.inputs().keySet()
            : Set.<String>of()) {
      String text =
          EsbuildPlugin.isSupplied(name) ? "" : run.libraries.reads().text(run.file(name));
      if (text.contains("meta") && Import.mayBeInExpression(text)) {
        found |= loadedByUs.add(run.file(name).toString());
      }
    }
    return found;
  }
}
