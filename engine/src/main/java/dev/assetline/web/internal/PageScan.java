package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a page's links are. It travels with the page as an attribute, so that a page is parsed when
 * it changes, and not each time that something it links to does.
 *
 * @param base the URL of its base element; empty if it has none
 * @param scriptPlace where a script tag can be added; -1 in a fragment
 */
record PageScan(List<Link> links, String base, int scriptPlace) {
  private static final Attribute<String> ENCODED = Attribute.of("assetline.scan", String.class);

  /**
   * One link. The numbers are indexes into the page.
   *
   * @param url decoded, and without its query and fragment
   * @param nameStart where the text after its last slash starts
   * @param integrity where an integrity attribute goes, replacing any old one; null if it needs
   *     none
   */
  record Link(String url, int start, int nameStart, int end, Role role, @Nullable Slot integrity) {}

  /** Where a link stands, as far as that matters. */
  enum Role {
    PLAIN,
    /** A slash at its start stands for the application's context path. */
    IN_APP,
    IN_CSS,
    /** Only perhaps a link, so it is never changed. */
    IN_SCRIPT
  }

  /** A range for an attribute, and whether its tag has "crossorigin" already. */
  record Slot(int start, int end, boolean crossOrigin) {}

  Asset attachTo(Asset page) {
    StringBuilder out =
        new StringBuilder().append(scriptPlace).append('\0').append(base.replace('\0', ' '));
    for (Link link : links) {
      Slot slot = Objects.requireNonNullElse(link.integrity(), new Slot(-1, -1, false));
      for (Object cell :
          List.of(
              link.url(),
              link.start(),
              link.nameStart(),
              link.end(),
              link.role(),
              slot.start(),
              slot.end(),
              slot.crossOrigin())) {
        out.append('\0').append(cell.toString().replace('\0', ' '));
      }
    }
    return page.with(ENCODED, out.toString());
  }

  static PageScan of(Asset page) {
    Iterator<String> cells =
        Arrays.asList(page.attribute(ENCODED).orElse("-1\0").split("\0", -1)).iterator();
    int scriptPlace = number(cells);
    String base = cells.next();
    List<Link> links = new ArrayList<>();
    while (cells.hasNext()) {
      links.add(
          new Link(
              cells.next(),
              number(cells),
              number(cells),
              number(cells),
              Role.valueOf(cells.next()),
              slot(cells)));
    }
    return new PageScan(links, base, scriptPlace);
  }

  private static @Nullable Slot slot(Iterator<String> cells) {
    Slot slot = new Slot(number(cells), number(cells), flag(cells));
    return slot.start() < 0 ? null : slot;
  }

  private static int number(Iterator<String> cells) {
    return Integer.parseInt(cells.next());
  }

  private static boolean flag(Iterator<String> cells) {
    return Boolean.parseBoolean(cells.next());
  }
}
