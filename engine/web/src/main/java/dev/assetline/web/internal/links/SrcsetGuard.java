package dev.assetline.web.internal.links;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Resources;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.pages.ScriptPlaces;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Gives a page that runs code the script which lets that code change a picture's src. No search of
 * the code could find every way to do that, so the script looks for the change itself.
 */
public final class SrcsetGuard {
  /** The site has this file if any tag has got a srcset. */
  static final String PATH = "assetline-pictures.js";

  private final String page;
  private final Targets targets;
  private final boolean checked;

  /** The page's own links into the site, by their place. Ours is spelled as the nearest is. */
  private final NavigableMap<Integer, Model> models = new TreeMap<>();

  private record Model(FoundLinks.Link link, String written, FoundLinks.Range attribute) {}

  /** {@code checked} says whether tags get an integrity hash. */
  SrcsetGuard(String page, Targets targets, boolean checked) {
    this.page = page;
    this.targets = targets;
    this.checked = checked;
  }

  public static Asset file() {
    return Asset.of(PATH, code());
  }

  private static String code() {
    return Resources.text(SrcsetGuard.class, "srcset-guard.js")
        .lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("//"))
        .collect(Collectors.joining(" "));
  }

  /** Notes a link that spells the asset path {@code written}, in a src or href attribute. */
  void linked(FoundLinks.Link link, String written, FoundLinks.Range attribute) {
    // An import map's links stand in no attribute.
    if (attribute.start() < link.start()
        && page.substring(attribute.start(), link.start()).matches("(?is)[\\w:-]*(src|href).*")) {
      models.put(link.start(), new Model(link, written, attribute));
    }
  }

  List<Edit> edits(boolean template) {
    return ScriptPlaces.in(page, template).stream()
        .map(place -> new Edit(place.start(), place.start(), tag(place)))
        .toList();
  }

  /** A file passes more security policies. But only a link shows the way to it from a template. */
  private String tag(ScriptPlaces.Place place) {
    Map.Entry<Integer, Model> nearest =
        Optional.ofNullable(models.ceilingEntry(place.start())).orElse(models.lastEntry());
    if (nearest == null) {
      return "<script" + place.attributes() + ">" + code() + "</script>";
    }
    Model model = nearest.getValue();
    FoundLinks.Link link = model.link();
    return "<script "
        + page.substring(model.attribute().start(), link.nameStart())
            .replaceFirst("(?i)^([\\w:-]*)href", "$1src")
        + Urls.encode(AssetPaths.relativize(model.written(), targets.finalPath(PATH)))
        + page.substring(link.end(), model.attribute().end())
        + (checked ? " " + Integrity.attributes(targets.linked(PATH), link, false) : "")
        + " async=\"async\""
        + place.attributes()
        + "></script>";
  }
}
