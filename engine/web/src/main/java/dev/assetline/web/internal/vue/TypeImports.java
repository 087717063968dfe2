package dev.assetline.web.internal.vue;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Outside Node.js, Vue follows the types of props only along relative paths. So imports are
 * rewritten to those.
 */
final class TypeImports {
  /** By the hash of a file: the libraries that it imports. */
  private final Map<String, List<String>> names = new ConcurrentHashMap<>();

  /** A short text that changes whenever a library's file does, or what its imports lead to. */
  String stamp(String path, Sources sources) {
    Asset file = sources.read(path);
    String hash = file.sha256();
    List<String> imported =
        names.computeIfAbsent(
            hash,
            unused ->
                Import.in(ScriptTokenizer.read(sources.text(file), "ts")).stream()
                    .map(Import::specifier)
                    .filter(name -> !name.startsWith(".") && !name.contains("?"))
                    .distinct()
                    .toList());
    return hash
        + imported.stream().map(name -> String.valueOf(sources.libraries().types(name))).toList();
  }

  /**
   * With {@code runs}, the script is also compiled, so that its values must still come from the
   * library's code.
   */
  static String madeRelative(
      String path, Tokens script, boolean runs, ScriptImports imports, Sources sources) {
    List<Edit> edits = new ArrayList<>();
    for (Import one : Import.in(script)) {
      String name = one.specifier();
      if (!script.is(one.path() - 1, "from") || name.startsWith(".") || name.contains("?")) {
        continue;
      }
      String own = Libraries.isLibraryPath(path) ? null : imports.find(name, path);
      // Vue knows the types of its own that matter.
      String file =
          own != null || (name.equals("vue") && one.form() != Import.Form.TYPE)
              ? own
              : sources.libraries().types(name);
      String link = file == null ? null : Json.quote(ScriptLinks.relative(path, file));
      if (link != null && (own != null || !runs || one.form() == Import.Form.TYPE)) {
        edits.add(new Edit(script.start(one.path()), script.end(one.path()), link));
      } else if (link != null && one.form() == Import.Form.NAMED) {
        moveTypes(script, one, link, edits);
      }
    }
    return new Splice(script.source(), edits).text();
  }

  /** Gives each "type A" among the names a statement of its own. */
  private static void moveTypes(Tokens script, Import one, String link, List<Edit> edits) {
    StringBuilder moved = new StringBuilder();
    for (int at = one.first() + 2; at < one.path(); at++) {
      if (script.is(at, "type")
          && script.kind(at + 1) == Tokens.Kind.NAME
          && !script.is(at + 1, "as")) {
        int last = script.is(at + 2, "as") ? at + 3 : at + 1;
        moved.append(
            "import type {"
                + script.source().substring(script.start(at + 1), script.end(last))
                + "} from "
                + link
                + ";");
        edits.add(
            new Edit(script.start(at), script.end(script.is(last + 1, ",") ? last + 1 : last), ""));
      }
    }
    edits.add(new Edit(script.start(one.first()), script.start(one.first()), moved.toString()));
  }
}
