package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.pages.Markup.Attr;
import dev.assetline.web.internal.pages.Markup.Element;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the tags that load scripts and stylesheets say about their files. */
final class Tags {
  private static final Set<String> MOVING = Set.of("fragment", "each", "with", "replace", "case");

  private Tags() {}

  /**
   * What a browser does with the link in an attribute, which is named without Thymeleaf's prefix.
   */
  static Use use(Element element, String attribute) {
    if (element.is("script") && attribute.equals("src")) {
      return scriptUse(element);
    }
    if (!element.is("link") || !attribute.equals("href")) {
      return Use.OTHER;
    }
    List<String> rel = List.of(element.value("rel").toLowerCase(Locale.ROOT).split("\\s+"));
    if (rel.contains("modulepreload")) {
      return Use.IMPORT;
    }
    // A browser ignores a stylesheet of another kind than CSS, so a script in the page must compile
    // it.
    String type = element.value("type").toLowerCase(Locale.ROOT);
    boolean foreign = type.contains("/") && !type.contains("css") && rel.contains("stylesheet");
    if (foreign
        || rel.stream()
            .anyMatch(word -> word.startsWith("stylesheet/") && !word.endsWith("/css"))) {
      return Use.SOURCE;
    }
    return rel.contains("stylesheet") ? Use.STYLESHEET : Use.OTHER;
  }

  static Use scriptUse(Element script) {
    String type = script.value("type").strip().toLowerCase(Locale.ROOT);
    if (type.indexOf(TemplateSyntax.HIDDEN) >= 0
        || script.has("th:type")
        || script.has("data-th-type")) {
      return Use.SCRIPT;
    }
    if (type.equals("module")) {
      return Use.MODULE;
    }
    // Template code inside the tag may write a type, or be a condition around one.
    for (Attr attribute : script.attributes()) {
      if (attribute.name().indexOf(TemplateSyntax.HIDDEN) >= 0
          && attribute.name().endsWith("type")) {
        return Use.SCRIPT;
      }
    }
    return type.isEmpty() || type.contains("javascript") || type.contains("ecmascript")
        ? Use.CLASSIC
        : Use.OTHER;
  }

  /** The places in a tag whose file a browser can check; null for any other tag. */
  static FoundLinks.@Nullable Tag around(
      Element element, String name, Attr attribute, AddedTags added) {
    String rel = element.value("rel").toLowerCase(Locale.ROOT);
    boolean link = element.is("link") && (rel.contains("stylesheet") || rel.contains("preload"));
    if (!(link ? name.equals("href") : element.is("script") && name.equals("src"))) {
      return null;
    }
    int end = attribute.end();
    Attr old = element.find("integrity");
    int start = attribute.start() + attribute.name().lastIndexOf(TemplateSyntax.HIDDEN) + 1;
    return new FoundLinks.Tag(
        link ? element.start() : added.place(element),
        new FoundLinks.Range(start, end),
        old == null ? new FoundLinks.Range(end, end) : new FoundLinks.Range(old.start(), old.end()),
        element.has("crossorigin"),
        added.conditions(element),
        added.nonce(element));
  }

  /** Thymeleaf's conditions on a tag, as they are written; null if the tag is moved or repeated. */
  static @Nullable String conditions(Element element, String page) {
    StringBuilder conditions = new StringBuilder();
    for (Attr attribute : element.attributes()) {
      String name = attribute.name();
      name = name.startsWith("data-") ? name.substring(5).replaceFirst("-", ":") : name;
      int colon = name.indexOf(':');
      if (colon > 0 && MOVING.contains(name.substring(colon + 1))) {
        return null;
      }
      if (name.equals("th:if") || name.equals("th:unless") || name.startsWith("sec:authorize")) {
        conditions.append(' ').append(page, attribute.start(), attribute.end());
      }
    }
    return conditions.toString();
  }
}
