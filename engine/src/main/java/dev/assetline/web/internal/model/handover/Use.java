package dev.assetline.web.internal.model.handover;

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
  OTHER;

  public boolean runs() {
    return this != STYLESHEET && this != OTHER;
  }
}
