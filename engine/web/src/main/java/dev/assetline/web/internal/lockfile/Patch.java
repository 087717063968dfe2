package dev.assetline.web.internal.lockfile;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A patch that a project has for a package.
 *
 * @param version a version or a range; empty for all
 * @param place for patch-package, where the package is installed; empty for pnpm
 * @param prefix what comes before the package's own paths in the patch
 * @param text the file's bytes as Latin-1; empty if it cannot be read
 */
public record Patch(
    Path file, String name, String version, Optional<Path> place, String prefix, String text) {
  /** As pnpm writes it. */
  String selector() {
    return version.isEmpty() ? name : name + "@" + version;
  }
}
