package dev.assetline.merge;

import static dev.assetline.merge.ChunkRejectedException.Reason.DIFFERENT_CHUNK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.internal.HeldFiles;
import dev.assetline.internal.WholeFile;
import dev.assetline.merge.ChunkIndex.Tally;
import dev.assetline.merge.ChunkRejectedException.Reason;
import dev.assetline.merge.ChunkStore.Outcome;
import dev.assetline.merge.ChunkStore.Progress;
import dev.assetline.merge.internal.ChunkSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One upload's folder in staging, for use under that upload's lock. Each change is ordered so that
 * the next holder of the lock can go on from wherever a process died.
 */
record StagedFile(Path folder, Terms terms, Places places) {
  private static final String ABOUT = "about";
  private static final String INDEX = "index";
  private static final String PUBLISHED = "published";
  private static final String MERGED = "merged";

  /** The empty file that records each reason for which a complete upload may be refused. */
  private static final Map<Reason, String> REFUSALS =
      Map.of(
          Reason.WRONG_FILE_CHECKSUM, "refused-checksum", Reason.TARGET_EXISTS, "refused-exists");

  /** What all uploads of a store share. */
  record Places(StagingFolder staging, TargetFolder target, Consumer<Step> steps) {}

  /** Empty if there is no such file. What a killed start or deletion left is cleared away. */
  static Optional<StagedFile> find(Path folder, Places places) throws IOException {
    Terms terms;
    try {
      terms = Terms.parse(new String(Files.readAllBytes(folder.resolve(ABOUT)), UTF_8));
    } catch (NoSuchFileException e) {
      delete(folder, places.target());
      return Optional.empty();
    }
    if (terms == null) {
      throw ChunkIndex.damaged(folder.resolve(ABOUT));
    }
    return Optional.of(new StagedFile(folder, terms, places));
  }

  static StagedFile create(Path folder, Chunk first, Places places) throws IOException {
    if (!first.replaces()
        && Files.exists(places.target().resolve(first.name()), LinkOption.NOFOLLOW_LINKS)) {
      throw first.upload.refusal(Reason.TARGET_EXISTS); // Before the sender has sent it all.
    }
    WholeFile.createFolders(folder, true);
    ChunkIndex.create(folder.resolve(INDEX));
    places.steps().accept(Step.FOLDER_MADE);
    return new StagedFile(folder, first.upload, places).save();
  }

  private StagedFile save() throws IOException {
    places.staging().requireVersion(terms.format());
    WholeFile.write(folder.resolve(ABOUT), folder, true, terms.text().getBytes(UTF_8));
    return this;
  }

  /**
   * This upload under what a chunk has added to its terms, which stay as they are once it is
   * merged.
   */
  private StagedFile under(Terms agreed) throws IOException {
    return agreed.equals(terms) || isPublished()
        ? this
        : new StagedFile(folder, agreed, places).save();
  }

  /** Says whether there was a file to delete. It reads nothing, so damage cannot stop it. */
  static boolean delete(Path folder, TargetFolder target) throws IOException {
    // The file ceases to exist at this one step, however far the rest gets.
    boolean existed = Files.deleteIfExists(folder.resolve(ABOUT));
    if (existed) {
      WholeFile.syncFolder(folder);
    }
    Deletion.ofTree(target.scratchFor(folder));
    Deletion.ofTree(folder);
    return existed;
  }

  /**
   * Takes over a received chunk, unless the same one is here already. Returns the upload as it is
   * then.
   */
  StagedFile add(Chunk chunk, Content content, Path received, ChunkLimits limits)
      throws IOException {
    Terms agreed = terms.with(chunk);
    StagedFile file;
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      if (isPublished() || isStored(chunk.number, index)) {
        if (!index.get(chunk.number).equals(content)) {
          String when = isPublished() ? "that was merged" : "that is stored";
          throw DIFFERENT_CHUNK.of(
              chunk,
              "differs from the one "
                  + when
                  + ". Cancel the file, or give this upload another id.");
        }
        file = under(agreed);
        touch();
      } else {
        if (index.find(chunk.number).isPresent()) {
          recount(index); // An earlier copy was lost, and the tally may still include it.
        }
        Tally others = tally(index);
        limits.checkRoom(chunk, content.size(), others.bytes());
        file = under(agreed);
        index.announce(chunk.number, content, others);
        places.steps().accept(Step.INDEXED);
        HeldFiles.move(received, chunkFile(chunk.number));
        places.steps().accept(Step.STORED);
      }
    }
    // Also for a repeat: whoever stored the first copy may have died before this line.
    WholeFile.syncFolder(folder);
    return file;
  }

  /** Merges, or finishes merging, if every chunk has come. */
  Outcome mergeIfComplete() throws IOException {
    if (isMerged()) {
      return Outcome.ALREADY_MERGED;
    }
    if (!isPublished()) {
      Optional<ChunkSet> chunks = completeSet();
      if (chunks.isEmpty()) {
        return Outcome.INCOMPLETE;
      }
      writeTarget(chunks.get());
      places.steps().accept(Step.TARGET_WRITTEN);
      Files.createFile(folder.resolve(PUBLISHED));
      places.steps().accept(Step.PUBLISHED);
    }
    WholeFile.syncFolder(folder);
    Deletion.ofTree(places.target().scratchFor(folder));
    Deletion.ofNumbered(
        terms.total(), this::chunkFile, () -> places.steps().accept(Step.CHUNK_DELETED));
    touch();
    // Last of all, so that if this caller fails or dies, the next one is told that it merged.
    HeldFiles.move(folder.resolve(PUBLISHED), folder.resolve(MERGED));
    return Outcome.MERGED;
  }

  Upload describe() throws IOException {
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      List<Integer> missing = isPublished() ? List.of() : recount(index).missing();
      Tally tally = index.tally();
      // After the merge, the announced chunk has no file any more.
      long bytes =
          isPublished() && tally.announced() != 0
              ? tally.bytes() + index.get(tally.announced()).size()
              : tally(index).bytes();
      return new Upload(
          terms, new Progress(terms.total(), missing, isMerged()), bytes, lastActive(), refused());
    }
  }

  @Nullable Reason refused() {
    for (Map.Entry<Reason, String> refusal : REFUSALS.entrySet()) {
      if (Files.exists(folder.resolve(refusal.getValue()))) {
        return refusal.getKey();
      }
    }
    return null;
  }

  /**
   * Whether all chunks have come, and nobody has been told yet that the file is merged or refused.
   */
  boolean awaitsMerge() throws IOException {
    return !isMerged() && refused() == null && (isPublished() || completeSet().isPresent());
  }

  boolean isMerged() {
    return Files.exists(folder.resolve(MERGED));
  }

  Instant lastActive() throws IOException {
    return Files.getLastModifiedTime(folder.resolve(INDEX)).toInstant();
  }

  private void writeTarget(ChunkSet chunks) throws IOException {
    if (refused() == Reason.WRONG_FILE_CHECKSUM) {
      throw terms.refusal(Reason.WRONG_FILE_CHECKSUM);
    }
    // The file that was in the way may have gone.
    Files.deleteIfExists(folder.resolve(requireNonNull(REFUSALS.get(Reason.TARGET_EXISTS))));
    Path scratch = places.target().scratchFor(folder);
    try {
      new Publication(terms, places.target(), scratch)
          .publish(out -> copy(chunks, out), () -> places.staging().lockTarget(terms.name()));
    } catch (ChunkRejectedException refusal) {
      Deletion.ofTree(scratch);
      Files.createFile(folder.resolve(requireNonNull(REFUSALS.get(refusal.reason()))));
      throw refusal;
    } catch (IOException | UncheckedIOException e) {
      String what =
          "Cannot merge " + TargetFolder.quote(terms.name()) + " into " + places.target().root();
      String cure = "Its chunks are kept: remove the cause, then put one again or call recover.";
      throw new IOException(what + " (" + e + "). " + cure, e);
    }
  }

  private void copy(ChunkSet chunks, FileChannel out) throws IOException {
    try (EarlySync sync = new EarlySync(out)) {
      chunks.concatenate(
          number -> {
            places.steps().accept(Step.COPYING);
            sync.nudge();
            return chunkFile(number);
          },
          out);
    }
  }

  private Optional<ChunkSet> completeSet() throws IOException {
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      return tally(index).count() < terms.total()
          ? Optional.empty()
          : Optional.of(recount(index)).filter(ChunkSet::isComplete);
    }
  }

  /** The tally with the announced chunk settled one way or the other. */
  private Tally tally(ChunkIndex index) throws IOException {
    Tally tally = index.tally();
    return tally.announced() != 0 && isStored(tally.announced(), index)
        ? new Tally(tally.count() + 1, tally.bytes() + index.get(tally.announced()).size(), 0)
        : new Tally(tally.count(), tally.bytes(), 0);
  }

  /** Looks at every chunk, and corrects the tally if someone has deleted or cut one. */
  private ChunkSet recount(ChunkIndex index) throws IOException {
    List<Integer> stored = new ArrayList<>();
    long bytes = 0;
    for (int done = 0; done < terms.total(); done++) {
      Optional<Content> entry = index.find(done + 1);
      if (entry.isPresent() && hasFile(done + 1, entry.get())) {
        stored.add(done + 1);
        bytes += entry.get().size();
      }
    }
    Tally counted = new Tally(stored.size(), bytes, 0);
    if (!counted.equals(tally(index))) {
      index.write(counted);
    }
    return ChunkSet.of(terms.total(), stored);
  }

  private boolean isStored(long number, ChunkIndex index) throws IOException {
    Optional<Content> entry = index.find(number);
    return entry.isPresent() && hasFile(number, entry.get());
  }

  private boolean hasFile(long number, Content content) throws IOException {
    try {
      return Files.size(chunkFile(number)) == content.size();
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private boolean isPublished() {
    return Files.exists(folder.resolve(PUBLISHED)) || isMerged();
  }

  private void touch() throws IOException {
    Files.setLastModifiedTime(folder.resolve(INDEX), FileTime.from(Instant.now()));
  }

  private Path chunkFile(long number) {
    return folder.resolve(number + ".chunk");
  }
}
