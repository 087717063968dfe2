package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one compile job tells later steps, beside its result. The notes are an asset of their own,
 * which stays the same through most edits, so that those steps need not run again.
 */
final class Notes {
  private static final String FOLDER = Conventions.PRIVATE + "notes/";
  private static final String PUBLISHED_LIBRARIES = "libraries/";

  private final Set<String> paths = new TreeSet<>();

  /** Notes a script that is now part of another, and so is not published alone. */
  void took(String path) {
    if (Conventions.isJavaScript(path) && !Libraries.isLibraryPath(path)) {
      paths.add(path);
    }
  }

  /** Notes a link, and returns the path at which its target is published. */
  String linked(String path) {
    if (!Libraries.isLibraryPath(path)) {
      return path;
    }
    paths.add(path);
    return published(path);
  }

  static String published(String libraryPath) {
    return PUBLISHED_LIBRARIES + libraryPath.substring(Libraries.FOLDER.length());
  }

  void emit(Context context) {
    if (!paths.isEmpty()) {
      String name = Hashes.sha256(context.job().step() + context.job().path());
      context.emit(Asset.of(FOLDER + name, String.join("\0", paths)));
    }
  }

  /** The scripts that were taken in, and the libraries' files that were linked. */
  static Set<String> readAll(Context context) {
    Set<String> paths = new TreeSet<>();
    for (Asset notes : context.readAll(FOLDER + "*")) {
      Collections.addAll(paths, notes.text().split("\0"));
    }
    return paths;
  }
}
