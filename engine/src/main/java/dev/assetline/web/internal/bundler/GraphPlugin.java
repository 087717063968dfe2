package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.Objects;

/** Serves one esbuild build from the graph: it passes each question to the part that knows. */
record GraphPlugin(FileLoader files, Resolver styles, Resolver scripts) implements EsbuildPlugin {
  /** For a stylesheet, which imports nothing else. */
  GraphPlugin(FileLoader files) {
    this(files, new StyleResolver(files));
  }

  GraphPlugin(FileLoader files, Resolver scripts) {
    this(files, new StyleResolver(files), scripts);
  }

  @Override
  public Answer resolve(String specifier, String importerFile, String kind)
      throws InterruptedException {
    String importer = Objects.requireNonNullElse(files.places().path(importerFile), "");
    try {
      return switch (kind) {
        case "entry-point" -> files.follow(requireNonNull(AssetUrls.path(specifier)), "");
        case "url-token", "import-rule", "composes-from" ->
            styles.resolve(specifier, importer, kind);
        default -> scripts.resolve(specifier, importer, kind);
      };
    } catch (AssetException e) {
      return Answer.PASS.with(e.diagnostic());
    }
  }

  @Override
  public Answer load(String file) throws InterruptedException {
    return files.load(file);
  }
}
