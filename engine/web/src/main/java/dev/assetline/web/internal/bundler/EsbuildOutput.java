package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.asset.internal.MapParser;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Turns the files that esbuild returns into assets. */
final class EsbuildOutput {
  private EsbuildOutput() {}

  static boolean contains(EsbuildResult result, String word) {
    for (Map.Entry<String, byte[]> file : result.files().entrySet()) {
      if (file.getKey().endsWith(".js") && new String(file.getValue(), ISO_8859_1).contains(word)) {
        return true;
      }
    }
    return false;
  }

  /** The script with each of these texts replaced. */
  static Asset replaced(Asset script, Map<String, String> replacements) {
    String text = script.text();
    List<Edit> edits = new ArrayList<>();
    for (Map.Entry<String, String> one : replacements.entrySet()) {
      int length = one.getKey().length();
      for (int at = text.indexOf(one.getKey());
          at >= 0;
          at = text.indexOf(one.getKey(), at + length)) {
        edits.add(new Edit(at, at + length, one.getValue()));
      }
    }
    return edits.isEmpty() ? script : script.withEdits(edits);
  }

  /**
   * Tells a classic script its own URL, if it asks. A page says that only while the script first
   * runs, and not at all if it is loaded as a module.
   */
  static Asset withOwnUrl(Asset script) {
    String text = script.text();
    if (!text.contains(ScriptEdits.OUTPUT_URL)) {
      return script;
    }
    String own = ScriptEdits.urlOfClassicScript(LinkToken.of(LinkToken.Form.SELF, ""));
    int start = text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
    return script.withEdits(
        List.of(
            new Edit(start, start, "(function(" + ScriptEdits.OUTPUT_URL + "){"),
            new Edit(text.length(), text.length(), "})(" + own + ");\n")));
  }

  /** The assets by path, each with its map. */
  static Map<String, Asset> assets(EsbuildResult result, FileLoader files) {
    Map<String, Asset> assets = new TreeMap<>();
    for (Map.Entry<String, byte[]> file : result.files().entrySet()) {
      String path = requireNonNull(files.places().path(file.getKey()));
      if (!path.endsWith(".map")) {
        Asset asset = Asset.of(path, Content.of(file.getValue()));
        byte[] json = result.files().get(file.getKey() + ".map");
        if (json != null) {
          EncodedMap map =
              map(json, path, name -> requireNonNullElse(files.places().pathOfName(name), name));
          asset = asset.withSourceMap(FileTypes.isCss(path) ? files.styles().completed(map) : map);
        }
        assets.put(path, asset);
      }
    }
    return assets;
  }

  /**
   * The map of the output at {@code path}, with asset paths for sources.
   *
   * @param outside gives the asset path for a file outside esbuild's folder
   */
  static EncodedMap map(byte[] json, String path, UnaryOperator<String> outside) {
    return split(json)
        .withSources(
            source -> {
              if (source.startsWith(EsbuildPlugin.SOURCE)) {
                return source.substring(EsbuildPlugin.SOURCE.length());
              }
              if (Urls.isAbsolute(source)) {
                return AssetUrls.pathOrUrl(source);
              }
              String inside = AssetPaths.resolve(path, Urls.decode(source));
              // Where there is no cache folder, jars are unpacked below esbuild's own.
              return inside != null && !inside.contains(Jars.UNPACKED)
                  ? inside
                  : outside.apply(AssetPaths.join(AssetPaths.directory(path), Urls.decode(source)));
            });
  }

  /** esbuild writes each member on a line, so the big ones can be cut out without parsing them. */
  private static EncodedMap split(byte[] json) {
    int sources = lineFeed(json, 2, 1);
    int contents = lineFeed(json, 3, 1);
    int mappings = lineFeed(json, 4, -1);
    if (!isMember(json, sources, "sources")
        || !isMember(json, contents, "sourcesContent")
        || !isMember(json, mappings, "mappings")) {
      return MapParser.parse(new String(json, UTF_8));
    }
    return new EncodedMap(
        MapParser.sources(new String(json, sources, contents - 1 - sources, UTF_8)),
        Content.of(Arrays.copyOfRange(json, contents + 3, mappings - 1)),
        Content.of(Arrays.copyOfRange(json, mappings + 3, json.length - 3)));
  }

  /** The place of the nth line feed from the start, or with a step of -1 from the end; else -1. */
  private static int lineFeed(byte[] json, int nth, int step) {
    for (int at = step > 0 ? 0 : json.length - 1; at >= 0 && at < json.length; at += step) {
      if (json[at] == '\n' && --nth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isMember(byte[] json, int lineFeed, String name) {
    byte[] start = ("\n  \"" + name + "\":").getBytes(UTF_8);
    int end = Math.min(json.length, lineFeed + start.length);
    return lineFeed >= 0 && Arrays.equals(json, lineFeed, end, start, 0, start.length);
  }
}
