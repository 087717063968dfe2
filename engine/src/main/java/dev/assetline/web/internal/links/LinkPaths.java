package dev.assetline.web.internal.links;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.handover.FoundLinks;
import dev.assetline.web.internal.model.handover.TemplateFiles;
import dev.assetline.web.internal.model.settings.PublicPath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The asset paths that the URLs of one file may stand for. */
public final class LinkPaths {
  private final PublicPath publicPath;
  private final boolean template;

  /** The asset path that relative links start from; null if they lead off the site. */
  private final @Nullable String home;

  /** {@code base} is the URL of the file's base element, or empty. */
  public LinkPaths(String path, String base, PublicPath publicPath) {
    this.publicPath = publicPath;
    this.template = TemplateFiles.holds(path);
    if (template) {
      home = TemplateFiles.below(path);
    } else if (base.isEmpty()) {
      home = path;
    } else {
      String file = Urls.withoutSuffix(base) + "_";
      home =
          file.startsWith("/") || Urls.isAbsolute(file)
              ? publicPath.assetPath(file)
              : AssetPaths.resolve(path, file);
    }
  }

  /** The likeliest first. */
  public List<String> candidates(FoundLinks.Link link) {
    List<@Nullable String> paths = new ArrayList<>();
    add(link.url(), link.form() == FoundLinks.Form.IN_APP, paths);
    List<String> candidates = new ArrayList<>();
    for (String path : paths) {
      if (path != null && !path.isEmpty()) {
        candidates.add(path);
      }
    }
    return candidates;
  }

  private void add(String url, boolean inApp, List<@Nullable String> paths) {
    if (url.startsWith("/") || Urls.isAbsolute(url)) {
      paths.add(publicPath.assetPath(url));
      // The public path may start with the context path, which such a link leaves out.
      String prefix = publicPath.path();
      for (int slash = prefix.indexOf('/', 1);
          inApp && slash > 0;
          slash = prefix.indexOf('/', slash + 1)) {
        paths.add(PublicPath.of(prefix.substring(slash)).assetPath(url));
      }
    } else if (home != null) {
      paths.add(AssetPaths.resolve(home, Urls.decode(url)));
      if (template) {
        // A template's URL is unknown, so its relative link may also start at the root.
        String rooted = url;
        while (rooted.startsWith("../") || rooted.startsWith("./")) {
          rooted = rooted.substring(rooted.indexOf('/') + 1);
        }
        add("/" + rooted, true, paths);
      }
    }
  }
}
