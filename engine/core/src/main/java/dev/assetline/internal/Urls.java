package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Percent-encoding of paths, and the test for links that lead elsewhere. */
public final class Urls {
  private Urls() {}

  /** Encodes so much that the result needs no escaping in HTML, CSS, JavaScript or a header. */
  public static String encode(String path) {
    StringBuilder out = new StringBuilder();
    for (byte b : path.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || "-._~/@".indexOf(b) >= 0)) {
        out.append((char) b);
      } else {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return out.toString();
  }

  /** Decodes as browsers do: a "%" that starts no escape stands for itself. */
  public static String decode(String url) {
    if (url.indexOf('%') < 0) {
      return url;
    }
    byte[] in = url.getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
    for (int i = 0; i < in.length; i++) {
      if (in[i] == '%'
          && i + 2 < in.length
          && HexFormat.isHexDigit(in[i + 1])
          && HexFormat.isHexDigit(in[i + 2])) {
        out.write(HexFormat.fromHexDigit(in[i + 1]) * 16 + HexFormat.fromHexDigit(in[i + 2]));
        i += 2;
      } else {
        out.write(in[i]);
      }
    }
    return out.toString(UTF_8);
  }

  /** Whether the link has a scheme or a host. */
  public static boolean isAbsolute(String link) {
    for (int i = 0; i < link.length(); i++) {
      char c = link.charAt(i);
      if (c == ':') {
        return i > 0;
      }
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '+' || c == '-' || c == '.')) {
        break;
      }
    }
    return link.startsWith("//");
  }

  /** Whether an import names a file by its path, and not a package or an alias. */
  public static boolean isPath(String specifier) {
    return specifier.startsWith(".") || specifier.startsWith("/");
  }

  /** The link without its query and fragment. */
  public static String withoutSuffix(String link) {
    for (int i = 0; i < link.length(); i++) {
      if (link.charAt(i) == '?' || link.charAt(i) == '#') {
        return link.substring(0, i);
      }
    }
    return link;
  }
}
