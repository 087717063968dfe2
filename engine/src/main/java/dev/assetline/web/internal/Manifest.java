package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Writes assets-manifest.json, through which a program finds the final names. */
final class Manifest implements Generator {
  @Override
  public void generate(Context context) {
    Map<String, Asset> byPlainName = new TreeMap<>();
    for (Asset asset : context.readAll("**")) {
      Optional<String> plain = asset.attribute(Link.PLAIN);
      if (plain.isPresent()) {
        byPlainName.put(plain.get(), asset);
      }
    }
    if (byPlainName.isEmpty()) {
      return;
    }
    StringBuilder json = new StringBuilder("{");
    for (Map.Entry<String, Asset> entry : byPlainName.entrySet()) {
      Json.quote(json.append(json.length() > 1 ? ",\n  " : "\n  "), entry.getKey()).append(": {");
      describe(entry.getValue(), byPlainName, json);
      json.append('}');
    }
    context.emit(Asset.of(Conventions.MANIFEST, json.append("\n}\n").toString()));
  }

  private static void describe(Asset asset, Map<String, Asset> all, StringBuilder json) {
    Json.quote(json.append("\"file\": "), asset.path());
    if (asset.file().isPresent() || Libraries.isLibraryPath(asset.originalPath())) {
      Json.quote(json.append(", \"src\": "), asset.originalPath());
    }
    Optional<String> integrity = asset.attribute(Link.INTEGRITY);
    if (integrity.isPresent()) {
      Json.quote(json.append(", \"integrity\": "), integrity.get());
    }
    Asset styles = all.get(asset.attribute(Compile.CSS).orElse(""));
    if (styles != null) {
      json.append(", \"css\": ").append(Json.array(List.of(styles.path())));
    }
    Optional<String> imports = asset.attribute(EsbuildOutput.IMPORTS);
    if (imports.isPresent()) {
      json.append(", \"imports\": ").append(Json.array(List.of(imports.get().split("\0"))));
    }
  }
}
