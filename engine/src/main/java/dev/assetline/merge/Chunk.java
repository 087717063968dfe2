package dev.assetline.merge;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a sender says about one chunk. It is immutable, and may be built from untrusted input: the
 * values are checked by {@link ChunkStore#put}.
 */
public final class Chunk {
  // A class, not a record, so that a later release can add to it.
  final String name;
  final int number;
  final int total;
  final long size;
  final @Nullable String sha256;

  private Chunk(String name, int number, int total, long size, @Nullable String sha256) {
    this.name = Objects.requireNonNull(name, "name");
    this.number = number;
    this.total = total;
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
    return new Chunk(name, number, total, size, null);
  }

  /**
   * Adds a checksum that the chunk's bytes must match.
   *
   * @param hex the SHA-256 of this chunk, as 64 hexadecimal digits in either case
   * @return a copy with that checksum
   */
  public Chunk withSha256(String hex) {
    return new Chunk(name, number, total, size, Objects.requireNonNull(hex, "hex"));
  }

  @Override
  public String toString() {
    return "Chunk " + number + " of " + total + " of " + TargetFolder.quote(name);
  }
}
