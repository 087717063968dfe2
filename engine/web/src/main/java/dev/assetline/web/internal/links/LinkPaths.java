package dev.assetline.web.internal.links;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SiteSettings;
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
  public LinkPaths(Document document, String base, SiteSettings settings) {
    this.publicPath = settings.served();
    this.template = document.isTemplate();
    String own = place(document, settings);
    String file = Urls.withoutSuffix(base) + "_";
    if (template || base.isEmpty()) {
      home = own;
    } else if (file.startsWith("/") || Urls.isAbsolute(file)) {
      home = publicPath.assetPath(file);
    } else {
      home = own == null ? null : AssetPaths.resolve(own, file);
    }
  }

  /** Where in the site a file is served; null for a page of the application's that lies outside. */
  private static @Nullable String place(Document document, SiteSettings settings) {
    return document.role() == Document.Role.APPLICATION
        ? PublicPath.of("/" + settings.backend().app().outputPath())
            .assetPath("/" + Urls.encode(document.path()))
        : document.path();
  }

  /** The likeliest first. */
  public List<String> candidates(FoundLinks.Link link) {
    FoundLinks.Form form = link.form();
    return form == FoundLinks.Form.BARE
        ? List.of()
        : candidates(
            link.url(),
            form == FoundLinks.Form.IN_APP || form == FoundLinks.Form.BEHIND_EXPRESSION);
  }

  /** With {@code inApp}, a slash at the start may stand for the application's context path. */
  public List<String> candidates(String url, boolean inApp) {
    List<@Nullable String> paths = new ArrayList<>();
    add(url, inApp, paths);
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
