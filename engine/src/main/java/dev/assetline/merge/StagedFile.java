package dev.assetline.merge;

import static dev.assetline.merge.ChunkRejectedException.Reason.CHANGED_TOTAL;
import static dev.assetline.merge.ChunkRejectedException.Reason.DIFFERENT_CHUNK;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.HeldFiles;
import dev.assetline.internal.WholeFile;
import dev.assetline.merge.ChunkIndex.Tally;
import dev.assetline.merge.ChunkStore.Outcome;
import dev.assetline.merge.ChunkStore.Progress;
import dev.assetline.merge.internal.ChunkSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One file's folder in staging, for use under that file's lock. Each change is ordered so that the
 * next holder of the lock can go on from wherever a process died.
 */
record StagedFile(Path folder, String name, int total, TargetFolder target, Consumer<Step> steps) {
  private static final Pattern ABOUT_TEXT =
      Pattern.compile("name ([^\n]+)\ntotal ([1-9]\\d{0,9})\n");
  private static final String ABOUT = "about";
  private static final String INDEX = "index";
  private static final String PUBLISHED = "published";
  private static final String MERGED = "merged";

  /** Empty if there is no such file. What a killed start or deletion left is cleared away. */
  static Optional<StagedFile> find(Path folder, TargetFolder target, Consumer<Step> steps)
      throws IOException {
    Matcher about;
    try {
      about = ABOUT_TEXT.matcher(new String(Files.readAllBytes(folder.resolve(ABOUT)), UTF_8));
    } catch (NoSuchFileException e) {
      delete(folder, target);
      return Optional.empty();
    }
    if (!about.matches() || Long.parseLong(about.group(2)) > Integer.MAX_VALUE) {
      throw ChunkIndex.damaged(folder.resolve(ABOUT));
    }
    int total = Integer.parseInt(about.group(2));
    return Optional.of(new StagedFile(folder, about.group(1), total, target, steps));
  }

  static StagedFile create(Path folder, Chunk first, TargetFolder target, Consumer<Step> steps)
      throws IOException {
    WholeFile.createFolders(folder, true);
    ChunkIndex.create(folder.resolve(INDEX));
    steps.accept(Step.FOLDER_MADE);
    String about = "name " + first.name + "\ntotal " + first.total + "\n";
    WholeFile.write(folder.resolve(ABOUT), folder, true, about.getBytes(UTF_8));
    return new StagedFile(folder, first.name, first.total, target, steps);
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

  /** Takes over a received chunk, unless the same one is here already. */
  void add(Chunk chunk, Content content, Path received, ChunkLimits limits) throws IOException {
    if (chunk.total != total) {
      String cure = "Keep that total, or cancel the file and start again.";
      throw CHANGED_TOTAL.of(chunk, "follows chunks that gave the total as " + total + ". " + cure);
    }
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      if (isPublished() || isStored(chunk.number, index)) {
        if (!index.get(chunk.number).equals(content)) {
          String when = isPublished() ? "that was merged" : "that is stored";
          throw DIFFERENT_CHUNK.of(
              chunk, "differs from the one " + when + ". Cancel the file, or use another name.");
        }
        touch();
      } else {
        if (index.find(chunk.number).isPresent()) {
          recount(index); // An earlier copy was lost, and the tally may still include it.
        }
        Tally others = tally(index);
        limits.checkRoom(chunk, others.bytes());
        index.announce(chunk.number, content, others);
        steps.accept(Step.INDEXED);
        HeldFiles.move(received, chunkFile(chunk.number));
        steps.accept(Step.STORED);
      }
    }
    // Also for a repeat: whoever stored the first copy may have died before this line.
    WholeFile.syncFolder(folder);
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
      steps.accept(Step.TARGET_WRITTEN);
      Files.createFile(folder.resolve(PUBLISHED));
      steps.accept(Step.PUBLISHED);
    }
    WholeFile.syncFolder(folder);
    Deletion.ofTree(target.scratchFor(folder));
    Deletion.ofNumbered(total, this::chunkFile, () -> steps.accept(Step.CHUNK_DELETED));
    touch();
    // Last of all, so that if this caller fails or dies, the next one is told that it merged.
    HeldFiles.move(folder.resolve(PUBLISHED), folder.resolve(MERGED));
    return Outcome.MERGED;
  }

  Progress progress() throws IOException {
    if (isPublished()) {
      return new Progress(total, List.of(), isMerged());
    }
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      return new Progress(total, recount(index).missing(), false);
    }
  }

  /** Whether all chunks have come, and nobody has been told yet that the file is merged. */
  boolean awaitsMerge() throws IOException {
    return !isMerged() && (isPublished() || completeSet().isPresent());
  }

  boolean isMerged() {
    return Files.exists(folder.resolve(MERGED));
  }

  Instant lastActive() throws IOException {
    return Files.getLastModifiedTime(folder.resolve(INDEX)).toInstant();
  }

  private void writeTarget(ChunkSet chunks) throws IOException {
    Path scratch = target.scratchFor(folder);
    try {
      Deletion.ofTree(scratch);
      WholeFile.write(
          target.resolve(name),
          scratch,
          true,
          out -> {
            try (EarlySync sync = new EarlySync(out)) {
              chunks.concatenate(
                  number -> {
                    steps.accept(Step.COPYING);
                    sync.nudge();
                    return chunkFile(number);
                  },
                  out);
            }
          });
    } catch (IOException e) {
      String what = "Cannot merge " + TargetFolder.quote(name) + " into " + target.root();
      String cure = "Its chunks are kept: remove the cause, then put one again or call recover.";
      throw new IOException(what + " (" + e + "). " + cure, e);
    }
  }

  private Optional<ChunkSet> completeSet() throws IOException {
    try (ChunkIndex index = ChunkIndex.open(folder.resolve(INDEX))) {
      return tally(index).count() < total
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
    for (int done = 0; done < total; done++) {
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
    return ChunkSet.of(total, stored);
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
