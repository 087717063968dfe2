package dev.assetline.web.internal.model.settings;

/** What a site is built for, and each decision that follows from that. */
public enum BuildPurpose {
  /** To be packaged. */
  RELEASE("saved"),
  WATCH("saved-by-watch"),
  /** To be shown before a watch has compiled all. It lacks what no page has asked for. */
  DRAFT("saved-by-watch"),
  /** To lead from a place in a release back to its source. */
  SOURCE_MAPS("saved-for-reading"),
  /** To tell what the pages of a release load. */
  REPORT("saved-for-reading"),
  /** To tell which libraries a release holds. */
  INVENTORY("saved-for-inventory");

  private final String stateFolder;

  BuildPurpose(String stateFolder) {
    this.stateFolder = stateFolder;
  }

  /** Each has its own saved results, so that a watch does not cost the next build its own. */
  public String stateFolder() {
    return stateFolder;
  }

  /** Whether libraries and frameworks keep their checks and hints. */
  public boolean isDevelopment() {
    return this == WATCH || this == DRAFT;
  }

  /** The word for that in NODE_ENV, in a package's conditions and in the names of .env files. */
  public String mode() {
    return isDevelopment() ? "development" : "production";
  }

  /** Whether more waves follow, so that compilers keep their work and files are checked anew. */
  public boolean isRepeated() {
    return isDevelopment();
  }

  /**
   * Whether work is done that needs the whole site, such as dropping what is unused. No save should
   * wait for that, and an edit may make use of what was dropped.
   */
  public boolean isOptimized() {
    return !isDevelopment();
  }

  /** Whether the results go to the output directory, and not only into memory. */
  public boolean isWritten() {
    return this == RELEASE || this == WATCH;
  }

  /** Whether the results are only looked at, and reach no browser. */
  public boolean isForReading() {
    return this == SOURCE_MAPS || this == REPORT || this == INVENTORY;
  }
}
