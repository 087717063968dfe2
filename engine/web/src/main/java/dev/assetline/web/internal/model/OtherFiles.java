package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.SideInput;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.PublicPath;
import java.util.List;
import java.util.Optional;

/** The files that a browser can fetch although they are not among the assets. */
public final class OtherFiles {
  private static final List<String> JAR_FOLDERS = List.of("webjars", "_static");

  private final Context context;
  private final SiteModel site;

  public OtherFiles(Context context, SiteModel site) {
    this.context = context;
    this.site = site;
  }

  /** Whether {@code publicDirectory} or the application has a file at this path of the site. */
  public boolean has(String path) {
    return (site.settings().content().publicDirectory() != null
            && context.in(Document.Role.PUBLIC.input(0)).exists(path))
        || appHasAt(path);
  }

  /** The file of {@code publicDirectory} at a path of the site. */
  public Optional<Asset> findPublic(String path) {
    return site.settings().content().publicDirectory() == null
        ? Optional.empty()
        : context.in(Document.Role.PUBLIC.input(0)).find(path);
  }

  /** The application's file at a path of the site. It comes without its content. */
  public Optional<Asset> findOfApplication(String path) {
    String served = AssetPaths.join(site.settings().backend().app().outputPath(), path);
    Optional<Asset> found = Optional.empty();
    for (int i = 0; found.isEmpty() && i < site.settings().backend().app().folders().size(); i++) {
      found = context.in(namesOfApplication(i)).find(served);
    }
    return found;
  }

  /** Whether the application has a file at this path of the site. */
  public boolean appHasAt(String path) {
    return appHas(AssetPaths.join(site.settings().backend().app().outputPath(), path));
  }

  /** Whether the application has any file directly in this folder of the site. */
  public boolean appHasFolder(String folder) {
    String files =
        AssetPaths.join(site.settings().backend().app().outputPath(), AssetPaths.join(folder, "*"));
    for (int i = 0; i < site.settings().backend().app().folders().size(); i++) {
      if (!context.in(namesOfApplication(i)).list(files).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Like {@link #has}, for a URL in the file {@code from}, which may also lead out of the site or
   * to a jar.
   */
  public boolean serves(String link, String from) {
    String url = Urls.decode(Urls.withoutSuffix(link));
    PublicPath served = site.settings().served();
    String absolute = AssetPaths.resolve(served.path().substring(1) + from, url);
    String path = absolute == null ? null : served.assetPath("/" + absolute);
    if (path != null && has(path)) {
      return true;
    }
    // A browser ignores each ".." that would climb above the host.
    String rest = absolute != null ? absolute : url.replaceAll("^(\\.{0,2}/)+", "");
    // Any part of the public path may be the application's context path.
    for (String context : served.path().split("/", -1)) {
      rest = rest.startsWith(context + "/") ? rest.substring(context.length() + 1) : rest;
      if (appHas(rest) || jarHas(rest)) {
        return true;
      }
    }
    return false;
  }

  /** All static files in one of the application's folders. The input reads no content. */
  public static SideInput namesOfApplication(int folder) {
    return new SideInput("names" + folder);
  }

  private boolean appHas(String path) {
    for (int i = 0; i < site.settings().backend().app().folders().size(); i++) {
      if (context.in(namesOfApplication(i)).exists(path)) {
        return true;
      }
    }
    return false;
  }

  /** A jar that we do not know is given the benefit of the doubt. */
  private boolean jarHas(String path) {
    String[] parts = path.split("/", 3);
    if (parts.length < 3 || !JAR_FOLDERS.contains(parts[0])) {
      return false;
    }
    String library = Libraries.FOLDER + parts[1] + "/";
    Libraries libraries = site.libraries(context);
    return !site.jars().names().contains(parts[1])
        || libraries.exists(library + parts[2])
        || libraries.exists(library + parts[2].substring(parts[2].indexOf('/') + 1));
  }
}
