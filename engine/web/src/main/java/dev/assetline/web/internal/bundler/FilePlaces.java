package dev.assetline.web.internal.bundler;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What esbuild calls each asset, and the way back. A library's script is its real file, which
 * esbuild reads by itself. What we supply lies in a namespace, or seems to lie in esbuild's working
 * folder.
 */
final class FilePlaces {
  private final Libraries libraries;
  private final String root;
  private final boolean scripts;
  private final Map<String, String> renamed = new HashMap<>();
  private final Map<String, String> folders = new HashMap<>();

  /** {@code scripts} says whether the build is one of scripts. */
  FilePlaces(Sources sources, boolean scripts) {
    this.libraries = sources.libraries();
    this.scripts = scripts;
    Path work = sources.settings().work();
    work.toFile().mkdirs();
    this.root = Folders.real(work).toString();
  }

  /** esbuild's working folder. */
  String root() {
    return root;
  }

  /** The file that stands for an asset under another name. */
  String fileAs(String path, String name) {
    renamed.put(name, path);
    return file(name);
  }

  String file(String path) {
    if (EsbuildPlugin.isVirtual(path)) {
      return path;
    }
    boolean library = Libraries.isLibraryPath(path);
    if (scripts && library && ImportSuffix.of(path) == null && libraries.exists(path)) {
      return libraries.file(path).toString();
    }
    if (scripts) {
      return EsbuildPlugin.SOURCE + path;
    }
    return root + File.separator + path.replace('/', File.separatorChar);
  }

  /** Null for a file that is neither a source nor part of a library. */
  @Nullable String path(String file) {
    if (EsbuildPlugin.isSupplied(file)) {
      return EsbuildPlugin.isVirtual(file) ? file : file.substring(EsbuildPlugin.SOURCE.length());
    }
    if (!file.startsWith(root + File.separator) || file.contains(Jars.UNPACKED)) {
      return file.isEmpty() ? null : libraries.path(Path.of(file));
    }
    String path = file.substring(root.length() + 1).replace(File.separatorChar, '/');
    return renamed.getOrDefault(path, path);
  }

  /** The same for a file as esbuild names it, which is relative to its working folder. */
  @Nullable String pathOfName(String name) {
    if (EsbuildPlugin.isSupplied(name)) {
      return path(name);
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
