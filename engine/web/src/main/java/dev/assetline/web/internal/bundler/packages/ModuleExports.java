package dev.assetline.web.internal.bundler.packages;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the exports of one ES module come from.
 *
 * @param table its names, spread over texts by their hash codes. A barrel may have ten thousand,
 *     and texts are far quicker to save and to restore than a map.
 * @param size the number of its names and stars
 * @param stars the modules all of whose exports it passes on
 * @param runsOthers whether it imports a module only to run it
 * @param passesOn whether any of its exports is another module's
 * @param links if it runs others and has no code of its own, its statements; a bare import has no
 *     name
 */
public record ModuleExports(
    List<String> table,
    int size,
    List<Origin> stars,
    boolean runsOthers,
    boolean passesOn,
    List<Origin> links) {
  private static final int NAMES_IN_A_TEXT = 50;

  /**
   * An export of another module.
   *
   * @param name "*" for all of them, as one object
   * @param position counts the statement that imports it
   */
  public record Origin(String specifier, String name, int position) {
    public boolean isNamespace() {
      return name.equals("*");
    }
  }

  public static ModuleExports of(String code) {
    Tokens tokens = ScriptTokenizer.read(code);
    Map<String, Origin> passed = new HashMap<>();
    Map<String, Origin> imported = new HashMap<>();
    List<Import.Binding> listed = new ArrayList<>();
    List<Origin> stars = new ArrayList<>();
    boolean runsOthers = false;
    boolean declares = false;
    boolean hasCode = false;
    List<Origin> links = new ArrayList<>();
    Set<String> own = new HashSet<>();
    for (int i = 0; i < tokens.size(); i = tokens.after(i)) {
      Import one = Import.at(tokens, i);
      if (one != null && one.isStatement()) {
        boolean export = one.form() == Import.Form.EXPORT;
        for (Import.Binding binding : one.bindings()) {
          (export ? passed : imported)
              .put(binding.alias(), new Origin(one.specifier(), binding.name(), i));
        }
        if (export && tokens.is(i + 1, "*") && one.bindings().isEmpty()) {
          stars.add(new Origin(one.specifier(), "*", i));
        }
        runsOthers |= one.form() == Import.Form.BARE || one.attributes();
        hasCode |= one.attributes();
        links.add(new Origin(one.specifier(), one.form() == Import.Form.BARE ? "" : "*", i));
        i = one.last();
      } else if (tokens.isWord(i, "export") && tokens.is(i + 1, "{")) {
        listed.addAll(Import.bindings(tokens, ++i));
      } else if (tokens.isWord(i, "export") && tokens.is(i + 1, "default")) {
        own.add("default");
        hasCode = true;
      } else {
        declares |= tokens.isWord(i, "export");
        hasCode |= !tokens.is(i, ";");
      }
    }
    for (Import.Binding binding : listed) {
      Origin origin = imported.get(binding.name());
      if (origin == null) {
        own.add(binding.alias());
      } else {
        passed.put(binding.alias(), origin);
      }
    }
    for (Declaration name : declares ? Declaration.in(tokens) : List.<Declaration>of()) {
      if (isExported(tokens, name)) {
        own.add(name.name());
      }
    }
    return new ModuleExports(
        table(passed, own),
        passed.size() + own.size() + stars.size(),
        stars,
        runsOthers,
        !passed.isEmpty() || !stars.isEmpty(),
        runsOthers && !hasCode ? links : List.of());
  }

  private static List<String> table(Map<String, Origin> passed, Set<String> own) {
    StringBuilder[] texts = new StringBuilder[(passed.size() + own.size()) / NAMES_IN_A_TEXT + 1];
    Arrays.setAll(texts, unused -> new StringBuilder());
    passed.forEach(
        (name, from) ->
            texts[Math.floorMod(name.hashCode(), texts.length)].append(
                "\n" + name + "\0" + from.specifier + "\0" + from.name + "\0" + from.position));
    for (String name : own) {
      texts[Math.floorMod(name.hashCode(), texts.length)].append("\n" + name + "\0");
    }
    return Arrays.stream(texts).map(text -> text + "\n").toList();
  }

  private @Nullable String row(String name) {
    String text = table.get(Math.floorMod(name.hashCode(), table.size()));
    int start = text.indexOf("\n" + name + "\0");
    return start < 0
        ? null
        : text.substring(start + name.length() + 2, text.indexOf('\n', start + 1));
  }

  /** Whether it has a name, other than through a star. */
  public boolean has(String name) {
    return row(name) != null;
  }

  /** Where a name comes from; null unless the module only passes it on. */
  public @Nullable Origin origin(String name) {
    String[] fields = requireNonNullElse(row(name), "").split("\0", -1);
    return fields.length < 3 ? null : new Origin(fields[0], fields[1], Integer.parseInt(fields[2]));
  }

  private static boolean isExported(Tokens tokens, Declaration name) {
    int at = name.token();
    while (at >= 0 && !(tokens.parent(at) < 0 && tokens.isWord(at, name.keyword()))) {
      at = tokens.parent(at) >= 0 ? tokens.parent(at) : Math.min(at - 1, tokens.partner(at - 1));
    }
    return tokens.is(tokens.is(at - 1, "async") ? at - 2 : at - 1, "export");
  }

  /** Whether it has no export statement, as CommonJS has none. */
  public boolean isEmpty() {
    return size == 0;
  }
}
