package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Serves one esbuild build from the graph: it passes each question to the part that knows. */
public final class GraphPlugin implements EsbuildPlugin {
  private final FileLoader files;
  private final Resolver styles;
  private final Resolver scripts;
  private final @Nullable Detour detour;

  /** For a stylesheet, which imports nothing else. */
  GraphPlugin(FileLoader files) {
    this(files, new StyleResolver(files), null);
  }

  GraphPlugin(FileLoader files, Resolver scripts, @Nullable Detour detour) {
    this.files = files;
    this.styles = new StyleResolver(files);
    this.scripts = scripts;
    this.detour = detour;
  }

  FileLoader files() {
    return files;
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
        default -> {
          Answer answer = detour == null ? null : detour.resolve(specifier, importer, kind, this);
          yield answer != null ? answer : resolveAsUsual(specifier, importer, kind);
        }
      };
    } catch (AssetException e) {
      return Answer.PASS.with(e.diagnostic());
    }
  }

  @Override
  public Answer load(String file) throws InterruptedException {
    String path = detour == null ? null : files.places().path(file);
    return detour == null || path == null ? files.load(file) : detour.load(path, file, this);
  }

  /** The answer for an import in the script at the path {@code importer}. */
  public Answer resolveAsUsual(String specifier, String importer, String kind)
      throws InterruptedException {
    return scripts.resolve(specifier, importer, kind);
  }

  public Answer loadAsUsual(String file) throws InterruptedException {
    return files.load(file);
  }

  /** The answer that has esbuild load the asset at a path. */
  public Answer follow(String path, String importer) {
    return files.follow(path, importer);
  }

  /** The same for a stylesheet that is compiled already. */
  public Answer follow(Asset stylesheet, String importer) {
    return files.follow(files.supplyAt(stylesheet), importer);
  }

  /** The path of the asset that an answer leads to; null if it leads to none. */
  public @Nullable String target(Answer answer) {
    return answer.members().get("path") instanceof String file
            && !answer.members().containsKey("external")
        ? files.places().path(file)
        : null;
  }

  /** Whether an import names a style block of the component that imports it. */
  public boolean isBlock(String specifier, String importer) {
    return files.block(specifier, importer) != null;
  }

  /** The answer that gives esbuild other code for a script. */
  public Answer standIn(String path, String code, String loader) {
    return files.standIn(path, code, loader);
  }

  public ImportGraph imports() {
    return files.imports();
  }
}
