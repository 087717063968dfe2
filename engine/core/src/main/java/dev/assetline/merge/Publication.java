package dev.assetline.merge;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import dev.assetline.merge.ChunkRejectedException.Reason;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Puts one upload's merged file in its place, unless its {@link Terms} forbid that. */
record Publication(Terms terms, TargetFolder target, Path scratch) {
  /** Takes the lock on a target's name. */
  interface Turn {
    PathLock take() throws IOException;
  }

  /**
   * Writes the file, or finds that a killed merge has.
   *
   * @throws ChunkRejectedException if the terms forbid it
   */
  void publish(WholeFile.Body content, Turn turn) throws IOException {
    Path file = resolve();
    if (!terms.replaces() && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      if (isOurs(file)) {
        return;
      }
      throw terms.refusal(Reason.TARGET_EXISTS);
    }
    Deletion.ofTree(scratch);
    WholeFile.write(whole(), scratch, true, content);
    String expected = terms.sha256();
    if (expected != null
        && !expected.equals(dev.assetline.asset.internal.Content.ofFile(whole()).sha256())) {
      throw terms.refusal(Reason.WRONG_FILE_CHECKSUM);
    }
    Path folder = requireNonNull(file.getParent());
    WholeFile.createFolders(folder, true);
    if (terms.replaces()) {
      WholeFile.move(whole(), file, true);
    } else {
      create(file, turn);
    }
    WholeFile.syncFolder(folder);
  }

  /** A name that has gone bad since its chunks came is the server's trouble, not the sender's. */
  private Path resolve() throws IOException {
    try {
      return target.resolve(terms.name());
    } catch (ChunkRejectedException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** A link is the one step that both creates a whole file and fails if there is one. */
  private void create(Path file, Turn turn) throws IOException {
    try {
      try {
        Files.createLink(file, whole());
      } catch (FileAlreadyExistsException e) {
        throw e;
      } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
        try (PathLock unused = turn.take()) {
          Files.createFile(moving());
          Files.move(whole(), file);
        }
      }
    } catch (FileAlreadyExistsException e) {
      throw terms.refusal(Reason.TARGET_EXISTS);
    }
  }

  private boolean isOurs(Path file) throws IOException {
    return Files.exists(whole())
        ? Files.exists(file) && Files.isSameFile(whole(), file)
        : Files.exists(moving());
  }

  private Path whole() {
    return scratch.resolve("whole");
  }

  private Path moving() {
    return scratch.resolve("moving");
  }
}
