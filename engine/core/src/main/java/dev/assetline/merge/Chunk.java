package dev.assetline.merge;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a sender says about one chunk. It is immutable, and may be built from untrusted input: the
 * values are checked by {@link ChunkStore#put}.
 */
public final class Chunk {
  // A class, not a record, so that a later release can add to it.
  final Terms upload;
  final int number;
  final @Nullable Long size;
  final @Nullable String sha256;

  private Chunk(Terms upload, int number, @Nullable Long size, @Nullable String sha256) {
    this.upload = upload;
    this.number = number;
    this.size = size;
    this.sha256 = sha256;
  }

  /**
   * Describes a chunk.
   *
   * @param name the file's path below the target folder, with {@code /} between its parts
   * @param number the chunk's place in the file, from 1 to {@code total}
   * @param total how many chunks the file has; the same in each of them
   * @param size the exact number of bytes in this chunk, which may be 0
   * @return the description, without a checksum
   */
  public static Chunk of(String name, int number, int total, long size) {
    return new Chunk(Terms.of(name, total), number, size, null);
  }

  /**
   * Describes a chunk whose size the sender does not state. It is as long as its stream, within the
   * limits. So a stream that is cut short must throw, or the chunk needs a checksum.
   */
  public static Chunk of(String name, int number, int total) {
    return new Chunk(Terms.of(name, total), number, null, null);
  }

  /**
   * Adds a checksum that the chunk's bytes must match.
   *
   * @param hex the SHA-256 of this chunk, as 64 hexadecimal digits in either case
   * @return a copy with that checksum
   */
  public Chunk withSha256(String hex) {
    return new Chunk(upload, number, size, requireNonNull(hex, "hex"));
  }

  /**
   * Says which upload the chunk belongs to. Chunks with different ids never mix, even if their
   * files have one name. Without this, the id is the name.
   *
   * @param id text that is spelled by the rules for a name, such as a UUID
   */
  public Chunk withUploadId(String id) {
    return with(new Terms(requireNonNull(id, "id"), name(), total(), upload.sha256(), replaces()));
  }

  /**
   * Adds a checksum that the whole file must match before it appears. One of its chunks is enough
   * to carry it.
   *
   * @param hex the SHA-256 of the file, as 64 hexadecimal digits in either case
   */
  public Chunk withFileSha256(String hex) {
    return with(new Terms(uploadId(), name(), total(), hex.toLowerCase(Locale.ROOT), replaces()));
  }

  /**
   * Has the upload refused if there is a file of its name. One of its chunks is enough to ask for
   * that.
   */
  public Chunk withoutReplacing() {
    return with(new Terms(uploadId(), name(), total(), upload.sha256(), false));
  }

  private Chunk with(Terms changed) {
    return new Chunk(changed, number, size, sha256);
  }

  /** The file's path below the target folder. */
  public String name() {
    return upload.name();
  }

  /** The id of its upload, which is the name unless another was given. */
  public String uploadId() {
    return upload.id();
  }

  /** The chunk's place in the file, from 1. */
  public int number() {
    return number;
  }

  /** How many chunks the file has. */
  public int total() {
    return upload.total();
  }

  /** The chunk's size in bytes, if it was stated. */
  public OptionalLong size() {
    return size == null ? OptionalLong.empty() : OptionalLong.of(size);
  }

  /** The chunk's checksum, if it has one. */
  public Optional<String> sha256() {
    return Optional.ofNullable(sha256);
  }

  /** The whole file's checksum in lower case, if this chunk carries it. */
  public Optional<String> fileSha256() {
    return Optional.ofNullable(upload.sha256());
  }

  /** Whether this chunk lets its file replace another. */
  public boolean replaces() {
    return upload.replaces();
  }

  @Override
  public String toString() {
    return "Chunk " + number + " of " + total() + " of " + TargetFolder.quote(name());
  }
}
