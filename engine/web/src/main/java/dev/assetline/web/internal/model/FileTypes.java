package dev.assetline.web.internal.model;

import dev.assetline.internal.AssetPaths;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a file is, by its extension. Only the types that need no language have static tests. */
public final class FileTypes {
  /** Stands before the extension of a CSS module. */
  public static final String CSS_MODULE = ".module";

  private final Map<String, Language> languages = new HashMap<>();

  private final List<Language> all;

  public FileTypes(List<Language> all) {
    this.all = List.copyOf(all);
    for (Language language : all) {
      for (String extension : language.extensions()) {
        languages.putIfAbsent(extension, language);
      }
    }
  }

  public static boolean isCssModule(String path) {
    return AssetPaths.withExtension(path, "").endsWith(CSS_MODULE);
  }

  public static boolean isCss(String path) {
    return AssetPaths.type(path).equals("css");
  }

  /** A script that a browser runs as it is. */
  public static boolean isJavaScript(String path) {
    String type = AssetPaths.type(path);
    return type.equals("js") || type.equals("mjs") || type.equals("cjs");
  }

  /** A script that esbuild reads as it is. */
  public static boolean isBuiltInScript(String path) {
    return switch (AssetPaths.type(path)) {
      case "js", "mjs", "cjs", "jsx", "ts", "tsx", "mts", "cts" -> true;
      default -> false;
    };
  }

  public static boolean isPage(String path) {
    String type = AssetPaths.type(path);
    return type.equals("html") || type.equals("htm");
  }

  /** Whether a file among the templates may hold HTML. */
  public static boolean isTemplateType(String path) {
    return switch (AssetPaths.type(path)) {
      case "html", "htm", "xhtml", "jsp", "jspf", "jspx", "tag", "tagx" -> true;
      case "ftl", "ftlh", "mustache", "hbs", "peb", "vm" -> true;
      default -> false;
    };
  }

  public List<Language> languages() {
    return all;
  }

  /** The language that compiles a file; null if it needs none. */
  public @Nullable Language language(String path) {
    return languages.get(AssetPaths.type(path));
  }

  /** The language that compiles a script before esbuild does; null if none does. */
  public @Nullable Language ofModule(String script) {
    String name = AssetPaths.name(script);
    Language language =
        name.indexOf('.') == name.lastIndexOf('.')
            ? null
            : language(AssetPaths.withExtension(name, ""));
    return language != null && language.hasModules() && isBuiltInScript(name) ? language : null;
  }

  private boolean becomes(String path, Language.Product product) {
    Language language = language(path);
    return language != null && language.product() == product;
  }

  /** A stylesheet that a language compiles. */
  public boolean isStyleSource(String path) {
    return becomes(path, Language.Product.STYLESHEET);
  }

  public boolean isStyle(String path) {
    return isCss(path) || isStyleSource(path);
  }

  public boolean isScript(String path) {
    return isBuiltInScript(path) || becomes(path, Language.Product.SCRIPT);
  }

  /** Whether a file must be compiled to be of any use. */
  public boolean isSourceOnly(String path) {
    return isStyleSource(path) || (isScript(path) && !isJavaScript(path));
  }

  /** The paths from which a script with this plain output name may be compiled. */
  public List<String> scriptSources(String output) {
    Set<String> types =
        new LinkedHashSet<>(List.of("ts", "tsx", "jsx", "mts", "cts", "mjs", "cjs"));
    types.addAll(new TreeSet<>(languages.keySet()));
    return types.stream()
        .map(type -> AssetPaths.withExtension(output, type))
        .filter(this::isScript)
        .toList();
  }

  /** The same for a stylesheet. */
  public List<String> styleSources(String output) {
    return new TreeSet<>(languages.keySet())
        .stream()
            .map(type -> AssetPaths.withExtension(output, type))
            .filter(this::isStyleSource)
            .toList();
  }

  /** The plain output name of an entry. */
  public String compiledName(String path) {
    String type = isStyle(path) ? "css" : "js";
    return AssetPaths.type(path).equals(type) ? path : AssetPaths.withExtension(path, type);
  }
}
