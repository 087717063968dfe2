package dev.assetline.web.internal.bundler;

import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where esbuild takes each asset to lie, and the way back. Most seem to lie in its working folder,
 * beside the libraries.
 */
final class FilePlaces {
  private final Libraries libraries;
  private final String root;
  private final Map<String, String> renamed = new HashMap<>();
  private final Map<String, String> folders = new HashMap<>();
  private String sourceRoot;

  FilePlaces(Libraries libraries) {
    this.libraries = libraries;
    this.root = libraries.jars().root();
    this.sourceRoot = root;
  }

  /** esbuild's working folder. */
  String root() {
    return root;
  }

  /** Shows esbuild the sources at their real place. */
  void placeSources(Path folder) {
    sourceRoot = folder.toString();
  }

  /** The file that stands for an asset under another name. */
  String fileAs(String path, String name) {
    renamed.put(name, path);
    return file(name);
  }

  String file(String path) {
    return libraries.isInstalled(path) && ImportSuffix.of(path) == null
        ? libraries.file(path).toString()
        : virtualFile(path);
  }

  /** The place of what is no file on the disk, even if it belongs to an installed package. */
  String virtualFile(String path) {
    String folder = Libraries.isLibraryPath(path) ? root : sourceRoot;
    return EsbuildPlugin.isVirtual(path)
        ? path
        : folder + File.separator + path.replace('/', File.separatorChar);
  }

  @Nullable String path(String file) {
    if (EsbuildPlugin.isVirtual(file)) {
      return file;
    }
    String folder = file.startsWith(root + File.separator) ? root : sourceRoot;
    if (!file.startsWith(folder + File.separator)) {
      return file.isEmpty() ? null : libraries.path(Path.of(file));
    }
    String path = file.substring(folder.length() + 1).replace(File.separatorChar, '/');
    return renamed.getOrDefault(path, path);
  }

  /** The same for a file as esbuild names it, which is relative to its working folder. */
  @Nullable String pathOfName(String name) {
    if (EsbuildPlugin.isVirtual(name)) {
      return name;
    }
    int suffix = (name + "?").indexOf('?');
    int slash = name.lastIndexOf('/', suffix);
    try {
      // A bundle has many files in few folders.
      String folder =
          folders.computeIfAbsent(
              name.substring(0, slash + 1),
              relative -> Path.of(root).resolve(relative).normalize() + File.separator);
      return path(folder + name.substring(slash + 1));
    } catch (InvalidPathException noFile) {
      return null;
    }
  }
}
