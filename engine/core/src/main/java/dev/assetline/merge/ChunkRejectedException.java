package dev.assetline.merge;

import java.io.IOException;

/**
 * A chunk was refused because of what its sender did, and all that was stored before stays. The
 * message names the file, the cause and the cure. It holds no path of the server, so it can be
 * passed on to the sender as plain text.
 */
public final class ChunkRejectedException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why a chunk was refused. Later releases may add reasons. */
  public enum Reason {
    /** The name is not that of a file below the target folder. */
    BAD_NAME,
    /** The number is not in 1 to the total. */
    BAD_NUMBER,
    /** The count of chunks, the chunk or the file is over the {@link ChunkLimits}. */
    OVER_LIMIT,
    /** The stream broke off, or held fewer or more bytes than stated. */
    WRONG_SIZE,
    /** The bytes do not match the checksum that came with them. */
    WRONG_CHECKSUM,
    /** Earlier chunks of the file stated another total. */
    CHANGED_TOTAL,
    /** Other bytes were accepted under this number. */
    DIFFERENT_CHUNK,
    /** The file was cancelled while the chunk was arriving. */
    CANCELLED,
    /**
     * Earlier chunks with this upload's id stated another name, or another checksum of the file.
     */
    CHANGED_UPLOAD,
    /** All chunks have come, but together they do not match the checksum of the file. */
    WRONG_FILE_CHECKSUM,
    /** There is a file of this name, and the upload must not replace it. */
    TARGET_EXISTS;

    ChunkRejectedException of(Chunk chunk, String causeAndCure) {
      return new ChunkRejectedException(this, chunk + " " + causeAndCure);
    }
  }

  /** Why the chunk was refused. */
  private final Reason reason;

  ChunkRejectedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /**
   * Tells the kinds of refusal apart, for instance to choose an HTTP status.
   *
   * @return why the chunk was refused
   */
  public Reason reason() {
    return reason;
  }
}
