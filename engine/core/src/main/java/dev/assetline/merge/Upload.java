package dev.assetline.merge;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link ChunkStore} knew of one upload at the moment that it was asked. */
public final class Upload {
  private final Terms terms;
  private final ChunkStore.Progress progress;
  private final long bytesReceived;
  private final Instant lastActive;
  private final ChunkRejectedException.@Nullable Reason refused;

  Upload(
      Terms terms,
      ChunkStore.Progress progress,
      long bytesReceived,
      Instant lastActive,
      ChunkRejectedException.@Nullable Reason refused) {
    this.terms = terms;
    this.progress = progress;
    this.bytesReceived = bytesReceived;
    this.lastActive = lastActive;
    this.refused = refused;
  }

  /** Its id, which is the name unless its chunks gave another. */
  public String id() {
    return terms.id();
  }

  /** The file's path below the target folder. */
  public String name() {
    return terms.name();
  }

  /** Which chunks are missing, and whether it is merged. */
  public ChunkStore.Progress progress() {
    return progress;
  }

  /** The size of the chunks that have been accepted. After the merge, that is the file's size. */
  public long bytesReceived() {
    return bytesReceived;
  }

  /** When its last chunk came, or it was merged. */
  public Instant lastActive() {
    return lastActive;
  }

  /** Why its file did not appear, though all chunks had come: what the last {@code put} threw. */
  public Optional<ChunkRejectedException> refusal() {
    return Optional.ofNullable(refused).map(terms::refusal);
  }

  @Override
  public String toString() {
    return "Upload "
        + TargetFolder.quote(id())
        + " of "
        + TargetFolder.quote(name())
        + ", "
        + bytesReceived
        + " bytes";
  }
}
