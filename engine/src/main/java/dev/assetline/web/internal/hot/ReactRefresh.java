package dev.assetline.web.internal.hot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Shelf;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Lets React keep a component's state through an edit. Its package react-refresh does that, if it
 * is told of each component, and of the hooks that it calls.
 *
 * @param runtime the code of that package
 */
record ReactRefresh(String runtime) {
  private static final String START = Shelf.PRIVATE + "react-refresh.js";
  private static final String RUNTIME = Shelf.PRIVATE + "react-refresh-runtime.js";

  /** Must run before react-dom does. */
  static final String IMPORT = "import \"" + START + "\";\n";

  private static final String FILE = "cjs/react-refresh-runtime.development.js";
  private static final String VERSION = "0.17.0";

  // esbuild prints only the statements at the top level without an indent.
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:var|function|async function|class) ([\\w$]+)( = [\\w$.]+;$)?");
  private static final Pattern NAME = Pattern.compile("[A-Z].*|use[A-Z].*|.*_default");
  private static final Pattern HOOK =
      Pattern.compile("(?<![\\w$.])((?:[\\w$]+\\.)?(use[A-Z][\\w$]*|use))\\(");

  static boolean isReact(String specifier) {
    return Libraries.packageName(specifier).equals("react")
        || specifier.equals("@emotion/react/jsx-runtime");
  }

  static boolean isOwn(String path) {
    return path.equals(START) || path.equals(RUNTIME);
  }

  /** The project's own package, or else ours. Null after a warning. */
  static @Nullable ReactRefresh find(Sources sources) {
    String own = Libraries.FOLDER + "react-refresh/" + FILE;
    if (sources.exists(own)) {
      return new ReactRefresh(sources.text(own));
    }
    String artifact = "org.webjars.npm:react-refresh:" + VERSION;
    try (ZipFile jar = new ZipFile(sources.settings().artifacts().jar(artifact).toFile());
        InputStream in =
            jar.getInputStream(
                jar.getEntry("META-INF/resources/webjars/react-refresh/" + VERSION + "/" + FILE))) {
      return new ReactRefresh(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      sources.report(
          Diagnostic.warning(
                  "An edit of a React component reloads the page, since react-refresh is not at hand: "
                      + e.getMessage())
              .in("pom.xml")
              .withCure(
                  "Add " + artifact + " to the project's dependencies, with the scope provided."));
      return null;
    }
  }

  /** The code of a file that {@link #isOwn}. */
  String script(String path) {
    return path.equals(RUNTIME)
        ? runtime
        : "import refresh from \"" + RUNTIME + "\";\n" + Stub.REGISTRY + ".react(refresh);\n";
  }

  /**
   * The statement that names a module's components and hooks; empty if it has none.
   *
   * @param react whether it imports React. If not, it can only have hooks that call other hooks.
   * @param reset whether the user wants its components mounted afresh at each edit
   */
  static String registration(String code, boolean react, boolean reset) {
    if (!react && !code.contains("use")) {
      return "";
    }
    StringJoiner list = new StringJoiner(",");
    List<MatchResult> declarations = DECLARATION.matcher(code).results().toList();
    for (int i = 0; i < declarations.size(); i++) {
      MatchResult declaration = declarations.get(i);
      String name = declaration.group(1);
      if (declaration.group(2) == null && NAME.matcher(name).matches()) {
        int end = i + 1 < declarations.size() ? declarations.get(i + 1).start() : code.length();
        String hooks = hooks(code.substring(declaration.end(), end), reset);
        if (react || !hooks.isEmpty()) {
          // A line of a template string may look like a declaration.
          list.add("[\"" + name + "\",typeof " + name + "==\"undefined\"?0:" + name + hooks + "]");
        }
      }
    }
    return list.length() == 0
        ? ""
        : "\n" + ModuleFunction.SERVICES + ".components([" + list + "]," + react + ");";
  }

  /** A key that changes with the hooks of a function, and those hooks, whose own keys count too. */
  private static String hooks(String code, boolean reset) {
    StringBuilder key = new StringBuilder();
    Set<String> called = new LinkedHashSet<>();
    for (Matcher hook = HOOK.matcher(code); hook.find(); ) {
      // With the names that it is assigned to. Another first state mounts the component afresh too.
      boolean state = hook.group(2).equals("useState");
      String line =
          code.substring(
              code.lastIndexOf('\n', hook.start()) + 1,
              state ? (code + "\n").indexOf('\n', hook.end()) : hook.end());
      key.append(line.strip()).append('\n');
      called.add(hook.group(1));
    }
    return key.length() == 0 && !reset
        ? ""
        : ",\"" + Hashes.sha256(key.toString()).substring(0, 12) + "\",()=>" + called + "," + reset;
  }
}
