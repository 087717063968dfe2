package dev.assetline.web.internal.bundler.layer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.bundler.imports.LazyUse;
import dev.assetline.web.internal.bundler.packages.NamespaceUse;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The site's side of the layer. Each import of a library leads to a small module of its own, a
 * <em>proxy</em>, which takes the names from outside the build and starts the library. So a library
 * runs where its import stands. esbuild drops the names that only dead code uses, and the output
 * shows which are left.
 */
public final class LibraryProxies {
  /** What a proxy imports. */
  public static final String OUTSIDE = "assetline:layer";

  private static final String FOLDER = EsbuildPlugin.VIRTUAL + "library/";
  private static final String MARK = "__ASSETLINE_LAYER__/";
  private static final String START = "__start";
  private static final String VALUE = "__value";

  /** esbuild adds imports of these for JSX. */
  private static final List<String> FOR_JSX =
      List.of("jsx", "jsxs", "jsxDEV", "Fragment", "createElement");

  private final Function<String, Script> scripts;
  private final Map<String, Script> read = new HashMap<>();
  private final Map<String, LibraryUse> uses = new HashMap<>();
  private boolean unfit;

  /** An importer as esbuild has got it, with the text of its tsconfig. */
  public record Script(Tokens code, List<Import> imports, String options) {}

  /** One import statement in an output, which takes one name for a proxy. */
  record Statement(int start, int end, String proxy, String name, String local) {}

  public LibraryProxies(Function<String, Script> scripts) {
    this.scripts = scripts;
  }

  /** Whether some import cannot be served from a layer, such as {@code export * from "library"}. */
  public boolean isUnfit() {
    return unfit;
  }

  public static boolean isOne(String path) {
    return path.startsWith(FOLDER);
  }

  /** The answer for {@link #OUTSIDE}. */
  public static EsbuildPlugin.Answer outside(String proxy) {
    return EsbuildPlugin.Answer.external(MARK + proxy.substring(FOLDER.length()))
        .withoutSideEffects();
  }

  /**
   * The path of the proxy for an import that is {@code written} so, and that means the library
   * {@code specifier}.
   */
  public String add(
      String written, String specifier, boolean aliased, String importer, String kind) {
    Script script = read.computeIfAbsent(importer, scripts);
    boolean asInNode = AssetPaths.type(importer).matches("m[jt]s");
    LibraryUse.Manner manner = LibraryUse.Manner.REQUIRE;
    List<LibraryUse.Name> names = new ArrayList<>();
    if (kind.equals(EsbuildPlugin.LAZY_IMPORT)) {
      manner = LibraryUse.Manner.NAMESPACE;
      addMembers(LazyUse.in(script.code).get(written), names);
    } else if (kind.equals(EsbuildPlugin.IMPORT)) {
      boolean namespace = addNames(written, script, names);
      manner =
          namespace
              ? LibraryUse.Manner.NAMESPACE
              : asInNode ? LibraryUse.Manner.NAMES_AS_IN_NODE : LibraryUse.Manner.NAMES;
      // A namespace's proxy is CommonJS, whose default export such a module would take otherwise.
      unfit |= namespace && asInNode;
    } else {
      unfit |= !kind.equals(EsbuildPlugin.REQUIRE);
    }
    // A lazy import's chunk is named after it.
    String path =
        FOLDER
            + Hashes.sha256(importer + " " + written + " " + kind).substring(0, 10)
            + "/"
            + AssetPaths.name(specifier).replaceFirst("\\.[cm]?js$", "").replaceAll("[^\\w.-]", "_")
            + ".js";
    uses.put(path, new LibraryUse(specifier, aliased, manner, List.of()).with(names));
    return path;
  }

  /** Returns whether the script takes the library's namespace. */
  private boolean addNames(String written, Script script, List<LibraryUse.Name> names) {
    List<Import> statements = new ArrayList<>(script.imports);
    statements.removeIf(
        one ->
            !one.isStatement()
                || one.form() == Import.Form.TYPE
                || !one.specifier().equals(written));
    boolean namespace = false;
    for (Import one : statements) {
      unfit |= one.attributes() || (one.form() == Import.Form.EXPORT && one.bindings().isEmpty());
      for (Import.Binding binding : one.bindings()) {
        String name = binding.name();
        boolean star = name.equals(LibraryUse.ALL);
        unfit |= !star && !name.chars().allMatch(c -> c < 128 && Character.isJavaIdentifierPart(c));
        Set<String> members =
            star
                    || (!name.equals("default")
                        && script.code.source().contains(binding.alias() + "."))
                ? NamespaceUse.members(name, statements, script.code, script.options)
                : null;
        if (star) {
          namespace = true;
          addMembers(members, names);
        } else {
          names.add(new LibraryUse.Name(name, members == null ? null : List.copyOf(members)));
        }
      }
    }
    for (String name : written.contains("jsx-") ? FOR_JSX : List.of("createElement")) {
      names.add(new LibraryUse.Name(name, null));
    }
    return namespace;
  }

  private static void addMembers(@Nullable Set<String> members, List<LibraryUse.Name> names) {
    for (String member : requireNonNullElse(members, Set.of(LibraryUse.ALL))) {
      names.add(new LibraryUse.Name(member, null));
    }
  }

  /** Each name has a statement of its own, which esbuild can drop. */
  public String code(String proxy) {
    LibraryUse use = requireNonNull(uses.get(proxy));
    String from = "} from \"" + OUTSIDE + "\";\n";
    StringBuilder code = new StringBuilder("import {" + START + from);
    if (!use.isByNames()) {
      return code + "import {" + VALUE + from + START + "();\nmodule.exports = " + VALUE + ";\n";
    }
    for (LibraryUse.Name name : use.names()) {
      String local = "_" + name.name();
      code.append(
          "import {"
              + name.name()
              + " as "
              + local
              + from
              + "export {"
              + local
              + " as "
              + name.name()
              + "};\n");
    }
    return code + START + "();\n";
  }

  static List<Statement> statementsIn(String output) {
    List<Statement> found = new ArrayList<>();
    for (int at = output.indexOf(MARK); at >= 0; at = output.indexOf(MARK, at + 1)) {
      int open = output.lastIndexOf('{', at);
      String[] words = output.substring(open + 1, output.indexOf('}', open)).strip().split(" ", -1);
      int end = output.indexOf('"', at);
      found.add(
          new Statement(
              output.lastIndexOf("import", open),
              end
                  + (output.startsWith(";\n", end + 1)
                      ? 3
                      : output.startsWith(";", end + 1) ? 2 : 1),
              FOLDER + output.substring(at + MARK.length(), end),
              words[0],
              words[words.length - 1]));
    }
    return found;
  }

  /** What is left of the uses in these outputs, in a fixed order. */
  public List<LibraryUse> groupOf(List<String> outputs) {
    Map<String, LibraryUse> group = new TreeMap<>();
    for (String output : outputs) {
      for (Statement one : statementsIn(output)) {
        LibraryUse use = requireNonNull(uses.get(one.proxy));
        group.merge(
            use.identity(),
            use.isByNames()
                ? use.with(
                    use.names().stream().filter(name -> name.name().equals(one.name)).toList())
                : use,
            LibraryUse::and);
      }
    }
    return List.copyOf(group.values());
  }

  /** For each proxy in an output, the place of its use in the output's group. */
  public Map<String, Integer> placesIn(String output, List<LibraryUse> group) {
    List<String> identities = group.stream().map(LibraryUse::identity).toList();
    Map<String, Integer> places = new HashMap<>();
    for (Statement one : statementsIn(output)) {
      places.put(one.proxy, identities.indexOf(requireNonNull(uses.get(one.proxy)).identity()));
    }
    return places;
  }

  /** The edits that make an output take all of that from its group's facade, at {@code url}. */
  public List<Edit> importFrom(String url, String output, List<LibraryUse> group) {
    List<Statement> statements = statementsIn(output);
    Map<String, Integer> places = placesIn(output, group);
    StringJoiner names = new StringJoiner(",", "import{", "}from\"" + url + "\";");
    for (Statement one : statements) {
      int use = requireNonNull(places.get(one.proxy));
      names.add(
          (one.name.equals(START) ? Facades.start(use) : Facades.export(group, use, one.name))
              + " as "
              + one.local);
    }
    List<Edit> edits = new ArrayList<>();
    for (Statement one : statements) {
      edits.add(new Edit(one.start, one.end, edits.isEmpty() ? names.toString() : ""));
    }
    return edits;
  }
}
