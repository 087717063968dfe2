package dev.assetline.web.internal.react;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * React. Its package react-refresh keeps a component's state through an edit, if it is told of each
 * component, and of the hooks that it calls.
 */
public record React() implements Framework {
  private static final String FILE = "cjs/react-refresh-runtime.development.js";
  private static final String VERSION = "0.17.0";

  @Override
  public String name() {
    return "react";
  }

  @Override
  public Set<String> plugins() {
    return Set.of(
        "@vitejs/plugin-react",
        "@vitejs/plugin-react-swc",
        "@vitejs/plugin-react-oxc",
        SvgComponent.PLUGIN);
  }

  @Override
  public List<String> options(String plugin) {
    if (plugin.equals(SvgComponent.PLUGIN)) {
      return List.of(
          "include",
          "exclude",
          "svgrOptions.icon",
          "svgrOptions.dimensions",
          "svgrOptions.exportType",
          "svgrOptions.namedExport=\"ReactComponent\"",
          "svgrOptions.ref",
          "svgrOptions.memo",
          "svgrOptions.svgo=false");
    }
    // These plugins only make code faster, or its class names easier to read.
    String harmless =
        "=\\[(\\[?\"[@\\w/-]*(react-compiler|styled-components)\"(,\\{[^\\]]*})?]?,?)+]";
    return List.of(
        "jsxImportSource",
        "jsxRuntime",
        "include",
        "exclude",
        "fastRefresh",
        "devTarget",
        "reactRefreshHost",
        "compiler",
        "babel.babelrc=false",
        "babel.configFile=false",
        "babel.compact",
        "babel.plugins" + harmless,
        "plugins" + harmless);
  }

  @Override
  public Map<String, String> autoImports() {
    Map<String, String> names = new HashMap<>();
    for (String hook :
        "State Effect Ref Memo Callback Context Reducer LayoutEffect".split(" ", -1)) {
      names.put("use" + hook, name());
    }
    return names;
  }

  @Override
  public boolean asksForComponent(String specifier, String importer, Sources sources) {
    return specifier.contains(".svg") && SvgComponent.isAskedFor(specifier, importer, sources);
  }

  @Override
  public String component(String path, boolean asDefault, Sources sources) {
    return SvgComponent.module(path, asDefault, sources);
  }

  @Override
  public Map<String, String> jsxOptions(Sources sources) {
    Map<String, String> options =
        new HashMap<>(automaticRuntime(name(), "jsx-runtime.js", sources));
    for (String plugin : plugins()) {
      JsonObject given = sources.settings().config().options(plugin);
      Optional.ofNullable(Compilers.text(given, "jsxImportSource"))
          .ifPresent(source -> options.put("jsxImportSource", source));
      if ("classic".equals(Compilers.text(given, "jsxRuntime"))) {
        return Map.of("jsx", "react");
      }
    }
    return options;
  }

  static Map<String, String> automaticRuntime(String library, String file, Sources sources) {
    return sources.exists(Libraries.FOLDER + library + "/" + file)
        ? Framework.automaticJsx(library)
        : Map.of();
  }

  private boolean isAmong(Set<String> imports) {
    return imports.contains("@emotion/react/jsx-runtime")
        || imports.stream().map(Libraries::packageName).anyMatch(name()::equals);
  }

  @Override
  public @Nullable String hotSetup(Set<String> imports, Sources sources) {
    String runtime = isAmong(imports) ? refreshRuntime(sources) : null;
    return runtime == null
        ? null
        : "(" + Resources.text(React.class, "refresh.js") + ")((exports) => {\n" + runtime + "\n})";
  }

  /** The project's own package, or else ours. Null after a warning. */
  private static @Nullable String refreshRuntime(Sources sources) {
    String own = Libraries.FOLDER + "react-refresh/" + FILE;
    if (sources.exists(own)) {
      return sources.text(own);
    }
    String artifact = "org.webjars.npm:react-refresh:" + VERSION;
    try (ZipFile jar = new ZipFile(sources.services().artifacts().jar(artifact).toFile());
        InputStream in =
            jar.getInputStream(
                jar.getEntry("META-INF/resources/webjars/react-refresh/" + VERSION + "/" + FILE))) {
      return new String(in.readAllBytes(), UTF_8);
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

  /**
   * Its components and hooks. Without an import of React, it can only have hooks that call others.
   */
  @Override
  public @Nullable String hotFacts(Tokens code, List<Tokens> source, Set<String> imports) {
    boolean react = isAmong(imports);
    if (!react && !code.source().contains("use")) {
      return null;
    }
    boolean reset = source.stream().anyMatch(React::asksForReset);
    StringJoiner list = new StringJoiner(",");
    List<Declaration> declarations = Declaration.in(code);
    for (int i = 0; i < declarations.size(); i++) {
      String name = declarations.get(i).name();
      int start = declarations.get(i).token();
      if ((isCapital(name, 0) || isHook(name) || name.endsWith("_default"))
          && !isAlias(code, start)) {
        int end = i + 1 < declarations.size() ? declarations.get(i + 1).token() : code.size();
        String hooks = hooks(code, start + 1, end, reset);
        if (react || !hooks.isEmpty()) {
          list.add("[\"" + name + "\"," + name + hooks + "]");
        }
      }
    }
    return list.length() == 0 ? null : "[[" + list + "]," + react + "]";
  }

  /** With this comment, the user wants the components mounted afresh at each edit. */
  private static boolean asksForReset(Tokens script) {
    int at = script.source().indexOf("@refresh reset");
    return at >= 0 && script.withoutComments().charAt(at) == ' ';
  }

  private static boolean isCapital(String name, int at) {
    return at < name.length() && Character.isUpperCase(name.charAt(at));
  }

  private static boolean isHook(String name) {
    return name.startsWith("use") && (name.length() == 3 || isCapital(name, 3));
  }

  /** Whether a variable is only another name for something, as in {@code var A = b.C;}. */
  private static boolean isAlias(Tokens code, int name) {
    int at = name + 3;
    while (code.is(at, ".")) {
      at += 2;
    }
    return code.is(name + 1, "=") && code.is(at, ";");
  }

  /** A key that changes with the hooks of a function, and those hooks, whose own keys count too. */
  private static String hooks(Tokens code, int start, int end, boolean reset) {
    StringBuilder key = new StringBuilder();
    Set<String> called = new LinkedHashSet<>();
    for (int i = start; i < end; i++) {
      int first = code.is(i - 1, ".") ? i - 2 : i;
      if (code.is(i + 1, "(") && code.isWord(first) && isHook(code.text(i))) {
        called.add(code.source().substring(code.start(first), code.end(i)));
        // With the names that it is assigned to. Another first state mounts the component afresh
        // too.
        int from = code.is(first - 1, "=") ? code.partner(first - 2) : first;
        int to = code.is(i, "useState") ? code.partner(i + 1) : i;
        key.append(code.source(), code.start(from), code.end(to)).append('\n');
      }
    }
    return key.isEmpty() && !reset
        ? ""
        : ",\"" + Hashes.sha256(key.toString()).substring(0, 12) + "\",()=>" + called + "," + reset;
  }
}
