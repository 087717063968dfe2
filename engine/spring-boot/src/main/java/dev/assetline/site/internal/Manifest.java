package dev.assetline.site.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code assets-manifest.json} of one site. All paths start at the site's folder.
 *
 * @param entries by each name of a file: the plain one, the final one, and that of its source
 */
public record Manifest(Map<String, Entry> entries) {
  public static final String NAME = "assets-manifest.json";

  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\w.+-]+|[{}\\[\\]]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

  /** One file. Its {@code imports} and {@code versions} are plain names. */
  public record Entry(
      String plain,
      String file,
      boolean immutable,
      boolean module,
      String integrity,
      List<String> css,
      List<String> imports,
      List<String> versions) {}

  static Manifest parse(String json) {
    Map<String, Entry> entries = new HashMap<>();
    Iterator<String> tokens = TOKEN.matcher(json).results().map(MatchResult::group).iterator();
    ((Map<?, ?>) value(tokens.next(), tokens))
        .forEach(
            (key, value) -> {
              Map<?, ?> fields = (Map<?, ?>) value;
              String file = (String) requireNonNull(fields.get("file"));
              Entry entry =
                  new Entry(
                      (String) key,
                      file,
                      !file.equals(key) || fields.containsKey("immutable"),
                      fields.containsKey("module"),
                      Objects.toString(fields.get("integrity"), ""),
                      texts(fields.get("css")),
                      texts(fields.get("imports")),
                      texts(fields.get("versions")));
              entries.put(entry.plain, entry);
              entries.put(file, entry);
              entries.putIfAbsent(Objects.toString(fields.get("src"), file), entry);
            });
    return new Manifest(entries);
  }

  /** We may bring no library for JSON, and the build has written this, so it is well-formed. */
  private static Object value(String first, Iterator<String> rest) {
    if (first.equals("{")) {
      Map<Object, Object> members = new LinkedHashMap<>();
      for (String key = rest.next(); !key.equals("}"); key = rest.next()) {
        members.put(value(key, rest), value(rest.next(), rest));
      }
      return members;
    }
    if (first.equals("[")) {
      List<Object> items = new ArrayList<>();
      for (String item = rest.next(); !item.equals("]"); item = rest.next()) {
        items.add(value(item, rest));
      }
      return items;
    }
    return !first.startsWith("\"")
        ? first
        : ESCAPE
            .matcher(first.substring(1, first.length() - 1))
            .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape.group(1))));
  }

  private static String unescaped(String escape) {
    return escape.length() > 1
        ? Character.toString(Integer.parseInt(escape.substring(1), 16))
        : escape.equals("/") ? escape : ("\\" + escape).translateEscapes();
  }

  private static List<String> texts(@Nullable Object list) {
    return list instanceof List<?> items ? items.stream().map(String::valueOf).toList() : List.of();
  }
}
