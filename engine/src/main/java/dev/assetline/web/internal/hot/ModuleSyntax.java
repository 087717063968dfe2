package dev.assetline.web.internal.hot;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Edit;
import dev.assetline.internal.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The import and export statements of a module as esbuild prints them, with {@link ImportMarks} for
 * paths. The marks, and the one export statement at the very end, cannot be mistaken for a string's
 * text.
 */
final class ModuleSyntax {
  private static final Pattern MARK = Pattern.compile("\"" + ImportMarks.MARK + "(\\d+)\"");
  private static final String NAME = "[^\\s,{}\"]+";
  private static final Pattern EXPORT =
      Pattern.compile("  (" + NAME + ")(?: as (" + NAME + "|\"(?:[^\"\\\\\n]|\\\\.)*\"))?,?");
  private static final Pattern BINDING = Pattern.compile("(" + NAME + ")(?: as (" + NAME + "))?");

  /** What an imported name stands for: an export of an import, or with "*" all of them. */
  record Binding(int mark, String name) {}

  final Map<String, Binding> bindings = new LinkedHashMap<>();

  /** The local name of each export. */
  final Map<String, String> exports = new LinkedHashMap<>();

  final Set<Integer> stars = new TreeSet<>();
  final Set<Integer> withNames = new HashSet<>();

  /** The marks of the imports that have attributes or names in quotes. */
  final Set<Integer> unusual = new HashSet<>();

  /** They remove the statements, and send lazy imports to the registry. */
  final List<Edit> edits = new ArrayList<>();

  private final String text;

  /** {@code lazyCall} gives what replaces an {@code import()} up to the end of its path. */
  ModuleSyntax(String text, IntFunction<String> lazyCall) {
    this.text = text;
    for (Matcher mark = MARK.matcher(text); mark.find(); ) {
      int number = Integer.parseInt(mark.group(1));
      if (text.startsWith("from ", mark.start() - 5)
          || text.startsWith("import ", mark.start() - 7)) {
        readStatement(number, mark);
      } else {
        edits.add(
            new Edit(
                text.lastIndexOf("import(", mark.start()), mark.end(), lazyCall.apply(number)));
        if (text.startsWith(",", mark.end())) {
          unusual.add(number);
        }
      }
    }
    readExports();
  }

  private void readStatement(int number, Matcher mark) {
    int line = text.lastIndexOf('\n', mark.start()) + 1;
    int start = text.startsWith("}", line) ? text.lastIndexOf("\nimport ", line) + 1 : line;
    edits.add(new Edit(start, text.indexOf(";\n", mark.end()) + 1, ""));
    String clause =
        text.substring(start + "import ".length(), mark.start()).replaceFirst("\\s*from $", "");
    if (text.charAt(mark.end()) != ';' || clause.contains("\"")) {
      unusual.add(number);
    }
    if (text.startsWith("export", start)) {
      stars.add(number);
      return;
    }
    int brace = (clause + "{").indexOf('{');
    for (Matcher name = BINDING.matcher(clause); name.find(); ) {
      String local = requireNonNullElse(name.group(2), name.group(1));
      boolean byDefault = name.start() < brace && name.group(2) == null;
      bindings.put(local, new Binding(number, byDefault ? "default" : name.group(1)));
      withNames.add(number);
    }
  }

  /** An export's name as a string literal. One that is no identifier is in quotes already. */
  static String asLiteral(String name) {
    return name.startsWith("\"") ? name : Json.quote(name);
  }

  private void readExports() {
    int start = ("\n" + text).lastIndexOf("\nexport {\n");
    if (start < 0 || !text.endsWith("\n};\n")) {
      return;
    }
    Map<String, String> found = new LinkedHashMap<>();
    for (String line :
        text.substring(start + "export {\n".length(), text.length() - 4).split("\n", -1)) {
      Matcher export = EXPORT.matcher(line);
      if (!export.matches()) {
        return;
      }
      found.put(requireNonNullElse(export.group(2), export.group(1)), export.group(1));
    }
    exports.putAll(found);
    edits.add(new Edit(start, text.length(), ""));
  }
}
