package dev.assetline.web.internal.stages.publish;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * In Vite's layout, leaves out the pictures and the like to which no link is left, since each was
 * inlined or dropped with unused code.
 */
record UnlinkedFiles(SiteModel site) implements Generator {
  /** A watch's modules are joined later, so their links are not known here. */
  static boolean applies(SiteSettings settings) {
    return settings.layout().startsAtPages() && settings.purpose().isOptimized();
  }

  static boolean mayBeOne(String path) {
    return !FileTypes.isJavaScript(path) && !FileTypes.isCss(path) && !FileTypes.isPage(path);
  }

  @Override
  public void generate(Context context) {
    Map<String, List<String>> links = new HashMap<>();
    Map<String, String> candidates = new TreeMap<>();
    Map<String, String> versions = new HashMap<>();
    Deque<String> open = new ArrayDeque<>(linkedByOthers(context));
    for (Asset asset : context.describeAll("**")) {
      Published published = Published.of(asset);
      String plain = published == null ? asset.path() : published.plainName();
      links.put(plain, published == null ? List.of() : published.links());
      asset.attribute(Picture.VERSION_OF).ifPresent(picture -> versions.put(plain, picture));
      if (mayBeOne(asset.path())) {
        candidates.put(plain, asset.path());
      }
      if (published == null || !mayBeOne(asset.path()) || isAskedFor(plain, asset.originalPath())) {
        open.add(plain);
      }
    }
    Set<String> reached = new HashSet<>();
    while (!open.isEmpty()) {
      String plain = open.remove();
      if (reached.add(plain)) {
        open.addAll(links.getOrDefault(plain, List.of()));
      }
    }
    versions.forEach(
        (version, picture) -> {
          if (reached.contains(picture)) {
            reached.add(version);
          }
        });
    candidates.keySet().retainAll(reached);
    candidates.values().forEach(path -> context.emit(context.read(path)));
  }

  private boolean isAskedFor(String plain, String source) {
    return site.conventions().isNamedToKeep(plain)
        || site.types().language(source) != null
        || !(site.conventions().isOnDemand(source) || Libraries.isLibraryPath(source));
  }

  /** What templates and the pages that we do not write may link. */
  private List<String> linkedByOthers(Context context) {
    List<Document> pages = new ArrayList<>();
    for (Document.Role role : EnumSet.complementOf(EnumSet.of(Document.Role.SOURCE))) {
      role.list(context, site.settings()).stream().filter(Document::isPage).forEach(pages::add);
    }
    List<String> paths = new ArrayList<>();
    for (Uses uses : context.askAll(Document.USES.aboutEach(pages))) {
      requireNonNullElse(uses, Uses.NONE)
          .targets()
          .forEach(target -> paths.addAll(target.candidates()));
    }
    for (Document page : site.settings().convertsPictures() ? pages : List.<Document>of()) {
      for (Picture.Offer offer :
          page.isTemplate()
              ? context.ask(Document.PICTURES.about(page))
              : List.<Picture.Offer>of()) {
        offer.versions().forEach(version -> paths.add(version.get(0)));
      }
    }
    return paths;
  }
}
