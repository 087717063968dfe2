package dev.assetline.web.internal.hot;

import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What esbuild links in the place of a hot module. It has the module's imports and exports, so
 * esbuild orders, splits and checks it as it would the module. Its code only tells the registry to
 * run the module's function.
 */
final class Stub {
  /** The registry, which {@link JoinModules} declares. */
  static final String REGISTRY = "__assetline";

  /** Followed by the number of an import that leads to a hot module. The others stay as written. */
  static final String IMPORT = "assetline:import:";

  /** Followed by the same: a script that hands that import to the registry. */
  static final String PROVIDER = "assetline:provider:";

  private Stub() {}

  /** Of the {@code partial} imports, only the names that the module uses are linked. */
  static String of(
      String path, Outline outline, boolean entry, Set<String> hot, Set<Outline.Import> partial) {
    StringBuilder code =
        new StringBuilder(outline.has(Outline.Trait.STRICT) ? "\"use strict\";\n" : "");
    StringJoiner lazy = new StringJoiner(", ", "{", "}");
    List<String> used = new ArrayList<>(outline.globals());
    for (int i = 0; i < outline.imports().size(); i++) {
      Outline.Import one = outline.imports().get(i);
      String from = from(outline, i, hot);
      if (one.manner() == Outline.Manner.LAZY) {
        lazy.add(Json.quote(one.key()) + ": () => import(" + from + ")");
        continue;
      }
      if (one.manner() != Outline.Manner.STYLE && !hot.contains(one.target())) {
        code.append("import \"" + PROVIDER + i + "\";\n");
      }
      if (!partial.contains(one)) {
        code.append(one.manner() == Outline.Manner.STAR ? "export * from " : "import ")
            .append(from)
            .append(";\n");
      }
      for (String name : one.names()) {
        code.append("import {" + name + " as __i" + used.size() + "} from " + from + ";\n");
        used.add("__i" + used.size());
      }
    }

    String id = Json.quote(Urls.encode(path));
    code.append(outline.has(Outline.Trait.WAITS) ? "await " : "");
    code.append(REGISTRY + ".run(" + id + ", " + entry + ", " + lazy);
    // The link stage checks them.
    code.append(outline.links().isEmpty() ? "" : ", " + Json.array(outline.links())).append(");\n");
    appendExports(code, outline, id, hot);
    // This is dropped. But esbuild has then checked those imports, and given no variable a global's
    // name.
    return code.append("function __uses() { return " + used + "; }\nexport {};\n").toString();
  }

  /**
   * The modules whose stubs are in linked code. Only the stubs' calls are read, not the libraries.
   */
  static List<String> modulesRunBy(String linked) {
    List<String> modules = new ArrayList<>();
    String call = REGISTRY + ".run(";
    for (int at = linked.indexOf(call); at >= 0; at = linked.indexOf(call, at + 1)) {
      // An encoded path has no comma.
      Tokens id = ScriptTokenizer.read(linked, at + call.length(), linked.indexOf(',', at), "js");
      modules.add(Urls.decode(Escapes.value(id, 0)));
    }
    return modules;
  }

  private static String from(Outline outline, int index, Set<String> hot) {
    Outline.Import one = outline.imports().get(index);
    return Json.quote(hot.contains(one.target()) ? IMPORT + index : one.specifier());
  }

  private static void appendExports(
      StringBuilder code, Outline outline, String id, Set<String> hot) {
    for (int i = 0; i < outline.exports().size(); i++) {
      Outline.Export export = outline.exports().get(i);
      String name = export.name();
      if (export.from() >= 0) {
        code.append(
            "export {"
                + export.original()
                + " as "
                + name
                + "} from "
                + from(outline, export.from(), hot)
                + ";\n");
      } else {
        // Marked as pure, so that it is dropped unless the bundle exports it.
        code.append(
            "var __e"
                + i
                + " = /* @__PURE__ */ "
                + REGISTRY
                + ".exported("
                + id
                + ", "
                + ModuleSyntax.asLiteral(name)
                + ");\n");
        code.append("export {__e" + i + " as " + name + "};\n");
      }
    }
  }

  static boolean canProvideSome(Outline.Import one) {
    return one.target() == null && takesOnlyItsNames(one);
  }

  static boolean takesOnlyItsNames(Outline.Import one) {
    return !one.whole()
        && one.names().stream().allMatch(name -> name.chars().allMatch(c -> c < 128));
  }

  /** Hands the registry only the names that one module takes from a library. */
  static String partialProvider(Outline.Import one) {
    StringJoiner names = new StringJoiner(", ");
    StringJoiner getters = new StringJoiner(", ", "{", "}");
    for (String name : one.names()) {
      names.add(name + " as _" + name);
      getters.add("[\"" + name + "\"]: () => _" + name);
    }
    return (one.names().isEmpty()
            ? ""
            : "import {" + names + "} from " + Json.quote(one.specifier()) + ";\n")
        + (REGISTRY + ".provideSome(" + Json.quote(one.key()) + ", " + getters + ");\n");
  }

  /** Hands the registry all exports of a module that is linked for good. */
  static String provider(Outline.Import one) {
    String key = Json.quote(one.key());
    String from = Json.quote(one.specifier());
    return one.manner() == Outline.Manner.BARE
        ? "import " + from + ";\n" + REGISTRY + ".provide(" + key + ");\n"
        : "import * as __all from " + from + ";\n" + REGISTRY + ".provide(" + key + ", __all);\n";
  }
}
