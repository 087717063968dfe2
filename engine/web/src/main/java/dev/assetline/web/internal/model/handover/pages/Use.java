package dev.assetline.web.internal.model.handover.pages;

/** What a browser does with the file that a link leads to. */
public enum Use {
  /** Runs it as a classic script, in a page or in a worker. */
  CLASSIC,
  /** Runs it as an ES module. */
  MODULE,
  /** Imports it, and so needs its exports. */
  IMPORT,
  /** Runs it in a way that we cannot tell. */
  SCRIPT,
  STYLESHEET,
  /** Nothing: another stylesheet imports it, and the build takes it in. */
  PART,
  /** Fetches it as it is, for a compiler that runs in the page. */
  SOURCE,
  OTHER;

  public boolean runs() {
    return this == CLASSIC || this == MODULE || this == IMPORT || this == SCRIPT;
  }

  /** Whether a file must be in a browser's own language to be used so. */
  public boolean needsCompiling() {
    return runs() || this == STYLESHEET;
  }
}
