package dev.assetline.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.Hashes;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.Spelling;
import dev.assetline.internal.WholeFile;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The layout of a staging folder, as {@code docs/chunks.md} describes it. An upload is known by its
 * key, so no sender's name is ever part of a path here. A chunk that is arriving is known by its
 * file's key and a random suffix. Each of the two has a lock of that name.
 */
record StagingFolder(Path root) {
  private static final int VERSION = 2;
  private static final Pattern FORMAT = Pattern.compile("assetline-chunks ([1-9]\\d{0,8})\\s");
  private static final Pattern ID = Pattern.compile("[0-9a-f]{64}(-[0-9a-f-]{36})?");
  private static final String PURPOSE = "chunk store";

  /** No id has a line feed, so this is no upload's key. */
  private static final String FORMAT_LOCK = keyOf("\nformat");

  static StagingFolder open(Path root) throws IOException {
    Path file = root.resolve("format");
    if (!Files.exists(file)) {
      WholeFile.createFolders(root, true);
      StagingFolder fresh = new StagingFolder(root.toRealPath());
      // Or a slow opener could put the version back after another has raised it.
      try (PathLock unused = fresh.lock(FORMAT_LOCK)) {
        if (!Files.exists(file)) {
          fresh.writeVersion(1);
        }
      }
    }
    version(root);
    return new StagingFolder(root.toRealPath());
  }

  /**
   * The version rises only when an upload needs that. Until then, an older release can use the
   * folder too.
   */
  void requireVersion(int needed) throws IOException {
    if (needed > 1 && version(root) < needed) {
      try (PathLock unused = lock(FORMAT_LOCK)) {
        writeVersion(Math.max(needed, version(root)));
      }
    }
  }

  private void writeVersion(int version) throws IOException {
    WholeFile.write(
        root.resolve("format"), root, true, ("assetline-chunks " + version + "\n").getBytes(UTF_8));
  }

  private static int version(Path root) throws IOException {
    Path file = root.resolve("format");
    Matcher format = FORMAT.matcher(new String(Files.readAllBytes(file), UTF_8));
    if (!format.lookingAt()) {
      throw new IOException(
          file + " was not written by a chunk store. Give the store a folder of its own.");
    }
    if (Integer.parseInt(format.group(1)) > VERSION) {
      String versions = format.group(1) + ", and this release reads up to " + VERSION;
      throw new IOException(
          root + " has staging format " + versions + ". Upgrade Assetline, or use another folder.");
    }
    return Integer.parseInt(format.group(1));
  }

  static String keyOf(String id) {
    return Hashes.sha256(id);
  }

  /** The lock on a target, under any spelling that a file system may take for the same. */
  PathLock lockTarget(String name) throws IOException {
    return lock(keyOf("\ntarget " + Spelling.fold(name)));
  }

  static String newArrival(String key) {
    return key + "-" + UUID.randomUUID();
  }

  Path folderOf(String key) {
    return root.resolve("files").resolve(key);
  }

  Path incoming() {
    return root.resolve("incoming");
  }

  PathLock lock(String id) throws IOException {
    return PathLock.acquire(lockFile(id), PURPOSE, holder -> {});
  }

  Optional<PathLock> tryLock(String id) throws IOException {
    return PathLock.tryAcquire(lockFile(id), PURPOSE);
  }

  List<String> keys() throws IOException {
    return list(root.resolve("files")).stream().filter(ID.asMatchPredicate()).sorted().toList();
  }

  /** The chunks of a file that are on their way in. */
  List<Path> arrivalsOf(String key) throws IOException {
    return list(incoming()).stream()
        .filter(id -> id.startsWith(key))
        .map(incoming()::resolve)
        .toList();
  }

  /** Deletes the half-received chunks and the lock files of processes that died. */
  void sweep() throws IOException {
    List<String> names = list(incoming());
    names.addAll(list(root.resolve("locks")));
    for (String name : names) {
      Matcher id = ID.matcher(name);
      Optional<PathLock> lock = id.lookingAt() ? tryLock(id.group()) : Optional.empty();
      if (lock.isPresent()) {
        try (PathLock unused = lock.get()) {
          Files.deleteIfExists(incoming().resolve(id.group()));
        }
      }
    }
  }

  /** The names in a folder; none if it does not exist. */
  static List<String> list(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(entry -> names.add(String.valueOf(entry.getFileName())));
    } catch (NoSuchFileException e) {
      names.clear();
    } catch (DirectoryIteratorException e) {
      throw new IOException("Cannot list " + folder, e);
    }
    return names;
  }

  private Path lockFile(String id) {
    return root.resolve("locks").resolve(id + ".lock");
  }
}
