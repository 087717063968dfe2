package dev.assetline.web.internal.libraries;

import dev.assetline.asset.internal.Content;
import java.util.Set;

/** One npm package. Paths are below its own folder. */
sealed interface Library permits JarLibrary, FolderLibrary {
  PackageJson manifest();

  boolean has(String path);

  /** Sorted. */
  Set<String> paths();

  Content content(String path);
}
