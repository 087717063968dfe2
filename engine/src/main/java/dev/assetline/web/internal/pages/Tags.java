package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jspecify.annotations.Nullable;

/** What the tags that load scripts and stylesheets say about their files. */
final class Tags {
  private Tags() {}

  /**
   * What a browser does with the link in an attribute, which is named without Thymeleaf's prefix.
   */
  static Use use(Element element, String attribute) {
    if (element.nameIs("script") && attribute.equals("src")) {
      return scriptUse(element);
    }
    List<String> rel = List.of(element.attr("rel").toLowerCase(Locale.ROOT).split("\\s+"));
    if (!element.nameIs("link") || !attribute.equals("href")) {
      return Use.OTHER;
    }
    if (rel.contains("modulepreload")) {
      return Use.IMPORT;
    }
    if (rel.contains("stylesheet/less") || element.attr("type").contains("less")) {
      return Use.SOURCE;
    }
    return rel.contains("stylesheet") ? Use.STYLESHEET : Use.OTHER;
  }

  static Use scriptUse(Element script) {
    String type = script.attr("type").strip().toLowerCase(Locale.ROOT);
    if (type.indexOf(TemplateSyntax.HIDDEN) >= 0
        || script.hasAttr("th:type")
        || script.hasAttr("data-th-type")) {
      return Use.SCRIPT;
    }
    if (type.equals("module")) {
      return Use.MODULE;
    }
    // Template code inside the tag may write a type, or be a condition around one.
    for (org.jsoup.nodes.Attribute attribute : script.attributes()) {
      if (attribute.getKey().indexOf(TemplateSyntax.HIDDEN) >= 0
          && attribute.getKey().endsWith("type")) {
        return Use.SCRIPT;
      }
    }
    return type.isEmpty() || type.contains("javascript") || type.contains("ecmascript")
        ? Use.CLASSIC
        : Use.OTHER;
  }

  /** The places in a tag whose file a browser can check; null for any other tag. */
  static FoundLinks.@Nullable Tag around(
      Element element, String name, org.jsoup.nodes.Attribute attribute, String page) {
    String rel = element.attr("rel").toLowerCase(Locale.ROOT);
    boolean link =
        element.nameIs("link") && (rel.contains("stylesheet") || rel.contains("preload"));
    if (!(link ? name.equals("href") : element.nameIs("script") && name.equals("src"))) {
      return null;
    }
    int end = after(attribute.sourceRange().valueRange(), page);
    FoundLinks.Range integrity = new FoundLinks.Range(end, end);
    if (element.hasAttr("integrity")) {
      Range.AttributeRange old = element.attributes().sourceRange("integrity");
      integrity =
          new FoundLinks.Range(
              old.nameRange().startPos(),
              after(
                  element.attr("integrity").isEmpty() ? old.nameRange() : old.valueRange(), page));
    }
    int start =
        attribute.sourceRange().nameRange().startPos()
            + attribute.getKey().lastIndexOf(TemplateSyntax.HIDDEN)
            + 1;
    return new FoundLinks.Tag(
        element.sourceRange().startPos(),
        new FoundLinks.Range(start, end),
        integrity,
        element.hasAttr("crossorigin"),
        conditions(element, page));
  }

  /** Thymeleaf's conditions on a tag, as they are written; null if the tag is moved or repeated. */
  static @Nullable String conditions(Element element, String page) {
    StringBuilder conditions = new StringBuilder();
    for (org.jsoup.nodes.Attribute attribute : element.attributes()) {
      String name = attribute.getKey().replaceFirst("^data-(\\w+)-", "$1:");
      if (name.matches("\\w+:(fragment|each|with|replace|case)")) {
        return null;
      }
      if (name.matches("th:(if|unless)|sec:authorize.*")) {
        Range.AttributeRange range = attribute.sourceRange();
        conditions
            .append(' ')
            .append(page, range.nameRange().startPos(), after(range.valueRange(), page));
      }
    }
    return conditions.toString();
  }

  /** The end of an attribute, given its value or else its name. */
  private static int after(Range range, String page) {
    int end = range.endPos();
    if (page.startsWith("=\"\"", end) || page.startsWith("=''", end)) {
      return end + 3;
    }
    return page.startsWith("\"", end) || page.startsWith("'", end) ? end + 1 : end;
  }
}
