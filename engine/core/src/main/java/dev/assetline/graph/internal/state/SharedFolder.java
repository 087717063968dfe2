package dev.assetline.graph.internal.state;

import dev.assetline.asset.Opener;
import dev.assetline.internal.Folders;
import dev.assetline.internal.WholeFile;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The files of a {@link SharedState}. Each appears whole, and those that were saved longest ago are
 * deleted to keep a limit. A build that then misses a file runs its jobs again.
 */
final class SharedFolder {
  private static final int BLOCK = 4096;

  private final Path root;
  private final long limit;
  private long added;
  private long needed;

  SharedFolder(Path folder, long limit) {
    // Nothing outside this is ever deleted, whatever folder the user names.
    this.root = folder.resolve("results-3");
    this.limit = limit;
  }

  /** Makes the folder for its owner alone, and deletes those of releases that kept secrets. */
  void prepare() throws IOException {
    Folders.createPrivate(root);
    for (String earlier : List.of("results-1", "results-2")) {
      Folders.delete(root.resolveSibling(earlier));
    }
  }

  Path content() {
    return root.resolve("content");
  }

  Path snapshot(String name) {
    return root.resolve("snapshots").resolve(name);
  }

  void keep(String sha256, long size, Opener content) throws IOException {
    needed += size;
    if (needed > limit / 2) {
      throw new IOException("one build would take most of the cache");
    }
    File file = content().resolve(sha256).toFile();
    if (!file.isFile()
        || file.length() != size
        || !file.setLastModified(System.currentTimeMillis())) {
      makeRoom(file.toPath());
      try (InputStream in = content.open()) {
        WholeFile.write(file.toPath(), content(), false, in);
      }
      added += size + BLOCK;
    }
  }

  /** Writes a snapshot whose contents have been kept, and the hints that lead to it. */
  void write(String name, byte[] snapshot, List<String> hints, byte[] hint) throws IOException {
    makeRoom(snapshot(name));
    StateFile.write(snapshot(name), content(), snapshot);
    for (String file : hints) {
      makeRoom(snapshot(file));
      WholeFile.write(snapshot(file), content(), false, hint);
    }
    // Listing all files is slow. So this file grows by a byte for each block that anyone adds.
    File counter = root.resolve("added").toFile();
    makeRoom(counter.toPath());
    try (OutputStream out = new FileOutputStream(counter, true)) {
      out.write(new byte[(int) ((added + snapshot.length) / BLOCK) + 3]);
    }
    added = 0;
    needed = 0;
    if (counter.length() * BLOCK > limit / 8 && counter.delete()) {
      trim();
    }
  }

  /** A folder in a file's place would keep every later build from sharing. */
  private static void makeRoom(Path file) throws IOException {
    if (file.toFile().isDirectory()) {
      Folders.delete(file);
    }
  }

  private record Entry(File file, long saved) {}

  private void trim() {
    List<Entry> entries = new ArrayList<>();
    collect(root.toFile(), entries);
    entries.sort(Comparator.comparingLong(Entry::saved).reversed());
    long size = 0;
    for (Entry entry : entries) {
      size += entry.file().length() + BLOCK;
      if (size > limit - limit / 8 && entry.file().delete()) {
        entry.file().getParentFile().delete();
      }
    }
  }

  private static void collect(File folder, List<Entry> entries) {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
        collect(file, entries);
      } else {
        entries.add(new Entry(file, file.lastModified()));
      }
    }
  }
}
