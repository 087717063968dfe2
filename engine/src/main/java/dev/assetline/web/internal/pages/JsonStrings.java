package dev.assetline.web.internal.pages;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.ArrayList;
import java.util.List;

/** The strings of a JSON text, with their places, which a parser does not give. */
final class JsonStrings {
  private JsonStrings() {}

  /**
   * A member whose value is a string.
   *
   * @param parents the keys of the objects around it, the outermost first
   * @param start where the value starts, after its quote
   */
  record Member(List<String> parents, String key, String value, int start, int end) {
    /** The link that the value is. */
    FoundLinks.Link link(String json, FoundLinks.Form form) {
      String raw = Urls.withoutSuffix(json.substring(start, end));
      int nameStart = start + raw.lastIndexOf('/') + 1;
      return new FoundLinks.Link(
          Urls.withoutSuffix(value), start, nameStart, start + raw.length(), form, Use.OTHER, null);
    }
  }

  private static String unescaped(String text) {
    try {
      return text.indexOf('\\') < 0 ? text : JsonParser.parseString('"' + text + '"').getAsString();
    } catch (JsonParseException noValidEscape) {
      return text;
    }
  }

  /** The members between two indexes. Broken JSON gives those that look like members. */
  static List<Member> members(String json, int from, int to) {
    List<Member> members = new ArrayList<>();
    List<String> parents = new ArrayList<>();
    String key = "";
    char before = '{';
    int at = from;
    while (at < to) {
      char c = json.charAt(at++);
      if (c == '"') {
        int start = at;
        while (at < to && json.charAt(at) != '"') {
          at += json.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= to) {
          break;
        }
        String text = unescaped(json.substring(start, at++));
        if (before == ':') {
          members.add(new Member(List.copyOf(parents), key, text, start, at - 1));
        } else {
          key = text;
        }
      } else if (c == '{') {
        parents.add(key);
      } else if (c == '}' && !parents.isEmpty()) {
        key = parents.remove(parents.size() - 1);
      }
      before = c > ' ' ? c : before;
    }
    return members;
  }
}
