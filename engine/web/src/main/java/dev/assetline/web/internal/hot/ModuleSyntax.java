package dev.assetline.web.internal.hot;

import dev.assetline.asset.Edit;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * The import and export statements of a module as esbuild prints them, with {@link ImportMarks} for
 * paths.
 */
final class ModuleSyntax {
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

  /** {@code lazyCall} gives what replaces an {@code import()} up to the end of its path. */
  ModuleSyntax(Tokens code, IntFunction<String> lazyCall) {
    for (int i = 0; i < code.size(); i++) {
      Import one = Import.at(code, i);
      if (one != null && one.specifier().startsWith(ImportMarks.MARK)) {
        int mark = Integer.parseInt(one.specifier().substring(ImportMarks.MARK.length()));
        boolean lazy = one.form() == Import.Form.LAZY;
        edits.add(
            new Edit(
                code.start(i),
                code.end(lazy ? one.path() : one.last()),
                lazy ? lazyCall.apply(mark) : ""));
        read(one, mark);
      } else if (code.parent(i) < 0 && code.isWord(i, "export") && code.is(i + 1, "{")) {
        Import.bindings(code, i + 1).forEach(export -> exports.put(export.alias(), export.name()));
        edits.add(new Edit(code.start(i), code.end(code.after(i + 1)), ""));
      }
    }
  }

  private void read(Import one, int mark) {
    if (one.attributes()
        || one.bindings().stream().anyMatch(binding -> binding.name().startsWith("\""))) {
      unusual.add(mark);
    }
    if (one.form() == Import.Form.EXPORT) {
      stars.add(mark);
    }
    for (Import.Binding binding : one.bindings()) {
      bindings.put(binding.alias(), new Binding(mark, binding.name()));
      withNames.add(mark);
    }
  }

  /** An export's name as a string literal. One that is no identifier is in quotes already. */
  static String asLiteral(String name) {
    return name.startsWith("\"") || name.startsWith("'") ? name : Json.quote(name);
  }
}
