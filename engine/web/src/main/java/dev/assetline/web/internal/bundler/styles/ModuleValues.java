package dev.assetline.web.internal.bundler.styles;

import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The constants of a CSS module, which esbuild does not know: {@code @value tone: green} and {@code
 * :export { rows: 4 }}.
 *
 * @param css the module without them, with every line where it was
 * @param exports what a script gets beside the classes
 */
public record ModuleValues(String css, Map<String, String> exports) {
  private static final int DEEPEST = 20;

  public static boolean mayBeIn(String css) {
    return css.contains("@value") || css.contains(":export");
  }

  public static ModuleValues of(String css, String path, Sources sources) {
    return of(css, path, sources, 0);
  }

  private static ModuleValues of(String css, String path, Sources sources, int depth) {
    Tokens tokens = StyleTokenizer.read(css);
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, String> exports = new LinkedHashMap<>();
    List<Edit> edits = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      int last = at;
      if (tokens.is(at, "@value")) {
        last = end(tokens, at, tokens.size());
        if (tokens.is(last - 2, "from") && depth < DEEPEST) {
          String link =
              values
                  .getOrDefault(tokens.text(last - 1), tokens.text(last - 1))
                  .replaceAll("^[\"']|[\"']$", "");
          take(tokens, at + 1, last - 2, imported(link, path, sources, depth), values);
        } else {
          values.put(
              tokens.text(at + 1),
              text(tokens, tokens.is(at + 2, ":") ? at + 3 : at + 2, last, values));
        }
      } else if (tokens.are(at, ":", "export", "{")) {
        last = tokens.partner(at + 2);
        for (int name = at + 3; name < last; name = end(tokens, name, last) + 1) {
          exports.put(tokens.text(name), text(tokens, name + 2, end(tokens, name, last), values));
        }
      } else if (values.containsKey(tokens.text(at))
          && !(tokens.is(at + 1, ":") && tokens.is(tokens.parent(at), "{"))) {
        edits.add(
            new Edit(tokens.start(at), tokens.end(at), values.getOrDefault(tokens.text(at), "")));
      }
      if (last > at) {
        edits.add(
            new Edit(
                tokens.start(at),
                tokens.end(last),
                css.substring(tokens.start(at), tokens.end(last)).replaceAll("[^\n]", "")));
        at = last;
      }
    }
    values.putAll(exports);
    return new ModuleValues(new Splice(css, edits).text(), values);
  }

  private static Map<String, String> imported(
      String link, String path, Sources sources, int depth) {
    String file = new StyleLinks(sources, new Notes.Taker()).imported(link, List.of(path));
    return file == null ? Map.of() : of(sources.text(file), file, sources, depth + 1).exports;
  }

  /** Takes the names in a list such as {@code a, b as c}. */
  private static void take(
      Tokens tokens, int first, int end, Map<String, String> theirs, Map<String, String> ours) {
    for (int at = first; at < end; at++) {
      String value = theirs.get(tokens.text(at));
      at += tokens.is(at + 1, "as") ? 2 : 0;
      if (value != null) {
        ours.put(tokens.text(at), value);
      }
    }
  }

  private static int end(Tokens tokens, int first, int limit) {
    int at = first;
    while (at < limit && !tokens.is(at, ";")) {
      at = tokens.after(at);
    }
    return Math.min(at, limit);
  }

  /** The text of some tokens on one line, with the values that they name. */
  private static String text(Tokens tokens, int first, int end, Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    for (int at = first; at < end; at++) {
      text.append(at > first && tokens.start(at) > tokens.end(at - 1) ? " " : "")
          .append(values.getOrDefault(tokens.text(at), tokens.text(at)));
    }
    return text.toString();
  }
}
