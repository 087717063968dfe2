package dev.assetline.web.internal.react;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;

/** A drawing as a component, as the tool SVGR makes one: props go to its root element. */
final class SvgComponent {
  static final String PLUGIN = "vite-plugin-svgr";
  private static final String EXPORT = "ReactComponent";

  private SvgComponent() {}

  static boolean isAskedFor(String specifier, String importer, Sources sources) {
    if (!AssetPaths.type(Urls.withoutSuffix(specifier)).equals("svg")) {
      return false;
    }
    String include = String.valueOf(sources.settings().config().options(PLUGIN).get("include"));
    return specifier.contains("?")
        ? ImportSuffix.words(specifier).contains("react")
        : include.contains(".svg\"") || namesTheExport(specifier, importer, sources);
  }

  private static boolean namesTheExport(String specifier, String importer, Sources sources) {
    String text = sources.exists(importer) ? sources.text(importer) : "";
    return text.contains(EXPORT)
        && Import.in(ScriptTokenizer.read(text, ScriptImports.loader(importer))).stream()
            .filter(one -> one.specifier().equals(specifier))
            .anyMatch(one -> one.bindings().stream().anyMatch(name -> name.name().equals(EXPORT)));
  }

  /** Unless {@code asDefault}, the default export is the file's URL. */
  static String module(String path, boolean asDefault, Sources sources) {
    org.jsoup.nodes.Document drawing = Jsoup.parse(sources.text(path), Parser.xmlParser());
    drawing.outputSettings().prettyPrint(false);
    org.jsoup.nodes.Element root = drawing.selectFirst("svg");
    if (root == null) {
      throw new AssetException(
          Diagnostic.error("This has no <svg> element.").in(path).withCure("Save it as SVG."));
    }
    JsonObject given = sources.settings().config().options(PLUGIN);
    JsonObject options =
        given.get("svgrOptions") instanceof JsonObject own ? own : new JsonObject();
    JsonObject props = new JsonObject();
    root.attributes()
        .forEach(
            attribute ->
                props.add(
                    camelCase(attribute.getKey()),
                    value(attribute.getKey(), attribute.getValue())));
    JsonElement icon = options.get("icon");
    for (String side : List.of("width", "height")) {
      if (icon instanceof JsonPrimitive size && !size.equals(new JsonPrimitive(false))) {
        props.add(side, size.isBoolean() ? new JsonPrimitive("1em") : size);
      } else if (new JsonPrimitive(false).equals(options.get("dimensions"))) {
        props.remove(side);
      }
    }
    String library = sources.libraries().has("react") ? "react" : "preact/compat";
    boolean whole =
        asDefault
            || (given.has("include") && !"named".equals(Compilers.text(options, "exportType")));
    return ("import { createElement, forwardRef } from \"" + library + "\";\n")
        + ("export const "
            + EXPORT
            + " = /* @__PURE__ */ forwardRef(({ children, ...props }, ref) => createElement(\"svg\", ")
        + ("{ ..."
            + props
            + ", ...props, ref, dangerouslySetInnerHTML: { __html: "
            + Json.quote(root.html())
            + " } }));\n")
        + (whole
            ? "export default " + EXPORT + ";"
            : "export { default } from " + Json.quote("./" + AssetPaths.name(path) + "?url") + ";");
  }

  private static JsonElement value(String name, String text) {
    if (!name.equals("style")) {
      return new JsonPrimitive(text);
    }
    JsonObject style = new JsonObject();
    for (String declaration : text.split(";", -1)) {
      String[] sides = declaration.split(":", 2);
      if (sides.length == 2) {
        style.addProperty(camelCase(sides[0].strip()), sides[1].strip());
      }
    }
    return style;
  }

  private static String camelCase(String name) {
    if (name.equals("class")
        || name.startsWith("data-")
        || name.startsWith("aria-")
        || name.startsWith("--")) {
      return name.equals("class") ? "className" : name;
    }
    return Pattern.compile("[-:](\\w)")
        .matcher(name)
        .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
  }
}
