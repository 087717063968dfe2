package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One job's runs of esbuild. A method returns null after it has reported errors. */
public final class Builds {
  private final Sources sources;
  private final Esbuild esbuild;
  private final Notes.Taker notes = new Notes.Taker();

  /** What a build made, by output path, and the sorted paths of the files that went into it. */
  public record Result(Map<String, Asset> outputs, Set<String> inputs) {}

  public Builds(Sources sources, Esbuild esbuild) {
    this.sources = sources;
    this.esbuild = esbuild;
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
    if (FileTypes.isJavaScript(path) && !Libraries.isLibraryPath(path)) {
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

  /** Compiles one script without following its imports. */
  @Nullable Asset transform(Asset script, List<String> flags, boolean warn)
      throws InterruptedException {
    String path = script.path();
    flags.add("--sourcefile=" + AssetUrls.of(path));
    EsbuildResult result = esbuild.transform(FileLoader.withInlineMap(script), flags);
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
        .withSourceMap(map == null ? null : EsbuildOutput.map(map, path));
  }

  /** Bundles entries. With {@code keep}, esbuild keeps what it has parsed for the next time. */
  @Nullable Result bundle(
      List<String> entries, List<String> flags, GraphPlugin plugin, boolean keep)
      throws InterruptedException {
    FileLoader files = plugin.files();
    Collections.addAll(flags, "--bundle", "--outdir=.", "--allow-overwrite", "--preserve-symlinks");
    Esbuild.Request request = new Esbuild.Request(outputNames(entries), flags, files.root());
    EsbuildResult result = keep ? esbuild.rebuild(request, plugin) : esbuild.build(request, plugin);
    for (Diagnostic message : result.messages()) {
      // After a file that could not be supplied, missing exports are only echoes.
      if (!files.failed() || !message.message().contains("matching export")) {
        report(files.trace(message));
      }
    }
    return result.failed() || files.failed()
        ? null
        : new Result(EsbuildOutput.assets(result, files), files.loaded());
  }

  private Map<String, String> outputNames(List<String> entries) {
    Map<String, String> names = new TreeMap<>();
    for (String entry : entries) {
      String rival = names.put(AssetPaths.withExtension(entry, ""), AssetUrls.of(entry));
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
