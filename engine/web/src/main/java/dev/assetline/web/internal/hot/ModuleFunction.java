package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A module without import and export statements, as a generator function. It can pause once its
 * functions exist and before its code runs, as a module in a ring of imports does.
 *
 * @param globals the names that it neither declares nor imports
 * @param used the expressions for the imported names that its code uses, other than to export them
 */
record ModuleFunction(Asset body, boolean waits, List<String> globals, Set<String> used) {
  /** The registry's services for this module. */
  static final String SERVICES = "__hot";

  /** The exports of each import, as d0, d1 and so on. */
  static final String IMPORTS = "__imports";

  private static final String PAUSE = "__ASSETLINE_PAUSE__";
  private static final String GLOBAL = "__ASSETLINE_GLOBAL_";

  /** Makes esbuild read the code as a module's. */
  private static final String END = "export {};\n";

  private static final Set<String> NO_NAMES =
      Set.of(
          ("await break case catch class const continue debugger default delete do else enum export extends false finally for"
                  + " function if implements import in instanceof interface let new null package private protected public"
                  + " return static super switch this throw true try typeof var void while with yield async arguments eval"
                  + " undefined NaN Infinity require module exports "
                  + SERVICES
                  + " "
                  + IMPORTS
                  + " "
                  + PAUSE)
              .split(" ", -1));

  /**
   * Has esbuild, which knows the scopes, replace each imported name and mark each global one.
   *
   * @param code the module's statements
   * @param words the names that stand in them
   * @param exports the local name of each export
   * @param imported the expression for each imported name
   * @return null if esbuild does not take the code
   */
  static @Nullable ModuleFunction of(
      Asset code,
      Set<String> words,
      Map<String, String> exports,
      Map<String, String> imported,
      Builds builds)
      throws InterruptedException {
    StringJoiner getters = new StringJoiner(",", SERVICES + ".exports({", "});" + PAUSE + ";\n");
    exports.forEach(
        (name, local) -> getters.add("[" + ModuleSyntax.asLiteral(name) + "]:()=>" + local));
    String text = code.text();
    Asset input =
        code.withEdits(
            List.of(
                new Edit(0, 0, getters.toString()),
                new Edit(text.length(), text.length(), "\n" + END)));
    Map<String, String> defines = new TreeMap<>();
    for (String word : words) {
      if (!NO_NAMES.contains(word) && !word.startsWith("#") && !word.contains("\\")) {
        defines.put(word, GLOBAL + word);
      }
    }
    defines.putAll(imported);
    Asset output = transform(input, defines, false, builds);
    boolean waits = output == null && words.contains("await");
    output = waits ? transform(input, defines, true, builds) : output;
    return output == null ? null : finish(output, waits);
  }

  private static @Nullable Asset transform(
      Asset input, Map<String, String> defines, boolean mayWait, Builds builds)
      throws InterruptedException {
    List<String> flags =
        new ArrayList<>(List.of("--supported:top-level-await=" + mayWait, "--tsconfig-raw={}"));
    if (builds.sources().settings().hasMaps()) {
      flags.add("--sourcemap=external");
    }
    defines.forEach((name, value) -> flags.add("--define:" + name + "=" + value));
    return builds.transform(input, flags, false);
  }

  private static ModuleFunction finish(Asset output, boolean waits) {
    Tokens code = ScriptTokenizer.read(output.text());
    List<Edit> edits = new ArrayList<>();
    edits.add(new Edit(code.source().lastIndexOf(END), code.source().length(), ""));
    Set<String> globals = new TreeSet<>();
    Set<String> used = new HashSet<>();
    for (int i = 0; i < code.size(); i++) {
      if (code.is(i, PAUSE)) {
        edits.add(new Edit(code.start(i), code.end(i), "if (" + SERVICES + ".early) yield"));
        used.clear();
      } else if (code.is(i, IMPORTS)) {
        used.add(code.source().substring(code.start(i), code.end(i + 4)));
      } else if (code.isWord(i) && code.source().startsWith(GLOBAL, code.start(i))) {
        globals.add(code.text(i).substring(GLOBAL.length()));
        edits.add(new Edit(code.start(i), code.start(i) + GLOBAL.length(), ""));
      }
    }
    return new ModuleFunction(output.withEdits(edits), waits, List.copyOf(globals), used);
  }

  /** The expression that the registry takes: these facts, in JSON, and the function. */
  Asset expression(String facts) {
    int end = body.text().length();
    String head =
        "["
            + facts
            + ","
            + (waits ? "async " : "")
            + "function* ("
            + SERVICES
            + ", "
            + IMPORTS
            + ") {\n";
    return body.withEdits(List.of(new Edit(0, 0, head), new Edit(end, end, "}]")));
  }
}
