package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.asset.Attribute;
import dev.assetline.graph.internal.evaluation.Query;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An img tag that could take a srcset.
 *
 * @param start where its source attribute starts
 * @param valueStart where the value of that starts
 * @param end where that attribute ends
 * @param expression whether that is Thymeleaf's
 * @param width as the tag states it, in pixels; 0 if it does not
 * @param sizes its attribute of that name; empty if it has none
 * @param sizesAt where that attribute stands; null if there is none
 * @param names what a selector may know it by: ".class" and "#id". Null if code chooses them, or a
 *     style attribute could size it.
 */
public record Picture(
    int start,
    int valueStart,
    int valueEnd,
    int end,
    boolean expression,
    int width,
    int height,
    String sizes,
    FoundLinks.@Nullable Range sizesAt,
    @Nullable List<String> names) {

  /** For each link with a width in this script or stylesheet, as "a.jpg?w=400", its version. */
  public static final Query<String, Map<String, String>> ASKED = Query.named("fit the pictures in");

  /** On a page: a large picture that it shows, and that gets no versions. */
  public static final Attribute<String> HEAVY = Attribute.of("assetline.heavy", String.class);

  /** On a version that the application may offer at run time: its picture. */
  public static final Attribute<String> VERSION_OF =
      Attribute.of("assetline.versionOf", String.class);

  /**
   * The versions for one tag.
   *
   * @param written the asset path that the link spells
   * @param versions the plain name of each, and its descriptor, such as "400w"
   * @param sizes the value that this attribute gets; empty to leave it as it is
   */
  public record Offer(
      Picture tag,
      FoundLinks.Link link,
      String written,
      List<List<String>> versions,
      String sizes) {}

  /** The one link in its source attribute; null if a template chooses among several. */
  public FoundLinks.@Nullable Link link(FoundLinks found) {
    // A page's links are in order.
    List<FoundLinks.Link> all = found.links();
    int place =
        Collections.binarySearch(
            all, FoundLinks.Link.at(valueStart, ""), Comparator.comparingInt(FoundLinks.Link::end));
    List<FoundLinks.Link> inside =
        all.subList(place < 0 ? -place - 1 : place, all.size()).stream()
            .takeWhile(link -> link.end() <= valueEnd)
            .filter(link -> valueStart <= link.start())
            .toList();
    return inside.size() == 1 ? inside.get(0) : null;
  }
}
