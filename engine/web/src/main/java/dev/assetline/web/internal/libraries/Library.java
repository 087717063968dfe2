package dev.assetline.web.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.web.internal.registry.FolderChecksums;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One npm package on the disk. Paths are below its own folder.
 *
 * @param reads is told of each file that is looked at; null for a package from a jar, which never
 *     changes
 */
record Library(Path folder, @Nullable Consumer<Path> reads) {
  PackageJson manifest() {
    try {
      return PackageJson.parse(
          has("package.json") ? content("package.json").bytes() : "{}".getBytes(UTF_8));
    } catch (IllegalArgumentException e) {
      throw new AssetException(
          Diagnostic.error("This is not valid JSON.")
              .in(folder.resolve("package.json").toString())
              .withCure("Install the package again."));
    }
  }

  boolean has(String path) {
    File file = new File(folder.toFile(), path);
    // Depending on a folder would hash all that is in it.
    if (path.contains("?") || path.contains(":") || path.contains("*") || file.isDirectory()) {
      return false;
    }
    if (reads != null) {
      reads.accept(file.toPath());
    }
    return file.isFile();
  }

  /** Sorted. */
  Set<String> paths() {
    if (reads != null) {
      reads.accept(folder);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return new TreeSet<>(
          files
              .filter(Files::isRegularFile)
              .map(file -> AssetPaths.below(folder, file))
              // Fetched packages appear inside others as they are needed.
              .filter(path -> reads != null || !path.startsWith(Libraries.FOLDER))
              .filter(path -> !path.equals(FolderChecksums.NAME))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + folder + ": " + FileErrors.reason(e), e);
    }
  }

  Content content(String path) {
    return Content.ofFile(folder.resolve(path));
  }
}
