package dev.assetline.web.internal.stages.publish;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Published;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.weight.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes assets-manifest.json, through which a program finds the final names. */
public final class Manifest implements Generator {
  private final boolean withRemarks;

  Manifest(boolean withRemarks) {
    this.withRemarks = withRemarks;
  }

  @Override
  public void generate(Context context) {
    Map<String, Asset> byPlainName = new TreeMap<>();
    Map<String, List<String>> versions = new HashMap<>();
    for (Asset asset : context.describeAll("**")) {
      Published published = Published.of(asset);
      if (published != null) {
        byPlainName.put(published.plainName(), asset);
        asset
            .attribute(Picture.VERSION_OF)
            .ifPresent(
                picture ->
                    versions
                        .computeIfAbsent(picture, unused -> new ArrayList<>())
                        .add(published.plainName()));
      }
    }
    if (byPlainName.isEmpty()) {
      return;
    }
    StringBuilder json = new StringBuilder("{");
    for (Map.Entry<String, Asset> entry : byPlainName.entrySet()) {
      Json.quote(json.append(json.length() > 1 ? ",\n  " : "\n  "), entry.getKey()).append(": {");
      describe(
          entry.getValue(), byPlainName, versions.getOrDefault(entry.getKey(), List.of()), json);
      json.append('}');
    }
    context.emit(
        Asset.of(Conventions.MANIFEST, json.append("\n}\n").toString())
            .with(Remarks.KEY, withRemarks ? context.askOrNull(Remarks.OF_SITE) : null));
  }

  private static void describe(
      Asset asset, Map<String, Asset> all, List<String> versions, StringBuilder json) {
    Json.quote(json.append("\"file\": "), asset.path());
    if (asset.file().isPresent() || Libraries.isLibraryPath(asset.originalPath())) {
      Json.quote(json.append(", \"src\": "), asset.originalPath());
    }
    String integrity = requireNonNull(Published.of(asset)).integrity();
    if (integrity != null) {
      Json.quote(json.append(", \"integrity\": "), integrity);
    }
    if (asset.attribute(Published.HASHED).isPresent()) {
      json.append(", \"immutable\": true");
    }
    Built built = Built.of(asset);
    if (built.module()) {
      json.append(", \"module\": true");
    }
    if (!versions.isEmpty()) {
      json.append(", \"versions\": ")
          .append(
              Json.array(
                  versions.stream()
                      .sorted(
                          Comparator.comparingInt(String::length)
                              .thenComparing(Comparator.naturalOrder()))
                      .toList()));
    }
    Asset styles = built.styles() == null ? null : all.get(built.styles());
    if (styles != null) {
      json.append(", \"css\": ").append(Json.array(List.of(styles.path())));
    }
    if (!built.imports().isEmpty()) {
      json.append(", \"imports\": ").append(Json.array(built.imports()));
    }
  }
}
