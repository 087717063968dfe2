package dev.assetline.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.merge.ChunkRejectedException.Reason;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the chunks of one upload must agree on, and its spelling in the file "about".
 *
 * @param sha256 that of the whole file, in lower case
 */
record Terms(String id, String name, int total, @Nullable String sha256, boolean replaces) {
  private static final Pattern TEXT =
      Pattern.compile(
          "name ([^\n]+)\ntotal ([1-9]\\d{0,9})\n(?:id ([^\n]+)\n)?(?:sha256 ([0-9a-f]{64})\n)?(keep-target\n)?");
  private static final Pattern SHA_256 = Pattern.compile("[0-9a-f]{64}");

  static Terms of(String name, int total) {
    return new Terms(requireNonNull(name, "name"), name, total, null, true);
  }

  /** Null if the text is damaged. */
  static @Nullable Terms parse(String text) {
    Matcher about = TEXT.matcher(text);
    if (!about.matches() || Long.parseLong(about.group(2)) > Integer.MAX_VALUE) {
      return null;
    }
    String name = about.group(1);
    return new Terms(
        requireNonNullElse(about.group(3), name),
        name,
        Integer.parseInt(about.group(2)),
        about.group(4),
        about.group(5) == null);
  }

  String text() {
    return "name "
        + name
        + "\ntotal "
        + total
        + "\n"
        + (id.equals(name) ? "" : "id " + id + "\n")
        + (sha256 == null ? "" : "sha256 " + sha256 + "\n")
        + (replaces ? "" : "keep-target\n");
  }

  /** The oldest staging format that can hold them. */
  int format() {
    return id.equals(name) && sha256 == null && replaces ? 1 : 2;
  }

  /** Checks all of a chunk's terms that can be known by themselves, but for the name. */
  static void check(Chunk chunk) throws ChunkRejectedException {
    TargetFolder.checkId(chunk.uploadId());
    String stated = chunk.upload.sha256;
    if (stated != null && !SHA_256.matcher(stated).matches()) {
      throw Reason.WRONG_FILE_CHECKSUM.of(
          chunk,
          "gives its file's SHA-256 as "
              + TargetFolder.quote(stated)
              + ". Send 64 hexadecimal digits.");
    }
  }

  /** These terms, with what a further chunk adds to them. */
  Terms with(Chunk chunk) throws ChunkRejectedException {
    Terms other = chunk.upload;
    if (!other.name.equals(name)) {
      // The other name stays untold, since it may be another sender's.
      throw Reason.CHANGED_UPLOAD.of(
          chunk, "has the id of an upload with another name. Give each upload an id of its own.");
    }
    if (other.total != total) {
      String cure = "Keep that total, or cancel the file and start again.";
      throw Reason.CHANGED_TOTAL.of(
          chunk, "follows chunks that gave the total as " + total + ". " + cure);
    }
    if (sha256 != null && other.sha256 != null && !sha256.equals(other.sha256)) {
      throw Reason.CHANGED_UPLOAD.of(
          chunk,
          "follows chunks that gave the file another SHA-256. Keep that, or cancel the file and start again.");
    }
    return new Terms(
        id, name, total, sha256 == null ? other.sha256 : sha256, replaces && other.replaces);
  }

  /** The refusal of the whole upload, for one of the two reasons that it can have. */
  ChunkRejectedException refusal(Reason reason) {
    return new ChunkRejectedException(
        reason,
        TargetFolder.quote(name)
            + (reason == Reason.TARGET_EXISTS
                ? " exists already, and this upload must not replace it. Cancel the upload, and choose another name."
                : " does not have the SHA-256 "
                    + sha256
                    + " that was stated for it. Cancel the upload, and send it again."));
  }
}
