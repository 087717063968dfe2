package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.web.internal.bundler.Builds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A module without import and export statements, as a generator function. It can pause once its
 * functions exist and before its code runs, as a module in a ring of imports does.
 *
 * @param globals the names that it neither declares nor imports
 */
record ModuleFunction(Asset body, boolean waits, List<String> globals) {
  /** The registry's services for this module. */
  static final String SERVICES = "__hot";

  /** The exports of each import, as d0, d1 and so on. */
  static final String IMPORTS = "__imports";

  private static final String PAUSE = "__ASSETLINE_PAUSE__";
  private static final String GLOBAL = "__ASSETLINE_GLOBAL_";

  /** Makes esbuild read the code as a module's. */
  private static final String END = "export {};\n";

  private static final Pattern WORD = Pattern.compile("(?<![\\w$])[A-Za-z_$][\\w$]*+");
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
   * @param exports the local name of each export
   * @param imported the expression for each imported name
   * @return null if esbuild does not take the code
   */
  static @Nullable ModuleFunction of(
      Asset code, Map<String, String> exports, Map<String, String> imported, Builds builds)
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
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      if (!NO_NAMES.contains(word.group())) {
        defines.computeIfAbsent(word.group(), GLOBAL::concat);
      }
    }
    defines.putAll(imported);
    Asset output = transform(input, defines, false, builds);
    boolean waits = output == null && text.contains("await");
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
    String text = output.text();
    int pause = text.indexOf(PAUSE);
    List<Edit> edits = new ArrayList<>();
    edits.add(new Edit(pause, pause + PAUSE.length(), "if (" + SERVICES + ".early) yield"));
    edits.add(new Edit(text.lastIndexOf(END), text.length(), ""));
    Set<String> globals = new TreeSet<>();
    Matcher word = WORD.matcher(text);
    for (int at = text.indexOf(GLOBAL); at >= 0; at = text.indexOf(GLOBAL, at + 1)) {
      if (word.find(at)) {
        globals.add(word.group().substring(GLOBAL.length()));
        edits.add(new Edit(at, at + GLOBAL.length(), ""));
      }
    }
    return new ModuleFunction(output.withEdits(edits), waits, List.copyOf(globals));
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
