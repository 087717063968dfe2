package dev.assetline.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Arithmetic on relative paths with forward slashes. The root folder is the empty string. */
public final class AssetPaths {
  private AssetPaths() {}

  /** Removes empty, "." and ".." segments; null if the path climbs out of the root. */
  public static @Nullable String normalize(String path) {
    if (isPlain(path)) {
      return path;
    }
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (segment.equals("..")) {
        if (segments.isEmpty()) {
          return null;
        }
        segments.remove(segments.size() - 1);
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return String.join("/", segments);
  }

  /** The path without its "." segments. */
  public static String withoutDots(String path) {
    return path.startsWith("./") ? withoutDots(path.substring(2)) : path.replace("/./", "/");
  }

  private static boolean isPlain(String path) {
    return !path.startsWith(".")
        && !path.startsWith("/")
        && !path.endsWith("/")
        && !path.contains("/.")
        && !path.contains("//");
  }

  /** A normalized folder that assets are placed under. */
  public static String prefix(String folder) {
    String normal = normalize(folder.replace('\\', '/'));
    if (normal == null) {
      throw new IllegalArgumentException(
          "The folder \"" + folder + "\" leads out of the output. Remove the \"..\".");
    }
    return normal;
  }

  /** Where a link in the file {@code from} leads; null if out of the root. */
  public static @Nullable String resolve(String from, String link) {
    return normalize(link.startsWith("/") ? link : join(directory(from), link));
  }

  /** The link that leads from the file {@code from} to {@code to}. */
  public static String relativize(String from, String to) {
    StringBuilder up = new StringBuilder();
    String folder = directory(from);
    while (!folder.isEmpty() && !to.startsWith(folder + "/")) {
      up.append("../");
      folder = directory(folder);
    }
    return up + to.substring(folder.isEmpty() ? 0 : folder.length() + 1);
  }

  public static String join(String folder, String path) {
    return folder.isEmpty() ? path : folder + "/" + path;
  }

  public static String directory(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The extension without its dot. A leading dot, as in ".htaccess", starts none. */
  public static String extension(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') + 1 ? path.substring(dot + 1) : "";
  }

  /** The extension in lower case, by which a file's type is known. */
  public static String type(String path) {
    return extension(path).toLowerCase(Locale.ROOT);
  }

  public static String withExtension(String path, String extension) {
    int old = extension(path).length();
    String base = old == 0 ? path : path.substring(0, path.length() - old - 1);
    return extension.isEmpty() ? base : base + "." + extension;
  }

  /** The path of {@code file} below {@code folder}. */
  public static String below(Path folder, Path file) {
    return folder.relativize(file).toString().replace(folder.getFileSystem().getSeparator(), "/");
  }
}
