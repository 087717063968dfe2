package dev.assetline.web.internal.weight;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.SiteModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Writes the file that names each library of which something is in the site, with its licence. */
public record Notices(SiteModel site) implements Generator {
  private static final String RULE = "-".repeat(72) + "\n";

  @Override
  public void generate(Context context) {
    if (!site.settings().purpose().isOptimized()) {
      // A link to it should work, but no save should wait for it.
      context.emit(
          Asset.of(
              site.settings().content().notices(), "A build lists the site's libraries here.\n"));
      return;
    }
    Libraries libraries = site.libraries(context);
    Map<String, String> notices = new TreeMap<>();
    for (String installed : shipped(context, libraries)) {
      String title =
          (Libraries.packageNameAt(installed) + " " + libraries.version(installed)).strip();
      notices.putIfAbsent(title, RULE + title + "\n" + notice(installed, libraries));
    }
    String text =
        "This site holds parts of the following libraries.\n\n"
            + String.join("\n", notices.values());
    context.emit(Asset.of(site.settings().content().notices(), text));
  }

  /** The folders of the packages of which something is in the site. */
  static Set<String> shipped(Context context, Libraries libraries) {
    Set<String> folders = new TreeSet<>();
    for (Asset file : Parts.published(context).values()) {
      Parts.of(file).keySet().stream()
          .map(Libraries::packageFolder)
          .filter(Objects::nonNull)
          .forEach(folder -> folders.add(installed(folder, libraries)));
    }
    return folders;
  }

  /** A library's own map may name the packages that it was built from. Then it answers for them. */
  static String installed(String folder, Libraries libraries) {
    String outer =
        Libraries.packageFolder(
            folder.substring(0, Math.max(0, folder.lastIndexOf(Libraries.FOLDER))));
    return outer == null || libraries.exists(folder + "/package.json")
        ? folder
        : installed(outer, libraries);
  }

  private static String notice(String folder, Libraries libraries) {
    String licence =
        libraries.find(folder + "/package.json").map(file -> licence(manifest(file))).orElse("");
    StringBuilder text =
        new StringBuilder("Licence: " + (licence.isEmpty() ? "not stated" : licence) + "\n");
    List<String> files =
        libraries.matching(
            folder.substring(Libraries.FOLDER.length()) + "/*",
            path ->
                AssetPaths.name(path)
                    .matches("(?i)(un|mit-)?(licen[cs]e|copying|notice)(?!.*\\.[cm]?[jt]s$).*"));
    for (String file : files) {
      text.append('\n')
          .append(new String(libraries.find(file).orElseThrow().bytes(), UTF_8).strip())
          .append('\n');
    }
    return files.isEmpty()
        ? text + "\nThe package has no file with the text of its licence.\n"
        : text.toString();
  }

  static JsonObject manifest(Asset file) {
    return JsonParser.parseString(file.text().replace("\uFEFF", "")).getAsJsonObject();
  }

  /** Old packages give an object, or a list of them. */
  static String licence(JsonObject json) {
    JsonElement given = json.has("license") ? json.get("license") : json.get("licenses");
    List<JsonElement> all =
        given == null
            ? List.of()
            : given instanceof JsonArray list ? list.asList() : List.of(given);
    return all.stream()
        .map(one -> one.isJsonPrimitive() ? one.getAsString() : JsonMembers.text(one, "type"))
        .collect(Collectors.joining(" or "));
  }
}
