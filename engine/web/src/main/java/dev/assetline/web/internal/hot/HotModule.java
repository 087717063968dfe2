package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A source module, compiled by itself. */
public record HotModule(Outline outline, HotCode code) {
  /** No answer for a source that cannot be a function, or that has errors. */
  private static final Query<String, HotModule> OF = Query.named("compile module");

  // Each part is asked for by itself, since most edits change only the code.
  static final Query<String, Outline> OUTLINE = Query.named("outline");
  static final Query<String, HotCode> CODE = Query.urgent("take the code of");

  /** Past this it is generated code or data, which nobody edits by hand. */
  private static final int LARGEST = 512 << 10;

  public static void addTo(
      Pipeline.Builder builder, SiteModel site, Esbuild esbuild, CompileThrottle throttle) {
    builder
        .answer(
            OF,
            (path, context) -> {
              throttle.beforeModule();
              return compile(path, new Sources(context, site), esbuild);
            })
        .answer(OUTLINE, (path, context) -> part(path, context, HotModule::outline))
        .answer(CODE, (path, context) -> part(path, context, HotModule::code));
  }

  private static <T> @Nullable T part(
      String path, Context context, Function<HotModule, @Nullable T> part) {
    HotModule module = context.askOrNull(OF.about(path));
    return module == null ? null : part.apply(module);
  }

  static boolean isModule(String path, FileTypes types) {
    return types.isScript(path) || AssetPaths.type(path).equals("json");
  }

  private static @Nullable HotModule compile(String path, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    boolean editable =
        isModule(path, sources.types())
            && !Conventions.isVendored(path)
            && !Conventions.isMinified(path)
            && !Conventions.isToolFile(path)
            && !Conventions.isToolConfig(path)
            && !sources.conventions().isServiceWorker(path);
    Asset source = editable ? sources.context().find(path).orElse(null) : null;
    try {
      return source != null
              && source.size() <= LARGEST
              && (!FileTypes.isJavaScript(path) || Import.mayBeIn(sources.text(source)))
          ? sources
              .collect(view -> new ModuleJob(new Builds(view, esbuild), path).run())
              .result()
              .orElse(null)
          : null;
    } catch (AssetException e) {
      return null; // It is linked as it is, and that reports the error.
    }
  }
}
