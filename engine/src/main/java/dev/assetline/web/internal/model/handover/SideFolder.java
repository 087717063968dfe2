package dev.assetline.web.internal.model.handover;

/** Where files travel through the pipeline that are not sources, and that nothing may import. */
public enum SideFolder {
  /** Written apart from the site, with their links rewritten. */
  TEMPLATES("templates"),
  /** The files of {@code publicDirectory}, which join the site untouched at the end. */
  PUBLIC("public"),
  /** The application's own static pages, which are read only for what they load. */
  APP_PAGES("app-pages");

  private final String prefix;

  SideFolder(String name) {
    this.prefix = Shelf.PRIVATE + name + "/";
  }

  /** The folder for one of several directories of this kind. */
  public String folder(int index) {
    return prefix + index;
  }

  public boolean holds(String path) {
    return path.startsWith(prefix);
  }

  /** A file's path below its directory. */
  public String below(String path) {
    return path.substring(path.indexOf('/', prefix.length()) + 1);
  }
}
