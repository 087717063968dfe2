package dev.assetline.web.internal.bundler.packages;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where the exports of one ES module come from.
 *
 * @param passed the names that it only passes on, each with its origin
 * @param own the names that it defines
 * @param stars the modules all of whose exports it passes on
 * @param runsOthers whether it imports a module only to run it
 */
record ModuleExports(
    Map<String, Origin> passed, Set<String> own, List<Origin> stars, boolean runsOthers) {
  /**
   * An export of another module.
   *
   * @param position counts the statement that imports it
   */
  record Origin(String specifier, String name, int position) {}

  static ModuleExports of(String code) {
    Tokens tokens = ScriptTokenizer.read(code);
    Map<String, Origin> passed = new HashMap<>();
    Map<String, Origin> imported = new HashMap<>();
    List<Import.Binding> listed = new ArrayList<>();
    List<Origin> stars = new ArrayList<>();
    boolean runsOthers = false;
    boolean declares = false;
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
        i = one.last();
      } else if (tokens.isWord(i, "export") && tokens.is(i + 1, "{")) {
        listed.addAll(Import.bindings(tokens, i + 1));
      } else if (tokens.isWord(i, "export") && tokens.is(i + 1, "default")) {
        own.add("default");
      } else {
        declares |= tokens.isWord(i, "export");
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
    // A namespace is an object that this module makes.
    for (String name : List.copyOf(passed.keySet())) {
      if (requireNonNull(passed.get(name)).name().equals("*")) {
        passed.remove(name);
        own.add(name);
      }
    }
    return new ModuleExports(passed, own, stars, runsOthers);
  }

  private static boolean isExported(Tokens tokens, Declaration name) {
    int at = name.token();
    while (at >= 0 && !(tokens.parent(at) < 0 && tokens.isWord(at, name.keyword()))) {
      at = tokens.parent(at) >= 0 ? tokens.parent(at) : Math.min(at - 1, tokens.partner(at - 1));
    }
    return tokens.is(tokens.is(at - 1, "async") ? at - 2 : at - 1, "export");
  }

  /** Whether it has no export statement, as CommonJS has none. */
  boolean isEmpty() {
    return passed.isEmpty() && own.isEmpty() && stars.isEmpty();
  }
}
