package dev.assetline.web.internal.links;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/** Has a stylesheet's links from the root follow the context path, by making them relative. */
public final class RootLinks {
  private RootLinks() {}

  /** The tokens of a file, each in the form in which it is to be written. */
  public static List<LinkToken> tokens(Asset file, SiteSettings settings) {
    List<LinkToken> links = Targets.tokens(file);
    if (!settings.followsContextPath()
        || !FileTypes.isCss(file.path())
        || links.stream().noneMatch(link -> link.form() == LinkToken.Form.ROOT)) {
      return links;
    }
    Tokens css = StyleTokenizer.read(file.text());
    List<LinkToken> written = new ArrayList<>();
    int declaration = 0;
    int next = 0;
    for (LinkToken link : links) {
      for (; next < css.size() && css.end(next) <= link.start(); next++) {
        if (css.is(next, "{") || css.is(next, "}") || css.is(next, ";")) {
          declaration = next + 1;
        }
      }
      // A variable's relative link starts at the stylesheet that uses it, which may be any.
      boolean variable =
          css.text(declaration).startsWith("--") || css.is(declaration, "initial-value");
      written.add(
          link.form() != LinkToken.Form.ROOT || variable
              ? link
              : new LinkToken(
                  link.start(), link.end(), LinkToken.Form.RELATIVE, link.target(), link.suffix()));
    }
    return written;
  }
}
