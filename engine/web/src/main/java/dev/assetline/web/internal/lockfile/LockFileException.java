package dev.assetline.web.internal.lockfile;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A lock file from which no package can be taken. The message is a sentence that has the cure. */
public final class LockFileException extends Exception {
  private static final long serialVersionUID = 1L;

  LockFileException(Path file, String why) {
    super(file.getFileName() + " " + why);
  }

  static LockFileException format(Path file, String format) {
    return new LockFileException(
        file,
        "is "
            + format
            + ", which cannot be read. Install the packages into node_modules, or use the lock file of npm 7 or later, pnpm 9 or later, or Yarn 1.");
  }

  static LockFileException damaged(Path file) {
    return new LockFileException(
        file, "is damaged, perhaps by a merge. Have your package manager write it again.");
  }

  static LockFileException otherPatches(Path file, String patched) {
    return new LockFileException(
        file,
        "disagrees with patchedDependencies about the patch for "
            + patched
            + ". Update it with \"pnpm install\", and commit it.");
  }

  static LockFileException disagrees(
      Path file, String name, String wanted, @Nullable String locked) {
    return new LockFileException(
        file,
        "disagrees with package.json, which asks for %s %s where the lock file has %s. Update it with your package manager's install command, and commit it."
            .formatted(name, wanted, locked == null ? "none" : locked));
  }
}
