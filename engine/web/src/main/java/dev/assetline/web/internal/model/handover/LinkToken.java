package dev.assetline.web.internal.model.handover;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A link in compiled code whose URL is not known yet, since names depend on content. It is one
 * plain word, so it survives minifying and merging anywhere that a URL can stand.
 *
 * @param start where it starts in the text
 * @param end where it ends
 * @param target the asset that it leads to
 * @param suffix the start of a query or a fragment that follows it, or all of one like "?w=400"
 */
public record LinkToken(int start, int end, Form form, String target, String suffix) {
  private static final String MARK = Esbuild.RESOLVED;
  private static final String END = "__";

  /** How the URL is written. */
  public enum Form {
    /** Relative to the file that it ends up in. */
    RELATIVE('E'),
    /** The same, with the "./" that a script's import needs. */
    IMPORT('M'),
    /** From the root of the host. */
    ROOT('O'),
    /** With all of {@code publicPath}. */
    PUBLIC('U'),
    /** The same, for a file that must not be inlined. */
    FILE('F'),
    /** Like {@link #IMPORT}, but to the path as it is given, where there need be no asset. */
    UNCHANGED('N'),
    /** Like {@link #PUBLIC}, to the plain name of the file that it ends up in. */
    SELF('S');

    /** Stands for the form in a token. A script's fingerprint covers its tokens, and so this. */
    private final char code;

    Form(char code) {
      this.code = code;
    }
  }

  public static String of(Form form, String target) {
    return MARK + form.code + HexFormat.of().formatHex(target.getBytes(UTF_8)) + END;
  }

  public static List<LinkToken> findAll(String text) {
    List<LinkToken> tokens = new ArrayList<>();
    for (int at = text.indexOf(MARK); at >= 0; at = text.indexOf(MARK, at + 1)) {
      int digits = at + MARK.length() + 1;
      int end = digits;
      while (end < text.length() && HexFormat.isHexDigit(text.charAt(end))) {
        end++;
      }
      for (Form form : Form.values()) {
        if (text.startsWith(END, end)
            && (end - digits) % 2 == 0
            && text.charAt(digits - 1) == form.code) {
          String target = new String(HexFormat.of().parseHex(text, digits, end), UTF_8);
          int after = end + END.length();
          tokens.add(new LinkToken(at, after, form, target, suffixAt(text, after)));
        }
      }
    }
    return tokens;
  }

  /** Whether the URL depends on the target's final name. */
  public boolean followsTarget() {
    return form != Form.UNCHANGED && form != Form.SELF;
  }

  private static String suffixAt(String text, int start) {
    int end = text.startsWith("?", start) || text.startsWith("#", start) ? start + 1 : start;
    if (text.startsWith("?w=", start)) {
      end = start + "?w=".length();
      while (end < text.length()
          && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '&')) {
        end++;
      }
    }
    return text.substring(start, end);
  }

  /** The width in which it asks for a picture; 0 if it does not. */
  public int width() {
    return suffix.length() > 1 ? width(suffix.substring(1)) : 0;
  }

  /** The width that a query's parameter such as "w=400" asks for; 0 for any other. */
  public static int width(String parameter) {
    return parameter.matches("w=\\d{1,5}") ? Integer.parseInt(parameter.substring(2)) : 0;
  }

  public boolean mayBeInlined() {
    return form != Form.FILE && suffix.isEmpty();
  }

  /** The URL of {@code file}, as this link in the file {@code from} writes it. */
  public String url(String from, String file, PublicPath publicPath) {
    String relative = Urls.encode(AssetPaths.relativize(from, file));
    return switch (form) {
      case RELATIVE -> relative;
      case SELF -> publicPath.url() + Urls.encode(from);
      case IMPORT, UNCHANGED -> relative.startsWith("../") ? relative : "./" + relative;
      case ROOT -> publicPath.path() + Urls.encode(file);
      case PUBLIC, FILE -> publicPath.url() + Urls.encode(file);
    };
  }
}
