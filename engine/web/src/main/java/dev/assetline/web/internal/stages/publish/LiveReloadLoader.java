package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import java.nio.file.Path;
import java.util.List;

/**
 * In a watch, publishes a script that gives live reload to pages that we do not write, such as
 * JTE's. It changes when one of their templates does, which makes the browser reload.
 */
public record LiveReloadLoader(SiteSettings settings) implements Generator {
  public static final String PATH = "assets-live.js";

  @Override
  public void generate(Context context) {
    List<Path> folders = settings.backend().compiledTemplates();
    folders.forEach(context::dependOn);
    context.emit(
        Asset.of(
            PATH,
            "// Templates: %s\ndocument.head.append(Object.assign(document.createElement(\"script\"), { src: %s, crossOrigin: \"anonymous\" }));\n"
                .formatted(
                    Hashes.sha256(TrackedFile.versions(folders)),
                    Json.quote(settings.finish().liveReload()))));
  }
}
