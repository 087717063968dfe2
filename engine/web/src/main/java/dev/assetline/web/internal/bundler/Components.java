package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.order.ModuleOutline;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Files in a language that compiles to a script. Each is compiled by a job of its own, so that an
 * edit of one does not compile the others again.
 */
public final class Components {
  private static final Query<String, Language.Compiled> SCRIPT = Query.named("compile component");

  /** Asked by itself, since most edits of a component leave its styles as they are. */
  private static final Query<String, Language.Compiled> BLOCK = Query.named("take the block");

  private static final Pattern BLOCK_ENDING =
      Pattern.compile("\\.\\d+(?:\\.module|\\.scoped)?\\.css$");

  private Components() {}

  public static void addTo(Pipeline.Builder builder, SiteModel site, Esbuild esbuild) {
    builder
        .answer(
            ModuleOutline.OF, (path, context) -> outline(path, new Sources(context, site), esbuild))
        .answer(SCRIPT, (path, context) -> compileHere(path, new Sources(context, site)))
        .answer(
            BLOCK,
            (path, context) ->
                context
                    .ask(SCRIPT.about(requireNonNull(ownerOf(path, site.types()))))
                    .styles()
                    .get(AssetPaths.name(path)));
  }

  /** Side by side, so that a compiler need not wait while we work on its last result. */
  static void compileAhead(Set<String> paths, Sources sources) {
    if (paths.size() > 1 && !sources.isForgiving()) {
      sources.context().askAll(SCRIPT.aboutEach(paths));
    }
  }

  /** Null after errors were reported. */
  static Language.@Nullable Compiled compile(String path, Sources sources)
      throws InterruptedException {
    return sources.isForgiving()
        ? compileHere(path, sources)
        : sources.context().askAll(List.of(SCRIPT.about(path))).get(0);
  }

  private static Language.@Nullable Compiled compileHere(String path, Sources sources)
      throws InterruptedException {
    return sources.accept(sources.compile(sources.read(path), AssetPaths.type(path))).orElse(null);
  }

  private static ModuleOutline outline(String path, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    TsConfig config = TsConfig.of(path, sources);
    if (FileTypes.isBuiltInScript(path) && sources.types().ofModule(path) == null) {
      return ModuleOutline.of(sources.text(path), ScriptImports.loader(path), config, esbuild);
    }
    Language.Compiled script = compile(path, sources);
    return ModuleOutline.of(
        script == null ? null : script.text(),
        script == null ? "" : script.syntax(),
        config,
        esbuild);
  }

  /** The component whose style block goes by this path; null if the path is of another kind. */
  public static @Nullable String ownerOf(String path, FileTypes types) {
    Matcher ending = FileTypes.isCss(path) ? BLOCK_ENDING.matcher(path) : null;
    String owner = ending != null && ending.find() ? path.substring(0, ending.start()) : "";
    return types.isScript(owner) && !FileTypes.isBuiltInScript(owner) ? owner : null;
  }

  /** The same for a block that styles nothing but its component. */
  static @Nullable String scopeOf(String path, FileTypes types) {
    return path.endsWith(".scoped.css") ? ownerOf(path, types) : null;
  }

  /** Null if the path is not that of a style block. */
  static Language.@Nullable Compiled block(String path, Sources sources) {
    String owner = ownerOf(path, sources.types());
    return owner == null || !sources.exists(owner)
        ? null
        : sources.context().askOrNull(BLOCK.about(path));
  }
}
