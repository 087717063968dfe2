package dev.assetline.merge;

import static dev.assetline.merge.ChunkRejectedException.Reason.BAD_NUMBER;
import static dev.assetline.merge.ChunkRejectedException.Reason.OVER_LIMIT;
import static dev.assetline.merge.ChunkRejectedException.Reason.WRONG_SIZE;

/** How much a {@link ChunkStore} accepts for one file. Immutable. */
public final class ChunkLimits {
  private final int maxChunks;
  private final long maxChunkSize;
  private final long maxFileSize;

  private ChunkLimits(int maxChunks, long maxChunkSize, long maxFileSize) {
    if (maxChunks < 1 || maxChunkSize < 1 || maxFileSize < 1) {
      throw new IllegalArgumentException("A limit must be at least 1");
    }
    this.maxChunks = maxChunks;
    this.maxChunkSize = maxChunkSize;
    this.maxFileSize = maxFileSize;
  }

  /**
   * The limits of a store that is given none.
   *
   * @return 10,000 chunks a file, 1 GiB a chunk and 16 GiB a file
   */
  public static ChunkLimits defaults() {
    return new ChunkLimits(10_000, 1L << 30, 16L << 30);
  }

  /**
   * Sets the most chunks that a file may have.
   *
   * @param count at least 1
   * @return a copy with that limit
   * @throws IllegalArgumentException if the count is below 1
   */
  public ChunkLimits withMaxChunks(int count) {
    return new ChunkLimits(count, maxChunkSize, maxFileSize);
  }

  /**
   * Sets the largest size of a chunk.
   *
   * @param bytes at least 1
   * @return a copy with that limit
   * @throws IllegalArgumentException if the size is below 1
   */
  public ChunkLimits withMaxChunkSize(long bytes) {
    return new ChunkLimits(maxChunks, bytes, maxFileSize);
  }

  /**
   * Sets the largest size of a file's chunks together.
   *
   * @param bytes at least 1
   * @return a copy with that limit
   * @throws IllegalArgumentException if the size is below 1
   */
  public ChunkLimits withMaxFileSize(long bytes) {
    return new ChunkLimits(maxChunks, maxChunkSize, bytes);
  }

  /** Checks all that can be known before a byte is read. */
  void check(Chunk chunk) throws ChunkRejectedException {
    if (chunk.number < 1 || chunk.number > chunk.total()) {
      throw BAD_NUMBER.of(chunk, "is out of range. Number the chunks from 1 to their total.");
    }
    long size = chunk.size().orElse(0);
    if (size < 0) {
      throw WRONG_SIZE.of(chunk, "has a size of " + size + ". State its size in bytes.");
    }
    if (chunk.total() > maxChunks) {
      throw OVER_LIMIT.of(
          chunk, "is over the limit of " + maxChunks + " chunks a file. Send larger chunks.");
    }
    checkSize(chunk, size);
  }

  /** {@code size} is the stated one, or what has come so far. */
  void checkSize(Chunk chunk, long size) throws ChunkRejectedException {
    if (size > maxChunkSize) {
      throw OVER_LIMIT.of(
          chunk, "is over the limit of " + maxChunkSize + " bytes a chunk. Send smaller chunks.");
    }
    checkRoom(chunk, size, 0);
  }

  void checkRoom(Chunk chunk, long size, long bytesStored) throws ChunkRejectedException {
    if (size > maxFileSize - bytesStored) {
      String limit = "the limit of " + maxFileSize + " bytes";
      throw OVER_LIMIT.of(
          chunk, "takes the file over " + limit + ". Cancel the file, or raise the limit.");
    }
  }
}
