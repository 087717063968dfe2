package dev.assetline.web.internal.bundler.imports;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.model.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that is no script, stylesheet or JSON is imported as its URL. That is not always what was
 * meant.
 */
public final class UrlImports {
  private static final Set<String> USUAL =
      Set.of(
          ("apng bmp png jpg jpeg jfif pjpeg pjp gif svg ico webp avif cur jxl tif tiff mp4 webm ogg mp3 wav flac aac opus mov m4a vtt"
                  + " woff woff2 eot ttf otf webmanifest pdf txt wasm glb gltf zip")
              .split(" ", -1));

  private UrlImports() {}

  /** Null if it surely was. The import has no {@link ImportSuffix}. */
  public static @Nullable Diagnostic doubt(String specifier, String file, Sources sources) {
    for (String word : ImportSuffix.words(specifier)) {
      if (!word.isEmpty()
          && !word.contains("=")
          && !Character.isDigit(word.charAt(0))
          && specifier.contains("?" + word)) {
        return doubt("Nothing here knows the query ?" + word, true);
      }
    }
    String type = AssetPaths.type(file);
    List<String> globs = new ArrayList<>();
    sources
        .settings()
        .config()
        .resolving()
        .assets()
        .forEach(glob -> globs.addAll(Globs.withBracesExpanded(glob)));
    return USUAL.contains(type) || Globs.of(globs).matches(file)
        ? null
        : doubt(
            "Nothing compiles ." + type + " files",
            sources.settings().layout().refusesUnknownTypes());
  }

  /**
   * Null unless an import's query asks for something that it would get under Vite, but not here.
   */
  public static @Nullable Diagnostic ofLostQuery(String specifier, String file, Sources sources) {
    if (specifier.indexOf('?') < 0) {
      return null;
    }
    String others = ImportSuffix.others(specifier);
    if (!others.isEmpty()
        && sources.types().isStyle(file)
        && sources.settings().config().postcss() != null) {
      return Diagnostic.warning(
              "PostCSS plugins see only a stylesheet's path, and not " + others + ".")
          .withCure("Have the plugin go by the file's name, and remove that from the import.");
    }
    return null;
  }

  /** It is {@code sure} that more was meant where Vite would need a plugin. */
  private static Diagnostic doubt(String why, boolean sure) {
    String message = why + ", so this import gives only the file's URL.";
    return (sure ? Diagnostic.error(message) : Diagnostic.warning(message))
        .withCure(
            "End the import with ?url if that is meant, or with ?raw for the text. To compile the file, add a step under <transforms>.");
  }
}
