package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an img tag for what it says of its size. */
final class PictureTags {
  private static final Pattern OWN_WIDTH =
      Pattern.compile("(?i)(?:^|;)\\s*width\\s*:\\s*(\\d{1,5})px\\s*(?:;|$)");

  private static final Pattern BOUND_SOURCE = Pattern.compile(".*[:-](src|sizes)]?|\\[src]");
  private static final Pattern BOUND_SIZE =
      Pattern.compile(".+(class|classappend|style|styleappend|[:-]id|width)");

  private PictureTags() {}

  /** Null if the tag chooses its file in a way of its own. */
  static @Nullable Picture of(Markup.Element tag) {
    Markup.Attr code = Optional.ofNullable(tag.find("th:src")).orElse(tag.find("data-th-src"));
    Markup.Attr source = code != null ? code : tag.find("src");
    boolean sure = true;
    for (Markup.Attr attribute : tag.attributes()) {
      String name = attribute.name();
      if (name.endsWith("srcset")
          || name.endsWith("attr")
          || name.indexOf(TemplateSyntax.HIDDEN) >= 0
          || (BOUND_SOURCE.matcher(name).matches() && !attribute.equals(code))) {
        return null;
      }
      sure &= !BOUND_SIZE.matcher(name).matches();
    }
    if (source == null
        || isInTemplateElement(tag)
        || (tag.parent() != null && tag.parent().is("picture"))
        || tag.value("sizes").indexOf(TemplateSyntax.HIDDEN) >= 0
        || (code != null && !tag.value(code.name()).strip().matches("@\\{[^${}|]*}"))) {
      return null;
    }
    List<String> names = new ArrayList<>(List.of("#" + tag.value("id")));
    for (String name : tag.value("class").strip().split("\\s+", -1)) {
      names.add("." + name);
    }
    String style = tag.value("style");
    Matcher own = OWN_WIDTH.matcher(style);
    sure &=
        (names + style).indexOf(TemplateSyntax.HIDDEN) < 0
            && !style.matches("(?is).*((?<!-)width|inline-size|object-fit).*");
    boolean styled = style.matches("(?is).*(?<!-)width.*");
    Markup.Attr sizes = tag.find("sizes");
    return new Picture(
        source.start(),
        source.valueStart(),
        source.valueEnd(),
        source.end(),
        code != null,
        own.find()
            ? Integer.parseInt(own.group(1))
            : styled || tag.has("th:width") ? 0 : pixels(tag.value("width")),
        pixels(tag.value("height")),
        tag.value("sizes").strip(),
        sizes == null ? null : new FoundLinks.Range(sizes.start(), sizes.end()),
        sure ? names : null);
  }

  /** A script may put a copy of it where no other script sees its src change. */
  private static boolean isInTemplateElement(Markup.Element tag) {
    Markup.Element outer = tag.parent();
    // Tags that never end nest without a limit.
    for (int depth = 0; outer != null && depth < 100 && !outer.is("template"); depth++) {
      outer = outer.parent();
    }
    return outer != null && outer.is("template");
  }

  private static int pixels(String value) {
    return value.strip().matches("\\d{1,5}(px)?")
        ? Integer.parseInt(value.strip().replace("px", ""))
        : 0;
  }
}
