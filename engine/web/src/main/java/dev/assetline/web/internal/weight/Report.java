package dev.assetline.web.internal.weight;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.LibraryChains;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the page that shows what each page of the site loads, by file and by library. */
public record Report(SiteModel site) implements Generator {
  public static final String PATH = "assetline-report.html";

  @Override
  public void generate(Context context) {
    Libraries libraries = site.libraries(context);
    Map<String, Asset> published = Parts.published(context);
    JsonArray pages = pages(context);
    Map<String, List<String>> chains = new HashMap<>();
    published
        .values()
        .forEach(
            file ->
                file.attribute(LibraryChains.KEY)
                    .ifPresent(all -> all.chains().forEach(chains::putIfAbsent)));
    JsonObject files = new JsonObject();
    JsonObject packages = new JsonObject();
    published.forEach(
        (name, file) -> {
          if (!FileTypes.isPage(name)) {
            files.add(name, describe(file, libraries, chains, packages));
          }
        });
    JsonObject data = new JsonObject();
    data.addProperty("site", String.valueOf(site.settings().project().getFileName()));
    data.add("pages", pages);
    data.add("files", files);
    data.add("libraries", packages);
    // No name can then end the script that the data stands in.
    String json = data.toString().replace("<", "\\u003c");
    String page =
        Resources.text(Report.class, "report.html")
            .replace("SCRIPT", Resources.text(Report.class, "report.js"));
    context.emit(Asset.of(PATH, page.replace("DATA", json)));
  }

  private JsonArray pages(Context context) {
    List<Document> all = new ArrayList<>();
    Parts.published(context).keySet().stream()
        .filter(FileTypes::isPage)
        .map(Document::source)
        .forEach(all::add);
    all.addAll(Document.Role.TEMPLATE.list(context, site.settings()));
    JsonArray pages = new JsonArray();
    for (Document page : all) {
      PageLoads loads = context.ask(PageLoads.OF.about(page));
      if (!loads.first().isEmpty()) {
        JsonObject json = new Gson().toJsonTree(loads).getAsJsonObject();
        json.addProperty("name", page.path());
        json.addProperty("template", page.isTemplate());
        pages.add(json);
      }
    }
    return pages;
  }

  private static JsonObject describe(
      Asset file, Libraries libraries, Map<String, List<String>> chains, JsonObject packages) {
    boolean code = FileTypes.isCss(file.path()) || FileTypes.isJavaScript(file.path());
    JsonArray parts = new JsonArray();
    Parts.of(file)
        .forEach(
            (source, bytes) -> {
              String written = Libraries.packageFolder(source);
              String folder = written == null ? "" : Notices.installed(written, libraries);
              parts.add(
                  new Gson()
                      .toJsonTree(
                          List.of(
                              folder,
                              folder.isEmpty() ? source : source.substring(folder.length() + 1),
                              bytes)));
              if (!folder.isEmpty() && !packages.has(folder)) {
                JsonObject library = new JsonObject();
                library.addProperty("name", Libraries.packageNameAt(folder));
                library.addProperty("version", libraries.version(folder));
                library.add(
                    "chain",
                    new Gson()
                        .toJsonTree(
                            chains.getOrDefault(folder, List.of(file.originalPath(), source))));
                packages.add(folder, library);
              }
            });
    JsonObject json = new JsonObject();
    json.addProperty("path", file.path());
    json.addProperty("size", file.size());
    json.addProperty("gzip", code ? GzipSizes.measure(file) : file.size());
    json.addProperty("code", code);
    json.add("parts", parts);
    return json;
  }
}
