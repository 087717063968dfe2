package dev.assetline.site;

import dev.assetline.site.internal.CurrentAssets;
import dev.assetline.site.internal.FileKinds;
import dev.assetline.site.internal.Folder;
import dev.assetline.site.internal.Manifest;
import dev.assetline.site.internal.UrlText;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives the links to a built site's files, with their fingerprints. Templates have it as the
 * variable {@code assetline}, and Spring has it as a bean.
 *
 * <p>A file goes by its path in the site, as in {@code js/app.js}, or by that of its source, as in
 * {@code js/app.ts}. A slash at the start changes nothing.
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on methods.
public final class Assets {
  private static final String LIVE_RELOAD = "assets-live.js";
  private static final Pattern WIDTH = Pattern.compile(".*\\.(\\d+w)\\.webp");

  private final Folder folder;
  private final String root;

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Assets(Folder folder, String root) {
    this.folder = folder;
    this.root = root;
  }

  /**
   * Those of the servlet request that this thread is working on, for templates such as JTE's.
   *
   * @throws IllegalStateException if there is no such request
   */
  public static Assets current() {
    if (CurrentAssets.OF_THREAD.get() instanceof Assets assets) {
      return assets;
    }
    throw new IllegalStateException(
        "No request has passed the AssetsFilter on this thread. Inject the bean Assets instead.");
  }

  /**
   * The URL from the server's root, with the context path. A file that the build does not know
   * keeps its name.
   */
  public String url(String file) {
    String path = relative(file);
    Folder.Site site = folder.siteOf(path);
    return root
        + UrlText.encode(
            site == null ? path : finalPath(site, path.substring(site.folder().length())));
  }

  /** All the HTML that loads a script: its stylesheets, the chunks to preload, and its own tag. */
  public String tags(String script) {
    return tags(script, null);
  }

  /**
   * The same with the nonce of a Content Security Policy.
   *
   * @throws IllegalArgumentException if the site has no such script
   */
  public String tags(String script, @Nullable String nonce) {
    String path = relative(script);
    Folder.Site site = folder.siteOf(path);
    Manifest.Entry entry = site == null ? null : site.entry(path);
    if (site == null || entry == null || !entry.file().endsWith("js")) {
      throw new IllegalArgumentException(
          "The site has no script "
              + path
              + ". Correct the path, or list it in <entries> in the pom, and build again.");
    }
    String more = nonce == null ? "" : " nonce=\"" + UrlText.escape(nonce) + "\"";
    StringBuilder tags = new StringBuilder();
    entry
        .css()
        .forEach(
            sheet ->
                tags.append("<link rel=\"stylesheet\" href=" + link(site, sheet) + more + ">"));
    entry
        .imports()
        .forEach(
            chunk ->
                tags.append("<link rel=\"modulepreload\" href=" + link(site, chunk) + more + ">"));
    tags.append(
        "<script"
            + (entry.module() ? " type=\"module\"" : "")
            + " src="
            + link(site, entry.file())
            + more
            + "></script>");
    if (folder.has(site.folder() + LIVE_RELOAD)) {
      tags.append("<script src=" + link(site, LIVE_RELOAD) + more + "></script>");
    }
    return tags.toString();
  }

  /**
   * The value of that attribute for a picture. If the build has made no versions of it, as in a
   * watch, it is the picture's URL.
   */
  public String srcset(String picture) {
    String path = relative(picture);
    Folder.Site site = folder.siteOf(path);
    Manifest.Entry entry = site == null ? null : site.entry(path);
    if (site == null || entry == null || entry.versions().isEmpty()) {
      return url(path);
    }
    return entry.versions().stream()
        .map(
            version ->
                root
                    + UrlText.encode(finalPath(site, version))
                    + " "
                    + WIDTH.matcher(version).replaceFirst("$1"))
        .collect(Collectors.joining(", "));
  }

  /** Gives its fingerprint to a link from the server's root. Any other link stays as it is. */
  public String rewrite(String url) {
    String link = url.split("[?#;]", 2)[0];
    String path =
        link.startsWith(root) && link.indexOf('.') >= 0
            ? UrlText.decode(link.substring(root.length()))
            : null;
    Folder.Site site = path == null ? null : folder.siteOf(path);
    return path == null || site == null || site.entry(path) == null
        ? url
        : url(path) + url.substring(link.length());
  }

  /** Whether the path of a URL names one of the site's scripts, stylesheets, pictures or fonts. */
  public boolean isPublicFile(String url) {
    String path = url.startsWith(root) ? UrlText.decode(url.substring(root.length())) : "";
    Folder.Site site = FileKinds.isPublic(path) ? folder.siteOf(path) : null;
    Manifest.Entry entry = site == null ? null : site.entry(path);
    // The name of a source may be served by something else.
    return site != null
        && entry != null
        && (path.equals(site.folder() + entry.file())
            || path.equals(site.folder() + entry.plain()));
  }

  private static String relative(String file) {
    return file.replaceFirst("^/+", "");
  }

  private static String finalPath(Folder.Site site, String name) {
    Manifest.Entry entry = site.manifest().entries().get(name);
    return site.folder() + (entry == null ? name : entry.file());
  }

  /** The attribute's value in quotes, and the file's integrity. */
  private String link(Folder.Site site, String name) {
    Manifest.Entry entry = site.manifest().entries().get(name);
    return "\""
        + UrlText.escape(root + UrlText.encode(finalPath(site, name)))
        + "\""
        + (entry == null || entry.integrity().isEmpty()
            ? ""
            : " integrity=\"" + UrlText.escape(entry.integrity()) + "\"");
  }
}
