package dev.assetline.web.internal.model.handover;

/** Where templates travel through the pipeline. They are written apart from the site. */
public final class TemplateFiles {
  private static final String FOLDER = Shelf.PRIVATE + "templates/";

  private TemplateFiles() {}

  /** The folder for the directory at this index of the settings' templates. */
  public static String folder(int index) {
    return FOLDER + index;
  }

  public static boolean holds(String path) {
    return path.startsWith(FOLDER);
  }

  /** A template's path below its directory. */
  public static String below(String path) {
    return path.substring(path.indexOf('/', FOLDER.length()) + 1);
  }
}
