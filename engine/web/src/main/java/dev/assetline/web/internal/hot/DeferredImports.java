package dev.assetline.web.internal.hot;

import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.Extras;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.GraphPlugin;
import dev.assetline.web.internal.bundler.ResolveLoadHook;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out of a draft what is imported lazily and no page has asked for. Such an import leads to
 * the dev server, which so learns that a page needs it.
 */
public final class DeferredImports implements ResolveLoadHook {
  /** The paths of the lazily imported sources that pages have asked for. */
  public static final Query.Call<Set<String>> WANTED = Query.single("list what pages want");

  private final Builds builds;
  private final Set<String> wanted;

  DeferredImports(Builds builds) {
    this.builds = builds;
    this.wanted = builds.sources().context().ask(WANTED);
  }

  @Override
  public EsbuildPlugin.@Nullable Answer resolve(
      String specifier, String importer, String kind, GraphPlugin usual) {
    String target =
        kind.equals(EsbuildPlugin.LAZY_IMPORT) && !Libraries.isLibraryPath(importer)
            ? ImportMarks.sourceOf(specifier, importer, builds)
            : null;
    return target == null || wanted.contains(target) || !builds.sources().types().isScript(target)
        ? null
        : EsbuildPlugin.Answer.external(Extras.WANTED + Urls.encode(target));
  }
}
