package dev.assetline.web.internal.stages.publish;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.model.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds private keys in a text. The markers alone, which cryptographic libraries have, are none.
 */
final class KeyText {
  /** No key is longer. A large file is read in windows that overlap by this much. */
  private static final int LONGEST = 16_384;

  private static final String BASE64 = ";base64,";

  private KeyText() {}

  /** A class of its own, so that a site without such markers compiles no pattern. */
  private static final class Syntax {
    /** How code and markup break a key into lines. */
    static final Pattern BREAK =
        Pattern.compile("\\\\+[nr]|&#\\w+;|<br ?/?>|[\"'`]\\s*[+,]?\\s*[\"'`]");

    static final Pattern HEADER = Pattern.compile("(?m)^\\s*[\\w-]+: .*$");
    static final Pattern BETWEEN = Pattern.compile("[\\s\\\\*#]+");
    static final Pattern BODY = Pattern.compile("[A-Za-z0-9+/=]{60,}");
    static final Pattern WEB_KEY =
        Pattern.compile("[{,\\s\"']d\\\\?[\"']?\\s*:\\s*\\\\?[\"']([\\w-]{42,})\\\\?[\"']");
    static final Pattern PUTTY =
        Pattern.compile("Private-Lines: \\d+(?:\\s|\\\\[nr])+([A-Za-z0-9+/]{40})");
  }

  /** One for each key, however its lines are broken or quoted. */
  static Set<String> digestsIn(Asset file) {
    Set<String> digests = new TreeSet<>();
    try (InputStream in = file.open()) {
      String rest = "";
      for (byte[] next = in.readNBytes(SourceText.LARGEST);
          next.length > 0;
          next = in.readNBytes(SourceText.LARGEST)) {
        // Without its zeros, UTF-16 reads as any other text does.
        String text = rest.concat(new String(next, ISO_8859_1).replace("\0", ""));
        search(text, digests);
        rest = text.substring(Math.max(0, text.length() - LONGEST));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return digests;
  }

  private static void search(String text, Set<String> digests) {
    for (int at = text.indexOf("PRIVATE KEY"); at >= 0; at = text.indexOf("PRIVATE KEY", at + 1)) {
      String[] parts = after(text, at).split("-{4,5}", 3);
      if (parts.length == 3 && parts[2].strip().startsWith("END")) {
        String lines = Syntax.BREAK.matcher(parts[1]).replaceAll("\n");
        String body =
            Syntax.BETWEEN.matcher(Syntax.HEADER.matcher(lines).replaceAll("")).replaceAll("");
        if (Syntax.BODY.matcher(body).matches()) {
          digests.add(Hashes.sha256(body));
        }
      }
    }
    for (int at = text.indexOf("Private-Lines");
        at >= 0;
        at = text.indexOf("Private-Lines", at + 1)) {
      add(Syntax.PUTTY.matcher(after(text, at)), digests);
    }
    for (int at = text.indexOf("kty"); at >= 0; at = text.indexOf("kty", at + 1)) {
      String before = text.substring(Math.max(0, at - LONGEST), at);
      String object =
          before.substring(Math.max(0, before.lastIndexOf('{'))) + after(text, at).split("}", 2)[0];
      add(Syntax.WEB_KEY.matcher(object), digests);
    }
    // An inlined file, or an inline source map with its sources.
    for (int at = text.indexOf(BASE64); at >= 0; at = text.indexOf(BASE64, at + 1)) {
      String type = text.substring(Math.max(0, at - 40), at);
      if (!type.contains("data:image/") && !type.contains("data:font/")) {
        search(decoded(text, at + BASE64.length()), digests);
      }
    }
  }

  private static String after(String text, int start) {
    return text.substring(start, Math.min(text.length(), start + LONGEST));
  }

  private static void add(Matcher key, Set<String> digests) {
    if (key.find()) {
      digests.add(Hashes.sha256(key.group(1)));
    }
  }

  private static String decoded(String text, int start) {
    int end = start;
    while (end < text.length()
        && text.charAt(end) < 128
        && (Character.isLetterOrDigit(text.charAt(end)) || "+/".indexOf(text.charAt(end)) >= 0)) {
      end++;
    }
    end -= (end - start) % 4 == 1 ? 1 : 0;
    return new String(Base64.getDecoder().decode(text.substring(start, end)), ISO_8859_1);
  }
}
