package dev.assetline.web.internal.links;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SimilarPaths;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.syntax.Wildcard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to say about a link in the file at {@code from} that matches no asset. A controller or a jar
 * may serve any path, so a missing file proves nothing, and there is a warning only where a mistake
 * is likelier.
 */
record DeadLinks(Context context, SiteModel site, Targets targets, Document file, String from) {
  private static final String OR_EXTERNAL =
      " If the application serves it in another way, add it to <external>.";

  /** Null for nothing. {@code candidates} are the paths that the link may stand for. */
  @Nullable Diagnostic complaint(FoundLinks.Link link, List<String> candidates) {
    OtherFiles others = new OtherFiles(context, site);
    if (candidates.stream().anyMatch(others::has)
        || (!Urls.isAbsolute(link.url()) && others.serves(link.url(), from))) {
      return null;
    }
    String lookalike = targets.lookalike(candidates);
    boolean relative = !link.url().startsWith("/") && !file.isTemplate();
    if (lookalike != null && !candidates.contains(lookalike)) {
      return forgiven(SimilarPaths.misspelling(link.url(), lookalike), link);
    }
    if (link.form() == FoundLinks.Form.IN_CSS && relative) {
      return StyleLinks.unmatched(link.url());
    }
    if (targets.isIncomplete()) {
      return null;
    }
    String path = candidates.get(0);
    String library = mayBeOurs(link) ? site.libraries(context).namedIn(path) : null;
    if (library != null) {
      return Diagnostic.warning(link.url() + " matches no asset.")
          .withCure(Libraries.cureForCopy(library, site.settings().served().path()) + OR_EXTERNAL);
    }
    if (!link.use().needsCompiling()) {
      return null;
    }
    if (relative
        || site.types().isSourceOnly(link.url())
        || (mayBeOurs(link) && isAmongOurs(path))) {
      return Diagnostic.warning(link.url() + " matches no asset.")
          .withCure("Create the file, or correct the path.");
    }
    return mayBeOurs(link) ? wrongFolder(link, path, others) : null;
  }

  /** The pages in vendored code are demos, and an expression may lead to another host. */
  private Diagnostic forgiven(Diagnostic error, FoundLinks.Link link) {
    return Conventions.isVendored(from) || !mayBeOurs(link)
        ? Diagnostic.warning(error.message()).withCure(error.cure())
        : error;
  }

  /** An expression may give another host, and the user may have said that a link is another's. */
  private boolean mayBeOurs(FoundLinks.Link link) {
    return link.form() != FoundLinks.Form.BEHIND_EXPRESSION
        && !Wildcard.covers(site.settings().compiling().external(), link.url());
  }

  /** Whether a path's folder has files of ours of its type. */
  private boolean isAmongOurs(String path) {
    return !context
            .list(AssetPaths.join(AssetPaths.directory(path), "*." + AssetPaths.extension(path)))
            .isEmpty()
        && (path.contains("/") || site.settings().layout().startsAtPages());
  }

  /**
   * It is hardly chance if we publish a file of that name, and the link's folder is the site's.
   * Another compiler may have written into any folder.
   */
  private @Nullable Diagnostic wrongFolder(FoundLinks.Link link, String path, OtherFiles others) {
    String folder = AssetPaths.directory(path);
    for (String ours : context.list("**/*." + AssetPaths.extension(path))) {
      if (AssetPaths.name(ours).equals(AssetPaths.name(path))
          && (ours.endsWith("/" + path)
              || targets.isCompiled(ours)
              || others.appHasFolder(folder)
              || !context.list(AssetPaths.join(folder, "*")).isEmpty())) {
        String right = site.settings().served().path() + Urls.encode(ours);
        return Diagnostic.warning(link.url() + " matches no asset, but " + right + " does.")
            .withCure("Correct the path." + OR_EXTERNAL);
      }
    }
    return null;
  }
}
