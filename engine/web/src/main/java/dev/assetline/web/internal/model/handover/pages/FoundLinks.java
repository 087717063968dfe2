package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.syntax.Wildcard;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's links are. With this, the file is parsed when it changes, and not each time that
 * something it links to does.
 *
 * @param base the URL of a page's base element; empty if it has none
 * @param scriptPlace where a script tag can be added; -1 if nowhere
 * @param nonce the first script tag that has a nonce; null if none has
 * @param importMap the URL that a page's import map gives for each name, which starts with its
 *     scope if it has one
 */
public record FoundLinks(
    List<Link> links,
    String base,
    int scriptPlace,
    @Nullable Nonce nonce,
    List<Picture> pictures,
    Map<String, String> importMap) {

  /** The links of a file that is no page. */
  public static FoundLinks of(List<Link> links) {
    return new FoundLinks(links, "", -1, null, List.of(), Map.of());
  }

  /** Without the links that these patterns leave to the server. */
  public FoundLinks without(List<String> external) {
    List<Link> own = links.stream().filter(link -> !Wildcard.covers(external, link.url())).toList();
    return new FoundLinks(own, base, scriptPlace, nonce, pictures, importMap);
  }

  /** Where a tag starts, and the attribute that gives it its nonce, with a space before it. */
  public record Nonce(int start, String attribute) {}

  /**
   * One link. The numbers are indexes into the file's text.
   *
   * @param url with the file's own escapes undone, and without its query and fragment
   * @param nameStart where the text after its last slash starts
   * @param tag null unless it is the one link of a tag that loads a script or stylesheet
   */
  public record Link(
      String url, int start, int nameStart, int end, Form form, Use use, @Nullable Tag tag) {
    /** A link that is spelled out from {@code start} on, with no escapes. */
    public static Link at(int start, String written) {
      String url = Urls.withoutSuffix(written);
      int nameStart = start + url.lastIndexOf('/') + 1;
      return new Link(url, start, nameStart, start + url.length(), Form.PLAIN, Use.OTHER, null);
    }

    public Link as(Form form, Use use, @Nullable Tag tag) {
      return new Link(url, start, nameStart, end, form, use, tag);
    }
  }

  /** How a link's text leads to a file. */
  public enum Form {
    PLAIN,
    /** A slash at its start stands for the application's context path. */
    IN_APP,
    /** The same, but the expression before it may also give another host. */
    BEHIND_EXPRESSION,
    IN_CSS,
    /** The name of a module, which an import map turns into a URL. It is never changed. */
    BARE,
    /**
     * A glob for what a computed import may name, or a file whose URL the server makes. It is never
     * changed.
     */
    PATTERN
  }

  /**
   * The tag around a link.
   *
   * @param start where the tags go that its script needs
   * @param source the attribute that holds the link, or for an inline script the link alone
   * @param integrity where an integrity attribute goes, replacing any old one; null if none can
   * @param crossOrigin whether it has that attribute already
   * @param conditions the attributes that a tag beside it needs, so as to be shown whenever it is;
   *     null if none would do
   * @param nonce the attribute that gives it its nonce, with a space before it; or empty
   */
  public record Tag(
      int start,
      Range source,
      @Nullable Range integrity,
      boolean crossOrigin,
      @Nullable String conditions,
      String nonce) {}

  /** A range of the text. */
  public record Range(int start, int end) {
    public boolean isEmpty() {
      return start == end;
    }
  }
}
