package dev.assetline.web.internal.bundler.layer;

import dev.assetline.asset.Edit;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.syntax.RecordText;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The libraries' side of the layer. A <em>starter</em> is a module that imports what one {@link
 * LibraryUse} names. A <em>facade</em> exports all that the starters of its group do, and a
 * function that runs each of them. Loading a facade runs no library.
 */
public final class Facades {
  private static final String FOLDER = EsbuildPlugin.VIRTUAL + "layer/";

  /** It keeps all that the first group needs in one chunk, as an entry does for lazy imports. */
  private static final String BASE = FOLDER + "base.js";

  private static final String COPY = "__assetline_copy";

  private final LayerPlan plan;
  private final List<String> facades = new ArrayList<>();
  private final Map<String, LibraryUse> starters = new HashMap<>();

  public Facades(LayerPlan plan) {
    this.plan = plan;
    for (List<LibraryUse> group : plan.groups()) {
      facades.add(
          FOLDER + "facade." + Hashes.sha256(RecordText.encode(group)).substring(0, 10) + ".js");
      for (int use = 0; use < group.size(); use++) {
        starters.put(starter(facades.size() - 1, use), group.get(use));
      }
    }
  }

  public static boolean isPart(String path) {
    return path.startsWith(FOLDER);
  }

  /** The path of each group's facade. */
  public List<String> paths() {
    return facades;
  }

  public String starter(int group, int use) {
    boolean asInNode =
        plan.groups().get(group).get(use).manner() == LibraryUse.Manner.NAMES_AS_IN_NODE;
    return facades
        .get(group)
        .replace("facade.", "starter" + use + ".")
        .replace(".js", asInNode ? ".mjs" : ".js");
  }

  /** Null if the path is that of no starter. */
  public @Nullable LibraryUse useOf(String path) {
    return starters.get(path);
  }

  static String start(int use) {
    return "s" + use;
  }

  /** The facade's name for one of a use's names, or for its whole value. */
  static String export(List<LibraryUse> group, int use, String name) {
    List<LibraryUse.Name> names = group.get(use).names();
    int index = 0;
    while (group.get(use).isByNames() && !names.get(index).name().equals(name)) {
      index++;
    }
    return "n" + use + "_" + index;
  }

  /** The code of a facade, or of the base. */
  public String code(String path) {
    int number = path.equals(BASE) ? 0 : facades.indexOf(path);
    List<LibraryUse> group = plan.groups().get(number);
    StringBuilder code =
        new StringBuilder(number > 0 && plan.hasBase() ? "import \"" + BASE + "\";\n" : "");
    for (int use = 0; use < group.size(); use++) {
      String from = Json.quote(starter(number, use));
      code.append("import " + from + ";\n");
      if (path.equals(BASE)) {
        continue;
      }
      code.append(
          "export function " + start(use) + "() { require(" + from + "); " + COPY + "(); }\n");
      for (int i = 0; i < (group.get(use).isByNames() ? group.get(use).names().size() : 1); i++) {
        code.append("export {n" + i + " as n" + use + "_" + i + "} from " + from + ";\n");
      }
    }
    return path.equals(BASE) ? code.toString() : code + EvaluationOrder.WRAP;
  }

  /**
   * {@code module} says that the library is an ES module, of whose namespace a part can be left
   * out.
   */
  public static String starterCode(LibraryUse use, boolean module) {
    String from = Json.quote(use.specifier());
    if (use.manner() == LibraryUse.Manner.REQUIRE) {
      return "export var n0 = require(" + from + ");\n";
    }
    StringJoiner names = new StringJoiner(", ");
    for (int i = 0; i < use.names().size(); i++) {
      String name = use.names().get(i).name();
      names.add(
          use.isByNames()
              ? name + " as n" + i
              : "get " + Json.quote(name) + "() { return all[" + Json.quote(name) + "]; }");
    }
    if (use.isByNames()) {
      return use.names().isEmpty()
          ? "import " + from + ";\nexport {};\n"
          : "export {" + names + "} from " + from + ";\n";
    }
    // With this mark, esbuild takes the proxy's exports for those of an ES module.
    String value =
        module && use.names().stream().noneMatch(name -> name.name().equals(LibraryUse.ALL))
            ? "{__esModule: true, " + names + "}"
            : "Object.create(Object.getPrototypeOf(all), Object.assign(Object.getOwnPropertyDescriptors(all), {__esModule: {value: true}}))";
    return "import * as all from " + from + ";\nexport var n0 = " + value + ";\n";
  }

  /**
   * The edit that keeps a built facade from running its libraries as it loads. esbuild ends it with
   * a call of its wrapper, a copy of each name that comes from CommonJS, and the exports. The call
   * goes, and the copies are taken after each start.
   */
  public static Edit deferring(String facade) {
    // A facade may hold megabytes of a library, which all come before its own functions.
    Tokens tokens = ScriptTokenizer.read(facade, facade.lastIndexOf(COPY), facade.length(), "js");
    int end = tokens.size() - 1;
    while (!(tokens.isWord(end, "export") && tokens.is(end + 1, "{"))) {
      end--;
    }
    StringBuilder variables = new StringBuilder();
    StringBuilder copies = new StringBuilder();
    int at = end;
    while (!tokens.are(at - 3, "(", ")", ";")) {
      int last = at - 1;
      for (at = last; !tokens.isWord(at, "var"); ) {
        at--;
      }
      variables.append("var " + tokens.text(at + 1) + ";");
      copies.append(
          tokens.text(at + 3)
              + "&&("
              + facade.substring(tokens.start(at + 1), tokens.start(last))
              + ");");
    }
    return new Edit(
        tokens.start(at - 4),
        tokens.start(end),
        variables + "function " + COPY + "(){" + copies + "}");
  }
}
