package dev.assetline.web.internal;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.codehaus.plexus.util.AbstractScanner;

/** What a file's path says about its role. */
final class Conventions {
  /** Where the steps leave assets for each other. Nothing here is published under this name. */
  static final String PRIVATE = ".assetline/";

  static final String TEMPLATES = PRIVATE + "templates/";
  static final String MANIFEST = "assets-manifest.json";

  private static final Set<String> KEPT_NAMES =
      Set.of("favicon.ico", "robots.txt", "sitemap.xml", "sw.js", "service-worker.js");

  private final Globs entries;
  private final Globs keepNames;
  private final boolean fingerprint;

  Conventions(SiteSettings settings) {
    entries = Globs.of(settings.entries);
    List<String> kept = new ArrayList<>();
    for (String glob : settings.keepNames) {
      kept.add(isSourceOnly(glob) ? compiledName(glob) : glob);
    }
    keepNames = Globs.of(kept);
    fingerprint = settings.fingerprint;
  }

  /** Files that are not even read. */
  static String[] ignored() {
    List<String> globs = new ArrayList<>(List.of(AbstractScanner.DEFAULTEXCLUDES));
    Collections.addAll(globs, "**/node_modules/**", "**/.env*", "**/.env*/**", PRIVATE + "**");
    // What Vim, Kate, JetBrains IDEs, gedit, browsers and Windows leave beside a file.
    Collections.addAll(globs, "**/.*.sw?", "**/*.swp", "**/*.swo", "**/4913", "**/*.kate-swp");
    Collections.addAll(globs, "**/*___jb_tmp___", "**/*___jb_old___", "**/.goutputstream-*");
    Collections.addAll(globs, "**/*.bak", "**/*.orig", "**/*.tmp", "**/*.crswap");
    Collections.addAll(globs, "**/Thumbs.db", "**/desktop.ini");
    return globs.toArray(new String[0]);
  }

  static boolean isSass(String path) {
    String type = AssetPaths.type(path);
    return type.equals("scss") || type.equals("sass");
  }

  static boolean isCss(String path) {
    return AssetPaths.type(path).equals("css");
  }

  static boolean isStyle(String path) {
    return isCss(path) || isSass(path);
  }

  /** A script that a browser runs as it is. */
  static boolean isJavaScript(String path) {
    String type = AssetPaths.type(path);
    return type.equals("js") || type.equals("mjs") || type.equals("cjs");
  }

  static boolean isScript(String path) {
    return switch (AssetPaths.type(path)) {
      case "js", "mjs", "cjs", "jsx", "ts", "tsx", "mts", "cts" -> true;
      default -> false;
    };
  }

  static boolean isPage(String path) {
    String type = AssetPaths.type(path);
    return type.equals("html") || type.equals("htm");
  }

  static boolean isTemplate(String path) {
    return path.startsWith(TEMPLATES);
  }

  /** A template's path below its directory. */
  static String templatePath(String path) {
    return path.substring(path.indexOf('/', TEMPLATES.length()) + 1);
  }

  /** Whether a file among the templates may hold HTML. */
  static boolean isTemplateType(String path) {
    return switch (AssetPaths.type(path)) {
      case "html", "htm", "xhtml", "jsp", "jspf", "jspx", "tag", "tagx" -> true;
      case "ftl", "ftlh", "mustache", "hbs", "peb", "vm" -> true;
      default -> false;
    };
  }

  static boolean isWebManifest(String path) {
    return AssetPaths.type(path).equals("webmanifest") || lowerName(path).equals("manifest.json");
  }

  static boolean isMinified(String path) {
    return AssetPaths.withExtension(lowerName(path), "").endsWith(".min");
  }

  static boolean isServiceWorker(String path) {
    return KEPT_NAMES.contains(lowerName(compiledName(path)));
  }

  /** Files for tools, which steps may read but never publish. */
  static boolean isToolFile(String path) {
    String name = lowerName(path);
    if (name.endsWith(".json")) {
      return name.startsWith("tsconfig") || name.startsWith("package");
    }
    return isScript(name)
        && (AssetPaths.withExtension(name, "").endsWith(".d")
            || name.contains(".test.")
            || name.contains(".spec."));
  }

  /** Whether a file must be compiled to be of any use. */
  static boolean isSourceOnly(String path) {
    return isSass(path) || (isScript(path) && !isJavaScript(path));
  }

  /** The plain output name of an entry. */
  static String compiledName(String path) {
    String type = isStyle(path) ? "css" : "js";
    return AssetPaths.type(path).equals(type) ? path : AssetPaths.withExtension(path, type);
  }

  private static String lowerName(String path) {
    return AssetPaths.name(path).toLowerCase(Locale.ROOT);
  }

  boolean isEntry(String path) {
    if (!(isSass(path) || isScript(path))
        || isToolFile(path)
        || path.startsWith(PRIVATE)
        || Libraries.isLibraryPath(path)) {
      return false;
    }
    if (!entries.isEmpty()) {
      return entries.matches(path);
    }
    return !AssetPaths.name(path).startsWith("_")
        && (isSass(path) || path.indexOf('/') == path.lastIndexOf('/'));
  }

  boolean keepsName(String path) {
    return !fingerprint
        || isPage(path)
        || isTemplate(path)
        || KEPT_NAMES.contains(lowerName(path))
        || AssetPaths.type(path).equals("webmanifest")
        || AssetPaths.extension(path).isEmpty()
        || path.startsWith(".well-known/")
        || keepNames.matches(path);
  }
}
