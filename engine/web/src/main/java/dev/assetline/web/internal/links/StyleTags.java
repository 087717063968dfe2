package dev.assetline.web.internal.links;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Links the stylesheets and preloads the chunks that a page's scripts import, where the user has
 * not.
 */
final class StyleTags {
  private final Context context;
  private final SiteModel site;
  private final Targets targets;
  private final String page;
  private final boolean template;

  /** The plain names of the stylesheets that this page links, or has been given a tag for. */
  private final Set<String> own = new HashSet<>();

  /** The sheets that earlier scripts of this page have surely brought. */
  private final Set<String> imported = new HashSet<>();

  private final Set<String> preloaded = new HashSet<>();

  StyleTags(Context context, SiteModel site, Targets targets, String page, boolean template) {
    this.context = context;
    this.site = site;
    this.targets = targets;
    this.page = page;
    this.template = template;
  }

  /** Notes that the page links one of these paths. */
  void linked(List<String> candidates) {
    preloaded.addAll(candidates);
    candidates.stream()
        .filter(site.types()::isStyle)
        .map(site.types()::compiledName)
        .forEach(own::add);
  }

  /**
   * The edit that adds the tags for a script; null if none is needed.
   *
   * @param written the asset path that the link spells
   */
  @Nullable Edit tagsFor(FoundLinks.Link link, String written, String script, boolean wholePage) {
    StringBuilder tags = new StringBuilder();
    FoundLinks.Tag tag = link.tag();
    // In a watch, the page would change with the names of the chunks, and so be loaded again.
    if (tag != null
        && tag.conditions() != null
        && link.use() == Use.MODULE
        && site.settings().purpose().isOptimized()) {
      for (String chunk : targets.built(script).imports()) {
        if (tag.conditions().isEmpty() ? preloaded.add(chunk) : !preloaded.contains(chunk)) {
          tags.append(tag("modulepreload", chunk, link, written));
        }
      }
    }
    tags.append(requireNonNullElse(stylesFor(link, written, script, wholePage), ""));
    return tag == null || tags.isEmpty()
        ? null
        : new Edit(tag.start(), tag.start(), tags.toString());
  }

  private @Nullable String stylesFor(
      FoundLinks.Link link, String written, String script, boolean wholePage) {
    Built built = targets.built(script);
    String styles = built.styles();
    if (own.contains(styles)) {
      imported.addAll(built.styleSources());
    }
    // After an error in them, the styles are missing.
    if (styles == null || own.contains(styles) || !context.exists(styles)) {
      return null;
    }
    List<String> anywhere = context.ask(LinkedStyles.OF_SITE).names();
    // Another template may be this one's layout.
    Collection<String> shown = template ? anywhere : own;
    if (shown.contains(styles)
        || built.styleSources().stream()
            .map(site.types()::compiledName)
            .allMatch(shown::contains)) {
      return null;
    }
    FoundLinks.Tag tag = link.tag();
    if (tag == null || tag.conditions() == null || anywhere.contains(styles)) {
      if (wholePage || !anywhere.contains(styles)) {
        context.report(
            Diagnostic.error(
                    "This script imports styles, but the page does not link " + styles + ".")
                .at(page, link.start())
                .withCure(
                    "Add a <link rel=\"stylesheet\"> for "
                        + site.settings().served().path()
                        + styles
                        + "."));
      }
      return null;
    }
    Outputs.ScriptStyles rest = built.stylesAfter(imported);
    if (tag.conditions().isEmpty()) {
      own.add(styles);
      imported.addAll(rest.sheets());
    }
    return rest.sheets().isEmpty()
        ? null
        : tag("stylesheet", context.exists(rest.name()) ? rest.name() : styles, link, written);
  }

  private String tag(String relation, String file, FoundLinks.Link link, String written) {
    FoundLinks.Tag tag = requireNonNull(link.tag());
    // The script's own attribute, so that its template code and its prefix apply to the link too.
    String name = Urls.encode(AssetPaths.relativize(written, targets.finalPath(file)));
    String before = page.substring(tag.source().start(), link.nameStart());
    String attribute =
        tag.integrity() == null
            ? "href=\"" + before + name + "\""
            : before.replaceFirst("(?i)src", "href")
                + name
                + page.substring(link.end(), tag.source().end());
    String checked =
        site.settings().finish().integrity()
            ? " " + Integrity.attributes(targets.linked(file), link, false)
            : "";
    return "<link rel=\""
        + relation
        + "\" "
        + attribute
        + tag.conditions()
        + tag.nonce()
        + checked
        + " />";
  }
}
