package dev.assetline.merge;

import static dev.assetline.merge.ChunkRejectedException.Reason.CANCELLED;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Collects the numbered chunks of files, and merges each file once, when its last chunk has come.
 *
 * <p>Chunks may come in any order, from any threads and processes that open the same staging and
 * target folders. An accepted chunk is on the disk, and the target appears whole or not at all.
 * Calls for one file take turns, though its chunks are read side by side; different files never
 * wait for each other. An interrupt ends a wait with an {@link IOException}.
 *
 * <p>The chunks of one file are an <em>upload</em>, and are known by its id. That is the file's
 * name, unless they have {@linkplain Chunk#withUploadId one of their own}.
 *
 * <p>A store keeps no state or thread between calls, and needs no closing. Call {@link #recover}
 * after a start, and {@link #expire} from time to time.
 */
public final class ChunkStore {
  /** Where a file stands once a chunk of it is accepted. */
  public enum Outcome {
    /** Other chunks are still missing. */
    INCOMPLETE,
    /** This call merged the file. No other caller is told so. */
    MERGED,
    /** Another call merged the file, with this very chunk in it. */
    ALREADY_MERGED
  }

  /**
   * How far a file has come. If nothing is missing and yet it is not merged, its merge was
   * interrupted: {@link ChunkStore#recover}, or any of its chunks put again, finishes it. Or it was
   * refused, which {@link ChunkStore#upload} tells, as it does the bytes received.
   *
   * @param total how many chunks the file has
   * @param missing the numbers that have yet to come, ascending
   * @param merged whether the merge is finished
   */
  public record Progress(int total, List<Integer> missing, boolean merged) {
    /**
     * Keeps an unmodifiable copy of the list.
     *
     * @param total how many chunks the file has
     * @param missing the numbers that have yet to come, ascending
     * @param merged whether the merge is finished
     */
    public Progress {
      missing = List.copyOf(missing);
    }
  }

  private interface KeyAction {
    void run(String key) throws IOException;
  }

  private final StagingFolder staging;
  private final TargetFolder target;
  private final ChunkLimits limits;
  private final StagedFile.Places places;

  ChunkStore(Path stagingFolder, Path targetFolder, ChunkLimits limits, Consumer<Step> steps)
      throws IOException {
    this.staging = StagingFolder.open(stagingFolder);
    this.target = TargetFolder.open(targetFolder, stagingFolder);
    this.limits = limits;
    this.places = new StagedFile.Places(staging, target, steps);
  }

  /**
   * Opens a store with the {@linkplain ChunkLimits#defaults default limits}.
   *
   * @param stagingFolder where chunks wait; created if need be
   * @param targetFolder where merged files appear; created if need be
   * @return the store
   * @throws IOException if a folder cannot be used, or staging has the format of a later release
   * @throws IllegalArgumentException if the target folder is the staging folder or inside it
   */
  public static ChunkStore open(Path stagingFolder, Path targetFolder) throws IOException {
    return open(stagingFolder, targetFolder, ChunkLimits.defaults());
  }

  /**
   * Opens a store.
   *
   * @param stagingFolder where chunks wait; created if need be
   * @param targetFolder where merged files appear; created if need be
   * @param limits what {@link #put} accepts
   * @return the store
   * @throws IOException if a folder cannot be used, or staging has the format of a later release
   * @throws IllegalArgumentException if the target folder is the staging folder or inside it
   */
  public static ChunkStore open(Path stagingFolder, Path targetFolder, ChunkLimits limits)
      throws IOException {
    return new ChunkStore(stagingFolder, targetFolder, limits, step -> {});
  }

  /**
   * Stores a chunk and, if no other is missing, merges the file, which replaces any file of that
   * name in the target folder unless a chunk {@linkplain Chunk#withoutReplacing forbids that}. The
   * same chunk again is harmless, also after the merge, for as long as the file is neither
   * cancelled nor expired.
   *
   * @param chunk which chunk this is
   * @param bytes its content, which is read to the end and not closed
   * @return where the file stands
   * @throws ChunkRejectedException if the chunk is at fault, or the whole upload is refused
   * @throws IOException if storing or merging fails; nothing is lost, and the call can be repeated
   */
  public Outcome put(Chunk chunk, InputStream bytes) throws IOException {
    target.resolve(chunk.name());
    Terms.check(chunk);
    limits.check(chunk);
    String key = StagingFolder.keyOf(chunk.uploadId());
    String arrival = StagingFolder.newArrival(key);
    Path received = staging.incoming().resolve(arrival);
    WholeFile.createFolders(staging.incoming(), false);
    // This lock only shows that the sender lives; a slow sender must not hold the file's own.
    try (PathLock unused = staging.lock(arrival)) {
      try {
        Content content;
        try (FileChannel out = FileChannel.open(received, CREATE_NEW, WRITE)) {
          content = Content.receive(chunk, bytes, out, limits);
          out.force(false);
        }
        places.steps().accept(Step.RECEIVED);
        return accept(key, chunk, content, received);
      } finally {
        discard(received);
      }
    }
  }

  /**
   * Says which chunks of a file are missing. Waits if the file is being merged.
   *
   * @param name the upload's id, which by default is its file's name
   * @return empty if no chunk has been accepted, or the file has since been cancelled or expired
   * @throws ChunkRejectedException if no file can have that name
   * @throws IOException if the staging folder cannot be read
   */
  public Optional<Progress> progress(String name) throws IOException {
    return upload(name).map(Upload::progress);
  }

  /**
   * Like {@link #progress}, with all else that is known of the upload.
   *
   * @param id the upload's id, which by default is its file's name
   */
  public Optional<Upload> upload(String id) throws IOException {
    TargetFolder.checkSpelling(id);
    return describe(StagingFolder.keyOf(id));
  }

  /**
   * Lists the uploads that are neither cancelled nor expired, merged ones too, sorted by id. Waits
   * for those that are being merged.
   *
   * @throws IOException if the staging folder cannot be read, or an upload in it is damaged
   */
  public List<Upload> uploads() throws IOException {
    List<Upload> all = new ArrayList<>();
    for (String key : staging.keys()) {
      describe(key).ifPresent(all::add);
    }
    all.sort(Comparator.comparing(Upload::id));
    return List.copyOf(all);
  }

  private Optional<Upload> describe(String key) throws IOException {
    try (PathLock unused = staging.lock(key)) {
      Optional<StagedFile> file = find(key);
      return file.isPresent() ? Optional.of(file.get().describe()) : Optional.empty();
    }
  }

  /**
   * Forgets an upload, so that its id is free for other content. Its chunks are deleted, and those
   * that are arriving are refused. A merge under way ends first, and a merged target stays.
   *
   * @param name the upload's id, which by default is its file's name
   * @return whether the store had chunks of the file or a record of its merge
   * @throws ChunkRejectedException if no file can have that name
   * @throws IOException if the chunks cannot be deleted
   */
  public boolean cancel(String name) throws IOException {
    TargetFolder.checkSpelling(name);
    String key = StagingFolder.keyOf(name);
    try (PathLock unused = staging.lock(key)) {
      // Or a slow chunk of the old content could end up in the new.
      for (Path arrival : staging.arrivalsOf(key)) {
        Files.deleteIfExists(arrival);
      }
      return StagedFile.delete(staging.folderOf(key), target);
    }
  }

  /**
   * Forgets the files, merged or incomplete, that have been idle for some time, and deletes what
   * killed processes left. It spares a file that is in use, and one that only waits for {@link
   * #recover}. Merged targets stay.
   *
   * @param idle how long ago a file's last chunk, and its merge, must be
   * @return the names of the incomplete or refused files that were given up
   * @throws IOException if a file cannot be expired, once all the others have been
   * @throws IllegalArgumentException if the duration is negative
   */
  public List<String> expire(Duration idle) throws IOException {
    if (idle.isNegative()) {
      throw new IllegalArgumentException("The idle time must not be negative: " + idle);
    }
    List<String> givenUp = new ArrayList<>();
    forEachFile(
        key -> {
          Optional<PathLock> lock = staging.tryLock(key);
          if (lock.isPresent()) {
            try (PathLock unused = lock.get()) {
              expire(key, idle, givenUp);
            }
          }
        });
    return List.copyOf(givenUp);
  }

  /**
   * Finishes the merges that were interrupted or failed, and deletes what killed processes left. It
   * is safe while others use the store.
   *
   * @param merged given the name of each file that this call merges, which stands for {@link
   *     Outcome#MERGED}; no lock is held meanwhile
   * @throws IOException if a file cannot be merged, once all the others have been
   */
  public void recover(Consumer<String> merged) throws IOException {
    forEachFile(
        key -> {
          Optional<StagedFile> file;
          try (PathLock unused = staging.lock(key)) {
            file = find(key);
            if (file.isEmpty()
                || file.get().refused() != null
                || file.get().mergeIfComplete() != Outcome.MERGED) {
              return;
            }
          } catch (ChunkRejectedException refused) {
            return; // That is recorded, for its sender to ask about.
          }
          merged.accept(file.get().terms().name());
        });
  }

  private Outcome accept(String key, Chunk chunk, Content content, Path received)
      throws IOException {
    try (PathLock unused = staging.lock(key)) {
      if (!Files.exists(received)) {
        throw CANCELLED.of(chunk, "was arriving when the file was cancelled. Start it again.");
      }
      StagedFile file = find(key).orElse(null);
      if (file == null) {
        file = StagedFile.create(staging.folderOf(key), chunk, places);
      }
      return file.add(chunk, content, received, limits).mergeIfComplete();
    }
  }

  private void expire(String key, Duration idle, List<String> givenUp) throws IOException {
    StagedFile file = find(key).orElse(null);
    if (file != null
        && Duration.between(file.lastActive(), Instant.now()).compareTo(idle) >= 0
        && staging.arrivalsOf(key).isEmpty()
        && !file.awaitsMerge()) {
      if (!file.isMerged()) {
        givenUp.add(file.terms().name());
      }
      StagedFile.delete(file.folder(), target);
    }
  }

  /** Goes on after a failure, so that one bad file cannot hold up the rest for ever. */
  private void forEachFile(KeyAction action) throws IOException {
    staging.sweep();
    IOException failure = null;
    for (String key : staging.keys()) {
      try {
        action.run(key);
      } catch (IOException e) {
        if (Thread.currentThread().isInterrupted()) {
          throw e;
        } else if (failure == null) {
          failure = e;
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private Optional<StagedFile> find(String key) throws IOException {
    return StagedFile.find(staging.folderOf(key), places);
  }

  private static void discard(Path received) {
    try {
      Files.deleteIfExists(received);
    } catch (IOException ignored) {
      // Must not hide the outcome from the one caller who merged. The next sweep deletes it.
    }
  }
}
