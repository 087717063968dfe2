package dev.assetline.asset.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.Urls;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * The {@code sourceMappingURL} comment at the end of a script or stylesheet.
 *
 * @param start where it starts in the text
 * @param url what it names
 */
public record MapComment(int start, String url) {
  private static final String KEY = " sourceMappingURL=";

  /** The comment, if nothing but white space follows it. */
  public static @Nullable MapComment find(String text) {
    if (!text.contains(KEY)) {
      return null;
    }
    int key = text.lastIndexOf(KEY);
    String opening = text.substring(Math.max(0, key - 3), key);
    String rest = text.substring(key + KEY.length()).strip();
    if ((opening.equals("/*#") || opening.equals("/*@")) && rest.endsWith("*/")) {
      rest = rest.substring(0, rest.length() - 2).strip();
    } else if (!opening.equals("//#") && !opening.equals("//@")) {
      return null;
    }
    // Quotes betray a string in a program that writes such comments.
    for (char c : " \n\"'`".toCharArray()) {
      if (rest.indexOf(c) >= 0 && !(c == ' ' && !rest.startsWith("data:"))) {
        return null;
      }
    }
    return new MapComment(key - 3, rest);
  }

  /** The text with a comment as its last line. */
  public static String append(String text, boolean css, String url) {
    String gap = text.isEmpty() || text.endsWith("\n") ? "" : "\n";
    return text + gap + (css ? "/*#" + KEY + url + " */\n" : "//#" + KEY + url + "\n");
  }

  public static String dataUrl(byte[] json) {
    return "data:application/json;base64," + Base64.getEncoder().encodeToString(json);
  }

  /** The map's JSON, if the comment holds it. */
  public @Nullable String inlineJson() {
    if (!url.startsWith("data:")) {
      return null;
    }
    int comma = url.indexOf(',');
    String data = Urls.decode(url.substring(comma + 1));
    return url.startsWith(";base64", comma - 7)
        ? new String(Base64.getDecoder().decode(data), UTF_8)
        : data;
  }
}
