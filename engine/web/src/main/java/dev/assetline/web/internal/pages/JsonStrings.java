package dev.assetline.web.internal.pages;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/** The strings of a JSON text, with their places, which a parser does not give. */
final class JsonStrings {
  /** An import map has its scopes at this depth. */
  private static final int DEEPEST = 3;

  private JsonStrings() {}

  /**
   * A member whose value is a string.
   *
   * @param parents the keys of the outermost objects around it
   * @param start where the value starts, after its quote
   */
  record Member(List<String> parents, String key, String value, int start, int end) {
    /** The link that the value is. */
    FoundLinks.Link link(String json, Use use) {
      String raw = Urls.withoutSuffix(json.substring(start, end));
      int nameStart = start + raw.lastIndexOf('/') + 1;
      String url = Urls.withoutSuffix(value);
      return new FoundLinks.Link(
          url, start, nameStart, start + raw.length(), FoundLinks.Form.PLAIN, use, null);
    }
  }

  /** The members between two indexes. Broken JSON gives those that look like members. */
  static List<Member> members(String json, int from, int to) {
    List<Member> members = new ArrayList<>();
    List<String> parents = new ArrayList<>();
    Tokens tokens = ScriptTokenizer.read(json, from, to, "js");
    for (int i = 0; i < tokens.size(); i++) {
      String key = tokens.is(i - 1, ":") ? Escapes.value(tokens, i - 2) : "";
      if (tokens.is(i, "{")) {
        parents.add(key);
      } else if (tokens.is(i, "}") && !parents.isEmpty()) {
        parents.remove(parents.size() - 1);
      } else if (tokens.isString(i) && tokens.is(i - 1, ":")) {
        List<String> outer = List.copyOf(parents.subList(0, Math.min(parents.size(), DEEPEST)));
        members.add(
            new Member(
                outer, key, Escapes.value(tokens, i), tokens.start(i) + 1, tokens.end(i) - 1));
      }
    }
    return members;
  }
}
