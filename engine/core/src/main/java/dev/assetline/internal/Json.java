package dev.assetline.internal;

import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes JSON strings. Our few documents are small and flat, and are built as text. */
public final class Json {
  private Json() {}

  public static String quote(@Nullable String text) {
    return quote(new StringBuilder(), text).toString();
  }

  public static StringBuilder quote(StringBuilder out, @Nullable String text) {
    if (text == null) {
      return out.append("null");
    }
    out.append('"');
    int plain = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        out.append(text, plain, i).append('\\');
        plain = i + 1;
        if (c == '\n') {
          out.append('n');
        } else if (c < ' ') {
          out.append('u').append(HexFormat.of().toHexDigits(c));
        } else {
          out.append(c);
        }
      }
    }
    return out.append(text, plain, text.length()).append('"');
  }

  public static String array(List<? extends @Nullable String> texts) {
    StringBuilder out = new StringBuilder("[");
    for (String text : texts) {
      quote(out.length() > 1 ? out.append(',') : out, text);
    }
    return out.append(']').toString();
  }
}
