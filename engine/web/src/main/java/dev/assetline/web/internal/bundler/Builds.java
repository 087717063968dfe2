package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.imports.EsbuildAdvice;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.packages.DiskReads;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One job's runs of esbuild. A method returns null after it has reported errors. */
public final class Builds {
  private final Sources sources;
  private final Esbuild esbuild;
  private final Notes.Taker notes;
  private final ScriptKinds kinds;
  private final Map<String, String> otherNames;

  /**
   * What a build of scripts has made.
   *
   * @param outputs by their paths
   * @param styles the stylesheets that go into each file which comes with them, by its plain name
   * @param lazyStyles in a watch, those files that each lazily imported module needs
   * @param libraries what esbuild has read by itself
   */
  public record Result(
      Map<String, Asset> outputs,
      Map<String, List<String>> styles,
      Map<String, List<String>> lazyStyles,
      ImportGraph imports,
      Metafile meta,
      DiskReads libraries) {
    /** The name in {@link #styles} for the output of an entry. */
    public String stylesOf(String script) {
      String second = ChunkStyles.secondName(script);
      return styles.containsKey(second) ? second : AssetPaths.withExtension(script, "css");
    }
  }

  public Builds(Sources sources, Esbuild esbuild) {
    this(sources, esbuild, new Notes.Taker(), new HashMap<>());
  }

  private Builds(
      Sources sources, Esbuild esbuild, Notes.Taker notes, Map<String, String> otherNames) {
    this.notes = notes;
    this.otherNames = otherNames;
    this.sources = sources;
    this.esbuild = esbuild;
    this.kinds = new ScriptKinds(sources, esbuild);
  }

  /** The same job's runs, reporting to another of its views. */
  public Builds in(Sources view) {
    return new Builds(view, esbuild, notes, otherNames);
  }

  public ScriptKinds kinds() {
    return kinds;
  }

  /** What a stylesheet's own job has made; null if it has no such job, or that made nothing. */
  @Nullable Asset compiledEntry(String path) {
    boolean hasJob =
        (sources.conventions().isEntry(path)
                || (FileTypes.isCss(path) && !Libraries.isLibraryPath(path)))
            && !sources.settings().layout().startsAtPages()
            && sources.settings().packages().sharedAt(path) == null;
    List<Asset> files =
        hasJob ? sources.context().ask(Outputs.OF_SOURCE.about(path)).files() : List.of();
    return files.isEmpty() ? null : files.get(0);
  }

  /** The job's result, which is one file. With null, it has reported errors instead. */
  public Outputs outputs(@Nullable Asset file) {
    return file == null
        ? new Outputs(List.of(), List.of(), notes.notes(), false)
        : Outputs.of(file, notes);
  }

  public Sources sources() {
    return sources;
  }

  Esbuild esbuild() {
    return esbuild;
  }

  public Notes.Taker notes() {
    return notes;
  }

  /** Notes that a file is now part of another. */
  public void took(String path) {
    if (sources.types().isScript(path) && !Libraries.isLibraryPath(path)) {
      notes.took(path);
    }
  }

  public static @Nullable Asset only(@Nullable Result result) {
    return result == null ? null : result.outputs().values().iterator().next();
  }

  /** The asset with a map if maps are on: its own, or one that leads it to itself. */
  Asset mapped(Asset asset) {
    return !sources.settings().hasMaps() || asset.sourceMap().isPresent()
        ? asset
        : asset.withSourceMap(SourceMap.identity(asset.path(), asset.text()));
  }

  /** The text as esbuild takes it, which then composes its map with the earlier one. */
  static String withInlineMap(Asset asset) {
    if (asset.sourceMap().isEmpty()) {
      return asset.text();
    }
    byte[] json = EncodedMap.of(asset.sourceMap().get()).withSources(AssetUrls::of).toBytes();
    return MapComment.append(asset.text(), FileTypes.isCss(asset.path()), MapComment.dataUrl(json));
  }

  /** See {@link Esbuild#sparingWarnings}. Only an entry can be known before the build. */
  List<String> sparingWarnings(String entry) {
    return EsbuildPlugin.isVirtual(entry)
            || !sources.exists(entry)
            || sources.read(entry).size() < 50_000
        ? List.of()
        : Esbuild.sparingWarnings(sources.text(entry));
  }

  /** Compiles one script without following its imports. */
  public @Nullable Asset transform(Asset script, List<String> flags, boolean warn)
      throws InterruptedException {
    String path = script.path();
    flags.add("--sourcefile=" + AssetUrls.of(path));
    EsbuildResult result = esbuild.transform(withInlineMap(script), flags);
    for (Diagnostic message : result.messages()) {
      if (warn || message.isError()) {
        report(message.line() > 0 ? message.in(path) : message);
      }
    }
    if (result.failed()) {
      return null;
    }
    byte[] map = result.files().get(EsbuildResult.MAP);
    return Asset.of(path, Content.of(requireNonNull(result.files().get(EsbuildResult.CODE))))
        .withSourceMap(map == null ? null : EsbuildOutput.map(map, path, UnaryOperator.identity()));
  }

  /** Reports what a build has to say, and returns whether it has succeeded. */
  boolean report(EsbuildResult result, FileLoader files, String entry) {
    files.styles().links().reportUnserved(entry);
    for (Diagnostic message : result.messages()) {
      // After a file that could not be supplied, missing exports are only echoes.
      boolean echo = files.failed() && message.message().contains("matching export");
      if (!echo
          && !LibraryResolver.isPostponement(message)
          && !LazyImports.isAboutWrapper(message)) {
        report(files.trace(message));
      }
    }
    return !result.failed() && !files.failed();
  }

  /** Gives an entry's output another plain name than the conventions do. */
  public void rename(String entry, String output) {
    otherNames.put(entry, output);
  }

  /** The path of an entry's output in a {@link Result}, without the ".js" or ".css" at its end. */
  public String outputStem(String entry) {
    String name = outputName(entry);
    return AssetPaths.type(name).equals("js") || !FileTypes.isJavaScript(name)
        ? AssetPaths.withExtension(name, "")
        : name;
  }

  String outputName(String entry) {
    String usual =
        sources.types().isScript(entry)
            ? sources.conventions().outputName(entry)
            : Libraries.published(entry);
    return otherNames.getOrDefault(entry, usual);
  }

  Map<String, String> outputNames(List<String> entries) {
    Map<String, String> names = new TreeMap<>();
    for (String entry : entries) {
      String rival = names.put(outputStem(entry), AssetUrls.of(entry));
      if (rival != null) {
        throw new AssetException(
            Diagnostic.error(
                    "Two sources lead to this one path: "
                        + AssetUrls.path(rival)
                        + " and "
                        + entry
                        + ".")
                .in(sources.types().compiledName(entry))
                .withCure("Rename or exclude one of them."));
      }
    }
    return names;
  }

  private void report(Diagnostic message) {
    sources.report(EsbuildAdvice.added(message, sources));
  }
}
