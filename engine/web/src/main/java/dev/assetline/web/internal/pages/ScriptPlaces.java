package dev.assetline.web.internal.pages;

import dev.assetline.web.internal.pages.Markup.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a script of ours must stand so as to run whenever one of a page's own does. */
public final class ScriptPlaces {
  private static final Set<String> FOREIGN = Set.of("template", "noscript", "svg", "math");

  private ScriptPlaces() {}

  /** {@code attributes} are the conditions and the nonce that a tag there needs. */
  public record Place(int start, String attributes) {}

  /**
   * What an element stands in.
   *
   * @param part the start of the innermost element that a template may show alone, or else -1
   * @param foreign the outermost element in which a script would not run as one of HTML's
   */
  private record Surroundings(int part, @Nullable Element foreign) {
    Surroundings with(Element element, boolean template) {
      return new Surroundings(
          template && AddedTags.isStructural(element) ? element.start() : part,
          foreign == null && FOREIGN.contains(element.name()) ? element : foreign);
    }
  }

  /**
   * None if the page runs no code. A template may need several, as its parts can be shown apart.
   */
  public static List<Place> in(String page, boolean template) {
    String masked = template ? new TemplateSyntax(page).masked() : page;
    Markup markup = new Markup(masked);
    AddedTags added = new AddedTags(page, masked, markup);
    List<Place> places = new ArrayList<>();
    // By the start of a part that may be shown alone: where the last script in it ends.
    Map<Integer, Integer> served = new HashMap<>();
    IdentityHashMap<Element, Surroundings> inside = new IdentityHashMap<>();
    for (Element element : markup.elements()) {
      Surroundings around = inside.getOrDefault(element.parent(), new Surroundings(-1, null));
      inside.put(element, around.with(element, template));
      boolean script = element.is("script") && Tags.scriptUse(element).runs();
      if (!script && !hasHandler(element)) {
        continue;
      }
      int part = around.part();
      Integer last = served.getOrDefault(part, script ? null : served.get(-1));
      String conditions = script ? Objects.toString(Tags.conditions(element, page), "") : "";
      // Template code between two scripts may be a condition around the first.
      if (last == null
          || (script
              && masked.substring(last, element.start()).indexOf(TemplateSyntax.HIDDEN) >= 0)) {
        int start = added.place(Objects.requireNonNullElse(around.foreign(), element));
        places.add(new Place(start, conditions + added.nonce(element)));
      }
      if (conditions.isEmpty()) {
        served.put(
            part,
            element.attributes().stream().mapToInt(Markup.Attr::end).max().orElse(element.start()));
      }
    }
    return places.stream().distinct().toList();
  }

  private static boolean hasHandler(Element element) {
    return element.attributes().stream()
        .map(Markup.Attr::name)
        .anyMatch(
            name ->
                (name.contains("on") && name.matches("(th:|data-th-)?on[a-z]+"))
                    || (name.endsWith("href") && element.value(name).contains("javascript:")));
  }
}
