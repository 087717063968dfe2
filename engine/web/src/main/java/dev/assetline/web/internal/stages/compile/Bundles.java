package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.Globs;
import dev.assetline.merge.internal.ChunkSet;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.StyleCompiler;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The jobs of the {@code bundles} parameter: one for each chunk, and one that merges them. */
final class Bundles {
  /**
   * Starts each script. It ends a statement that lacks its semicolon, and keeps a first chunk's
   * "use strict" from ruling the rest.
   */
  private static final String SEPARATOR = ";\n";

  /** What does this file give as a part of a bundle? */
  static final Query<String, Outputs> CHUNK = Query.named("compile for a bundle");

  static final Query<String, Outputs> BUNDLE = Query.named("merge the bundle");

  private Bundles() {}

  private static List<String> matches(SiteSettings.Bundle bundle, String include, Sources sources) {
    FileTypes types = sources.types();
    Context context = sources.context();
    boolean styles = FileTypes.isCss(bundle.name());
    boolean pattern = Globs.isPattern(include);
    Predicate<String> fits =
        path ->
            (styles ? types.isStyle(path) : types.isScript(path))
                && !(pattern && Conventions.isToolFile(path))
                && !(pattern && types.isStyleSource(path) && Conventions.isPartial(path));
    List<String> found = context.list(include).stream().filter(fits).toList();
    if (found.isEmpty()) {
      found = sources.libraries().matching(include, fits);
    }
    if (found.isEmpty()) {
      context.report(
          Diagnostic.error(
                  "The include " + include + " matches no " + (styles ? "stylesheet." : "script."))
              .in("<bundle> " + bundle.name())
              .withCure(
                  "Give a path below the sources, or one that starts with a library's name. The libraries are: "
                      + sources.libraries().jars().names()));
    }
    return found;
  }

  static Outputs compileChunk(String path, Builds builds) throws InterruptedException {
    builds.took(path);
    Asset compiled =
        builds.sources().types().isStyle(path)
            ? new StyleCompiler(builds).reuseOrCompile(path)
            : script(path, builds);
    return builds.outputs(compiled);
  }

  private static @Nullable Asset script(String path, Builds builds) throws InterruptedException {
    ScriptCompiler scripts = new ScriptCompiler(builds);
    ScriptKinds.Kind kind = builds.kinds().of(path);
    // In a bundle, only imports that were rewritten still lead anywhere.
    if (!kind.needsBundling()
        && (kind != ScriptKinds.Kind.LAZY || ScriptLinks.makesEntries(path))) {
      return scripts.classic(path);
    }
    Builds.Result bundled = scripts.bundleAsClassic(path);
    if (bundled != null && !bundled.styles().isEmpty()) {
      throw new AssetException(
          Diagnostic.error("This imports styles, which a bundle of scripts has no place for.")
              .in(path)
              .withCure("Put them into a bundle of stylesheets, or make this script an entry."));
    }
    return Builds.only(bundled);
  }

  static Outputs merge(String name, Builds builds) throws InterruptedException {
    Sources sources = builds.sources();
    Set<String> paths = new LinkedHashSet<>();
    boolean found = true;
    for (SiteSettings.Bundle bundle : sources.settings().content().bundles()) {
      for (String include : bundle.name().equals(name) ? bundle.includes() : List.<String>of()) {
        List<String> matches = matches(bundle, include, sources);
        found &= !matches.isEmpty();
        paths.addAll(matches);
      }
    }
    Outputs compiled = Outputs.join(sources.context().askAll(CHUNK.aboutEach(paths)));
    if (!found || !compiled.complete()) {
      return builds.outputs(null);
    }
    builds.notes().add(compiled.notes());
    List<Asset> chunks = compiled.files();
    Asset merged =
        FileTypes.isCss(name) ? new StyleCompiler(builds).join(chunks) : joinScripts(name, chunks);
    return builds.outputs(merged == null ? null : Built.from(Asset.of(name, ""), merged, name));
  }

  private static Asset joinScripts(String name, List<Asset> chunks) {
    List<Opener> pieces = new ArrayList<>();
    SourceMap.Builder map = SourceMap.builder();
    int line = 0;
    for (Asset chunk : chunks) {
      String code = chunk.text();
      code = code.startsWith("#!") ? "//" + code.substring(2) : code;
      // The line feed ends a last comment.
      String piece = SEPARATOR + code + (code.endsWith("\n") ? "" : "\n");
      pieces.add(() -> new ByteArrayInputStream(piece.getBytes(UTF_8)));
      if (chunk.sourceMap().isPresent()) {
        map.add(line + 1, 0, chunk.sourceMap().get());
      }
      line += new Lines(piece).count() - 1;
    }
    Asset merged = Asset.of(name, () -> ChunkSet.concatenate(pieces));
    return chunks.get(0).sourceMap().isPresent() ? merged.withSourceMap(map.build()) : merged;
  }
}
