package dev.assetline.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.assetline.internal.WholeFile;
import dev.assetline.merge.ChunkRejectedException.Reason;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where merged files go, and which names may go there.
 *
 * @param root the real path of the folder
 * @param staging the real path of the staging folder, which may lie inside it
 * @param nearStaging whether both are on one file system, so that a rename leads from one to other
 */
record TargetFolder(Path root, Path staging, boolean nearStaging) {
  private static final int LONGEST_NAME = 1024;
  private static final int LONGEST_PART = 255;
  private static final int LONGEST_QUOTE = 200;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");
  private static final Pattern SPECIAL_ON_WINDOWS =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d) *(\\..*)?|.*[. ]|.*:.*");

  static TargetFolder open(Path folder, Path stagingFolder) throws IOException {
    WholeFile.createFolders(folder, true);
    Path root = folder.toRealPath();
    Path staging = stagingFolder.toRealPath();
    if (root.startsWith(staging)) {
      throw new IllegalArgumentException(
          "The target folder " + root + " is inside the staging folder. Choose one beside it.");
    }
    return new TargetFolder(root, staging, onOneFileSystem(root, staging));
  }

  /** The file that a name stands for, as the folder is now. */
  Path resolve(String name) throws IOException {
    checkSpelling(name);
    Path path = root;
    for (String part : name.split("/", -1)) {
      if (Files.exists(path, NOFOLLOW_LINKS)) {
        if (!Files.isDirectory(path)) {
          throw badName(name, "has a file where a folder would be");
        }
        path = path.toRealPath();
      }
      if (!path.startsWith(root) || path.startsWith(staging)) {
        throw badName(name, "leads out of the target folder");
      }
      try {
        path = path.resolve(part);
      } catch (InvalidPathException e) {
        throw badName(name, "has a character that the server cannot put in a file name");
      }
    }
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      throw badName(name, "is that of a folder");
    }
    return path;
  }

  /** Where the merged file grows: a folder of its own, so a killed merge's leftovers are known. */
  Path scratchFor(Path stagedFolder) {
    return nearStaging
        ? stagedFolder.resolve("merging")
        : root.resolve(WholeFile.temporaryName(String.valueOf(stagedFolder.getFileName())));
  }

  static void checkSpelling(String name) throws ChunkRejectedException {
    String fault = fault(name);
    if (fault != null) {
      throw badName(name, fault);
    }
  }

  /** An upload's id is its name by default, and so has the same rules. */
  static void checkId(String id) throws ChunkRejectedException {
    String fault = fault(id);
    if (fault != null) {
      throw new ChunkRejectedException(
          Reason.BAD_NAME,
          "The upload's id " + quote(id) + " " + fault + ". Choose another, such as a UUID.");
    }
  }

  private static @Nullable String fault(String name) {
    if (name.getBytes(UTF_8).length > LONGEST_NAME) {
      return "is longer than " + LONGEST_NAME + " bytes";
    }
    if (name.contains("\\") || UNPRINTABLE.matcher(name).find()) {
      return "has a backslash or an unprintable character";
    }
    for (String part : name.split("/", -1)) {
      if (part.isEmpty() || part.equals(".") || part.equals("..")) {
        return "is absolute, or has a part that is empty, \".\" or \"..\"";
      }
      if (part.getBytes(UTF_8).length > LONGEST_PART) {
        return "has a part longer than " + LONGEST_PART + " bytes";
      }
      if (WholeFile.isTemporary(part)
          || (File.separatorChar == '\\' && SPECIAL_ON_WINDOWS.matcher(part).matches())) {
        return "is reserved";
      }
    }
    return null;
  }

  /** A sender's name for a file, made fit for a message or a log. */
  static String quote(String name) {
    String shown = name.length() > LONGEST_QUOTE ? name.substring(0, LONGEST_QUOTE) + "..." : name;
    return '"' + UNPRINTABLE.matcher(shown).replaceAll("?") + '"';
  }

  private static boolean onOneFileSystem(Path one, Path other) {
    try {
      return Files.getFileStore(one).equals(Files.getFileStore(other));
    } catch (IOException noMountTable) {
      return false; // Merging inside the target folder works either way.
    }
  }

  private static ChunkRejectedException badName(String name, String cause) {
    return new ChunkRejectedException(
        Reason.BAD_NAME,
        "The name " + quote(name) + " " + cause + ". Choose another, like videos/intro.mp4.");
  }
}
