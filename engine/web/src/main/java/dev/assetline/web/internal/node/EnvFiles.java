package dev.assetline.web.internal.node;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParser;
import dev.assetline.web.internal.model.settings.Environment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code .env} files of a folder, as Vite reads them. */
public final class EnvFiles {
  private EnvFiles() {}

  /** Those that count in a mode. A later one wins. */
  public static List<String> names(String mode) {
    return List.of(".env", ".env.local", ".env." + mode, ".env." + mode + ".local");
  }

  /**
   * The variables that have one of the prefixes. Those of the process win.
   *
   * @param files gives a file's text, or null
   * @param process answers as an {@link Environment} does
   */
  public static Map<String, String> read(
      Path folder,
      String mode,
      List<String> prefixes,
      Function<Path, @Nullable String> files,
      Function<String, @Nullable String> process) {
    Map<String, String> written = new HashMap<>();
    for (String name : names(mode)) {
      String text = files.apply(folder.resolve(name));
      if (text != null) {
        Syntax.parse(text, written);
      }
    }
    Map<String, String> found = new TreeMap<>();
    for (String prefix : prefixes) {
      for (String name : written.keySet()) {
        if (name.startsWith(prefix)) {
          found.put(name, Syntax.value(name, written, process, new HashSet<>()));
        }
      }
      if (!prefix.isEmpty()) {
        JsonParser.parseString(process.apply(Environment.VARIABLES + prefix))
            .getAsJsonObject()
            .asMap()
            .forEach((name, value) -> found.put(name, value.getAsString()));
      }
    }
    return found;
  }

  /** A class of its own, so that a project without such files compiles no pattern. */
  private static final class Syntax {
    private static final Pattern START =
        Pattern.compile("(?m)^[ \\t]*+(?:export[ \\t]++)?([\\w.-]++)(?:[ \\t]*+=|:[ \\t])[ \\t]*+");
    private static final Pattern REFERENCE =
        Pattern.compile(
            "\\\\\\$|\\$([A-Za-z_]\\w*+)|\\$\\{(\\w++)(?::?([-+])((?:[^{}]++|\\{[^{}]*+})*+))?}");

    static void parse(String file, Map<String, String> into) {
      String text = file.replace("\r\n", "\n").replace('\r', '\n') + "\n";
      Matcher start = START.matcher(text);
      for (int at = 0; start.find(at); ) {
        char quote = text.charAt(start.end());
        int close = "\"'`".indexOf(quote) < 0 ? -1 : closing(text, start.end());
        at = close < 0 ? text.indexOf('\n', start.end()) : close;
        String value =
            close < 0
                ? text.substring(start.end(), at).split("#", -1)[0].strip()
                : text.substring(start.end() + 1, close);
        into.put(
            start.group(1), quote == '"' ? value.replace("\\n", "\n").replace("\\r", "\r") : value);
      }
    }

    /** The quote that ends a value, after which its line has at most a comment; -1 if none does. */
    private static int closing(String text, int open) {
      int close = text.indexOf(text.charAt(open), open + 1);
      while (close >= 0 && text.charAt(close - 1) == '\\') {
        close = text.indexOf(text.charAt(open), close + 1);
      }
      String rest = close < 0 ? "" : text.substring(close + 1, text.indexOf('\n', close)).strip();
      return rest.isEmpty() || rest.startsWith("#") ? close : -1;
    }

    static String value(
        String name,
        Map<String, String> written,
        Function<String, @Nullable String> process,
        Set<String> open) {
      String given = process.apply(Environment.VARIABLE + name);
      if (given != null || !written.containsKey(name) || !open.add(name)) {
        return requireNonNullElse(given, "");
      }
      String value = expanded(written.get(name), written, process, open);
      open.remove(name);
      return value;
    }

    private static String expanded(
        String text,
        Map<String, String> written,
        Function<String, @Nullable String> process,
        Set<String> open) {
      return REFERENCE
          .matcher(text)
          .replaceAll(
              match -> {
                String name = match.group(1) != null ? match.group(1) : match.group(2);
                String value = name == null ? "$" : value(name, written, process, open);
                if (match.group(3) != null && value.isEmpty() == match.group(3).equals("-")) {
                  value = expanded(match.group(4), written, process, open);
                }
                return Matcher.quoteReplacement(value);
              });
    }
  }
}
