package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tsconfig.json that is nearest to an entry, merged with those that it extends. */
public final class TsConfig {
  private static final String NAME = "tsconfig.json";
  private static final int MOST_EXTENDED = 20;

  /** Starts the path of a file that is in the project's folder and not among the assets. */
  private static final String OUTSIDE = "//";

  private final Context context;
  private final Sources sources;
  private final Esbuild esbuild;
  private @Nullable JsonObject options;
  private final Map<String, List<String>> paths = new LinkedHashMap<>();
  private String pathsHome = "";
  private String baseUrl = "";
  private int loaded;

  private TsConfig(Sources sources, Esbuild esbuild) {
    this.context = sources.context();
    this.sources = sources;
    this.esbuild = esbuild;
  }

  public static TsConfig nearest(String entry, Sources sources, Esbuild esbuild)
      throws InterruptedException {
    TsConfig config = new TsConfig(sources, esbuild);
    String folder = Libraries.isLibraryPath(entry) ? "" : AssetPaths.directory(entry);
    while (!folder.isEmpty() && !sources.exists(folder + "/" + NAME)) {
      folder = AssetPaths.directory(folder);
    }
    if (!config.load(AssetPaths.join(folder, NAME))) {
      config.load(OUTSIDE + sources.settings().project().resolve(NAME));
    }
    return config;
  }

  /** The flag for esbuild. It is always given, or esbuild would search the disk for a file. */
  public String flag() {
    String runtime =
        options != null && (options.has("jsx") || options.has("jsxFactory")) ? "" : jsxRuntime();
    if (!runtime.isEmpty()) {
      options = options == null ? new JsonObject() : options;
      options.addProperty("jsx", "react-jsx");
      options.asMap().putIfAbsent("jsxImportSource", new JsonPrimitive(runtime));
    }
    return "--tsconfig-raw=" + (options == null ? "{}" : "{\"compilerOptions\":" + options + "}");
  }

  /** The library whose automatic runtime JSX uses, unless a tsconfig says otherwise. */
  private String jsxRuntime() {
    if (sources.exists(Libraries.FOLDER + "react/jsx-runtime.js")) {
      return "react";
    }
    return sources.exists(Libraries.FOLDER + "preact/jsx-runtime/package.json") ? "preact" : "";
  }

  /** The asset paths that "paths" and "baseUrl" give for an import. */
  List<String> aliases(String specifier) {
    String best = null;
    for (String pattern : paths.keySet()) {
      int star = pattern.indexOf('*');
      if (pattern.equals(specifier)) {
        best = pattern;
        break;
      } else if (star >= 0
          && Wildcard.match(pattern, specifier) != null
          && (best == null || star > best.indexOf('*'))) {
        best = pattern;
      }
    }
    List<String> places = new ArrayList<>();
    for (String target : best == null ? List.<String>of() : requireNonNull(paths.get(best))) {
      String link = target.replace("*", "" + Wildcard.match(requireNonNull(best), specifier));
      places.add(locate(baseUrl.isEmpty() ? pathsHome : baseUrl, link));
    }
    if (!baseUrl.isEmpty()) {
      places.add(locate(baseUrl, specifier));
    }
    places.removeIf(place -> place.startsWith(OUTSIDE));
    return places;
  }

  /** Follows a link from a file, into or out of the assets. */
  private String locate(String from, String link) {
    String inside = from.startsWith(OUTSIDE) ? null : AssetPaths.resolve(from, link);
    if (inside != null) {
      return inside;
    }
    Path file = onDisk(from).resolveSibling(link).normalize();
    for (SiteSettings.Source source : sources.settings().sources()) {
      if (file.startsWith(source.directory())) {
        return AssetPaths.join(source.targetPath(), AssetPaths.below(source.directory(), file));
      }
    }
    String path = AssetPaths.below(sources.settings().project(), file);
    return Libraries.isLibraryPath(path) ? path : OUTSIDE + file;
  }

  private Path onDisk(String path) {
    return path.startsWith(OUTSIDE)
        ? Path.of(path.substring(OUTSIDE.length()))
        : sources.settings().sources().get(0).directory().resolve(path);
  }

  private boolean load(String path) throws InterruptedException {
    String text = read(path);
    if (text == null) {
      return false;
    }
    String shown = path.startsWith(OUTSIDE) ? path.substring(OUTSIDE.length()) : path;
    if (++loaded > MOST_EXTENDED) {
      throw broken(shown, "its \"extends\" go round in a circle");
    }
    try {
      JsonObject json = parse(text, shown);
      for (String parent : texts(json.get("extends"))) {
        String place = parent.startsWith(".") ? locate(path, parent) : Libraries.FOLDER + parent;
        if (!load(place) && !load(place + ".json") && !load(place + "/" + NAME)) {
          context.report(
              Diagnostic.warning("Cannot find \"" + parent + "\", which this extends.")
                  .in(shown)
                  .withCure("Correct the path, or add the library that has it."));
        }
      }
      if (json.has("compilerOptions")) {
        merge(json.getAsJsonObject("compilerOptions"), path);
      }
      return true;
    } catch (JsonParseException
        | IllegalStateException
        | ClassCastException
        | UnsupportedOperationException e) {
      throw broken(shown, "a value has the wrong type");
    }
  }

  private static AssetException broken(String file, String why) {
    return new AssetException(
        Diagnostic.error("This is not a valid tsconfig: " + why + ".")
            .in(file)
            .withCure("Correct it."));
  }

  private @Nullable String read(String path) {
    if (!path.startsWith(OUTSIDE)) {
      return sources.exists(path) ? sources.text(path) : null;
    }
    Path file = context.dependOn(onDisk(path));
    return Files.isRegularFile(file) ? sources.text(Asset.of(NAME, Content.ofFile(file))) : null;
  }

  /** esbuild reads the comments and trailing commas, and prints what a lenient parser can. */
  private JsonObject parse(String text, String file) throws InterruptedException {
    EsbuildResult result =
        esbuild.transform(
            "x=\n" + (text.isBlank() ? "{}" : text),
            List.of("--charset=utf8", "--minify-whitespace", "--legal-comments=none"));
    for (Diagnostic message : result.messages()) {
      if (message.isError()) {
        throw new AssetException(
            message.in(file).at(message.line() - 1, message.column(), message.sourceLine()));
      }
    }
    String code = new String(requireNonNull(result.files().get(EsbuildResult.CODE)), UTF_8);
    return JsonParser.parseString(code.substring(2, code.lastIndexOf(';'))).getAsJsonObject();
  }

  private void merge(JsonObject own, String path) {
    options = options == null ? new JsonObject() : options;
    for (Map.Entry<String, JsonElement> option : own.entrySet()) {
      switch (option.getKey()) {
        case "baseUrl" -> baseUrl = locate(path, option.getValue().getAsString() + "/" + NAME);
        case "paths" -> {
          paths.clear();
          pathsHome = path;
          option
              .getValue()
              .getAsJsonObject()
              .asMap()
              .forEach((key, to) -> paths.put(key, texts(to)));
        }
        default -> options.add(option.getKey(), option.getValue());
      }
    }
  }

  private static List<String> texts(@Nullable JsonElement value) {
    if (value == null) {
      return List.of();
    }
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList()
        : List.of(value.getAsString());
  }
}
