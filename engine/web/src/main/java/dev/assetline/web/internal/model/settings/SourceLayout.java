package dev.assetline.web.internal.model.settings;

import java.util.List;

/** The conventions that a project's sources follow. Each rule in which they differ is here. */
public enum SourceLayout {
  /** The sources are a folder that mirrors the site. */
  MAVEN,
  /** The sources are the root of a project, and its pages say what belongs to the site. */
  VITE;

  /**
   * Whether a source counts only once a page leads to it. Otherwise its place makes it an entry or
   * a published file, since the server's pages may link to it where we cannot see that.
   */
  public boolean startsAtPages() {
    return this == VITE;
  }

  /**
   * Whether a link names a source, such as "/src/app.ts", and starts at the root of the sources and
   * of the public folder. Otherwise it names a file of the site, as it is served.
   */
  public boolean linksToSources() {
    return this == VITE;
  }

  /** Whether a page's inline modules, and its scripts that export, are always bundled. */
  public boolean bundlesPageScripts() {
    return this == VITE;
  }

  /** Whether the public folder is all public, hidden files too, and sources may import from it. */
  public boolean hasOpenPublicFolder() {
    return this == VITE;
  }

  /** Whether an unused CSS module or export of a lazy import must go, as with Vite's bundler. */
  public boolean dropsUnusedImports() {
    return this == VITE;
  }

  /** Whether importing a file of an unknown type fails, since a plugin may have compiled it. */
  public boolean refusesUnknownTypes() {
    return this == VITE;
  }

  /**
   * A pattern for the parts of Node.js of which a {@code require} gives an empty object, unless a
   * package has that name. Libraries ask for them in code that no browser runs. It suits Java and
   * Go.
   */
  public String emptyModules() {
    return this == VITE
        ? "node:.*|assert|buffer|child_process|constants|crypto|dns|events|fs|fs/promises|https?|module|net|os|path|perf_hooks|process|querystring|stream|string_decoder|timers|tls|tty|url|util|v8|vm|worker_threads|zlib"
        : "";
  }

  /** Whether favicon.ico gets a fingerprint. Browsers that ask for it get the plain copy. */
  public boolean renamesIcon() {
    return this == VITE;
  }

  /** Whether the log says how the site differs from the one that Vite would build. */
  public boolean remarksOnDifferences() {
    return this == VITE;
  }

  /** The fields of a package.json that name its main file; empty for esbuild's own. */
  public List<String> mainFields() {
    return this == VITE ? List.of("browser", "module", "jsnext:main", "jsnext") : List.of();
  }

  /** The names that stand for an empty object, so that a variable which is not set is undefined. */
  public List<String> emptyObjects() {
    return this == VITE
        ? List.of("process.env", "global.process.env", "globalThis.process.env")
        : List.of();
  }
}
