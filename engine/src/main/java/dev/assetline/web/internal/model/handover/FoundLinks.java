package dev.assetline.web.internal.model.handover;

import dev.assetline.internal.Urls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's links are. This travels with the file, so that it is parsed when it changes, and
 * not each time that something it links to does.
 *
 * @param base the URL of a page's base element; empty if it has none
 * @param scriptPlace where a script tag can be added; -1 if nowhere
 */
public record FoundLinks(List<Link> links, String base, int scriptPlace) {
  public static final Mark<FoundLinks> MARK = new Mark<>("links", FoundLinks.class);

  /** The links of a file that is no page. */
  public static FoundLinks of(List<Link> links) {
    return new FoundLinks(links, "", -1);
  }

  /**
   * One link. The numbers are indexes into the file's text.
   *
   * @param url with the file's own escapes undone, and without its query and fragment
   * @param nameStart where the text after its last slash starts
   * @param integrity where an integrity attribute goes, replacing any old one; null if it needs
   *     none
   */
  public record Link(
      String url, int start, int nameStart, int end, Form form, @Nullable Slot integrity) {
    /** A link that is spelled out from {@code start} on, with no escapes. */
    public static Link at(int start, String written) {
      String url = Urls.withoutSuffix(written);
      int nameStart = start + url.lastIndexOf('/') + 1;
      return new Link(url, start, nameStart, start + url.length(), Form.PLAIN, null);
    }
  }

  /** How a link is meant. */
  public enum Form {
    PLAIN,
    /** A slash at its start stands for the application's context path. */
    IN_APP,
    IN_CSS,
    /** Only perhaps a link, so it is never changed. */
    IN_SCRIPT
  }

  /** A range for an attribute, and whether its tag has "crossorigin" already. */
  public record Slot(int start, int end, boolean crossOrigin) {}
}
