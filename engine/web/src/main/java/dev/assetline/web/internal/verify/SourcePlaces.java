package dev.assetline.web.internal.verify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Leads a place in a built script back to the user's own file, though the site has no maps. */
final class SourcePlaces {
  private final SiteSettings settings;
  private final SiteFiles files;
  private final Verification.MappedBuild mappedBuild;
  private @Nullable Map<String, Asset> mapped;

  SourcePlaces(SiteSettings settings, SiteFiles files, Verification.MappedBuild mappedBuild) {
    this.settings = settings;
    this.files = files;
    this.mappedBuild = mappedBuild;
  }

  /** At the innermost frame that is the user's own, or else at the innermost. */
  synchronized Diagnostic placed(Diagnostic fault, PageException thrown)
      throws InterruptedException {
    Diagnostic inLibrary = null;
    for (PageException.Frame frame : thrown.frames()) {
      Diagnostic place = place(fault, frame);
      if (place != null && !Libraries.isLibraryPath(place.file())) {
        return place;
      }
      inLibrary = inLibrary == null ? place : inLibrary;
    }
    return inLibrary != null || thrown.frames().isEmpty()
        ? requireNonNullElse(inLibrary, fault)
        : fault
            .in(Answer.shown(thrown.frames().get(0).url()))
            .at(thrown.frames().get(0).line() + 1, thrown.frames().get(0).column() + 1, "");
  }

  private @Nullable Diagnostic place(Diagnostic fault, PageException.Frame frame)
      throws InterruptedException {
    String url = Urls.withoutSuffix(frame.url()).replaceFirst("-[0-9a-f]{32}(?=\\.\\w+$)", "");
    String path = files.published(url.endsWith("/") ? url + "index.html" : url);
    if (path == null) {
      return null;
    }
    mapped = mapped == null ? mappedBuild.results() : mapped;
    // With another name it has other code, as after an edit since the build.
    Asset built = mapped.get(path);
    SourceMap map = built == null ? null : built.sourceMap().orElse(null);
    if (built == null || map == null) {
      Path source = built == null ? null : built.file().orElse(null);
      return source == null
          ? null
          : fault
              .in(source.toString())
              .at(
                  frame.line() + 1,
                  frame.column() + 1,
                  line(requireNonNull(built).text(), frame.line()));
    }
    return map.find(frame.line(), frame.column())
        .filter(at -> !EsbuildPlugin.isVirtual(at.source()))
        .map(
            at ->
                fault
                    .in(file(at.source()))
                    .at(
                        at.line() + 1,
                        at.column() + 1,
                        line(map.content(at.source()).orElse(""), at.line())))
        .orElse(null);
  }

  private static String line(String text, int index) {
    return text.lines().skip(Math.max(0, index)).findFirst().orElse("");
  }

  private String file(String path) {
    for (SiteSettings.Source source :
        Libraries.isLibraryPath(path) ? List.<SiteSettings.Source>of() : settings.sources()) {
      String start = source.targetPath().isEmpty() ? "" : source.targetPath() + "/";
      File file =
          path.startsWith(start)
              ? new File(source.directory().toFile(), path.substring(start.length()))
              : null;
      if (file != null && file.isFile()) {
        return file.getPath();
      }
    }
    return path;
  }
}
