package dev.assetline.graph.internal.output;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.internal.evaluation.Collision;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Folders;
import dev.assetline.internal.HeldFiles;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.Spelling;
import dev.assetline.internal.WholeFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Destination} equal to a wave's results, with as few changes as that takes. */
public final class OutputDirectory {

  private static final long COMPARED_UP_TO = 1 << 20;

  private final Destination output;
  private final Ledger ledger;
  private final Path staging;

  /** Each directory as the ledger spells it, by the folder of the results that it receives. */
  private final Map<String, String> roots = new TreeMap<>(Comparator.reverseOrder());

  /** The path of the result that each file holds, by its key as the file system compares it. */
  private final Map<String, String> holders = new HashMap<>();

  private boolean folding;

  /** What a write has done so far. */
  public record Changes(List<Path> written, List<Path> deleted) {
    public Changes() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  record Write(String key, Path target, Asset asset, int rank) {}

  public OutputDirectory(Destination output) {
    this.output = output;
    this.ledger = new Ledger(output.work().resolve("ledger"));
    this.staging = output.work().resolve("staging");
    for (Map.Entry<String, Path> route : output.directories().entrySet()) {
      Path root = route.getValue();
      boolean sameDrive = Objects.equals(root.getRoot(), output.work().getRoot());
      String folder = route.getKey().isEmpty() ? "" : route.getKey() + "/";
      roots.put(folder, sameDrive ? AssetPaths.below(output.work(), root) : root.toString());
    }
  }

  /** The paths at which someone else could disturb this output. */
  public List<Path> places() {
    List<Path> places = new ArrayList<>(output.directories().values());
    places.add(ledger.file());
    return places;
  }

  /** Whether the ledger, and each of our files among these, is as we left it. */
  public boolean isIntact(Set<Path> files) {
    try {
      for (Path file : files) {
        for (Map.Entry<String, Path> route : output.directories().entrySet()) {
          if (!file.startsWith(route.getValue())) {
            continue;
          }
          String path = AssetPaths.join(route.getKey(), AssetPaths.below(route.getValue(), file));
          Ledger.Entry entry = ledger.entries().get(key(path));
          FileStamp stamp = entry == null ? null : FileStamp.of(file);
          if (entry != null && (stamp == null || !stamp.encode().equals(entry.stamp()))) {
            return false;
          }
        }
      }
      return ledger.isAsLeft();
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Writes the results, and adds to {@code done} as it goes. Unless {@code thorough}, files that we
   * wrote are taken to be intact.
   *
   * @param changed the paths at which the results may differ from those last written; null for all
   */
  public void write(
      Map<String, Asset> results,
      @Nullable Set<String> changed,
      boolean thorough,
      Changes done,
      Consumer<String> notices)
      throws IOException {
    try (PathLock unused =
        PathLock.acquire(
            output.work().resolve("lock"),
            "writing " + output,
            holder -> notices.accept("Waiting for " + holder))) {
      boolean asLeft = ledger.isAsLeft();
      if (!asLeft) {
        ledger.load();
        sweep();
      }
      Set<String> paths = asLeft && !thorough ? changed : null;
      Set<String> obsolete = release(paths);
      List<Write> writes = new ArrayList<>();
      for (String path : paths == null ? results.keySet() : paths) {
        Asset asset = results.get(path);
        if (asset != null && asset.hasContent()) {
          String key = key(asset.path());
          obsolete.remove(key);
          claim(key, asset, results);
          if (!isCurrent(key, asset, asLeft && !thorough, obsolete)) {
            writes.add(new Write(key, file(key), asset, output.rank(asset)));
          }
        }
      }
      if (!writes.isEmpty() || !obsolete.isEmpty()) {
        apply(writes, obsolete, done);
      }
      ledger.flush(staging);
    }
  }

  /** The keys of the files that were written for these paths, or with null for any. */
  private Set<String> release(@Nullable Set<String> paths) throws IOException {
    if (paths == null) {
      holders.clear();
      folding = Spelling.isAmbiguous(output.work().resolve("lock"));
      return new HashSet<>(ledger.entries().keySet());
    }
    Set<String> keys = new HashSet<>();
    for (String path : paths) {
      String key = key(path);
      if (holders.remove(folding ? Spelling.fold(key) : key, path)) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** Routes may lead two paths to one file, and so may a file system that ignores case. */
  private void claim(String key, Asset asset, Map<String, Asset> results) {
    String rival = holders.put(folding ? Spelling.fold(key) : key, asset.path());
    if (rival != null) {
      throw new AssetException(
          Collision.at(
              file(key).toString(),
              List.of(
                  Collision.sourceOf(requireNonNull(results.get(rival))),
                  Collision.sourceOf(asset))));
    }
  }

  private String key(String path) throws IOException {
    // On Windows these would lead elsewhere than the path says.
    if (File.separatorChar == '\\' && (path.contains("\\") || path.contains(":"))) {
      throw new IOException(path + " is not a valid file name here");
    }
    for (Map.Entry<String, String> root : roots.entrySet()) {
      if (path.startsWith(root.getKey())) {
        return root.getValue() + "/" + path.substring(root.getKey().length());
      }
    }
    throw new IllegalStateException("No directory takes " + path);
  }

  private Path file(String key) {
    return output.work().resolve(key).normalize();
  }

  private boolean isCurrent(String key, Asset asset, boolean trusted, Set<String> others)
      throws IOException {
    Ledger.Entry entry = ledger.entries().get(key);
    boolean entered =
        entry != null
            && entry.sha256().equals(asset.sha256())
            && !entry.stamp().equals(Ledger.UNCONFIRMED);
    if (entered
        && trusted
        && FileStamp.isExecutable(requireNonNull(entry).stamp()) == asset.isExecutable()) {
      return true;
    }
    Path file = file(key);
    FileStamp stamp = FileStamp.of(file);
    if (stamp == null || !stamp.isFile() || stamp.size() != asset.size()) {
      return false;
    }
    boolean untouched = entered && requireNonNull(entry).stamp().equals(stamp.encode());
    boolean sameMode = stamp.executable() == asset.isExecutable();
    if (untouched && stamp.isPrecise() && sameMode) {
      return true;
    }
    if (!holds(file, asset) || (entry == null && isRespelled(key, others))) {
      return false;
    }
    // In place, since some file systems have one mode for all, and writing would never mend that.
    FileStamp now =
        !sameMode && file.toFile().setExecutable(asset.isExecutable(), false)
            ? FileStamp.of(file)
            : stamp;
    if (now != null && !(untouched && now.matches(stamp))) {
      ledger.add(key, asset.sha256(), now.encode());
    }
    return true;
  }

  /** A young JVM compares far faster than it hashes. */
  private static boolean holds(Path file, Asset asset) throws IOException {
    return asset.size() < COMPARED_UP_TO
        ? Arrays.equals(Files.readAllBytes(file), asset.bytes())
        : Content.ofFile(file).sha256().equals(asset.sha256());
  }

  /**
   * Whether the file may be one of ours under its former spelling, which is about to be deleted.
   */
  private boolean isRespelled(String key, Set<String> others) {
    return !others.isEmpty()
        && Spelling.isAmbiguous(file(key))
        && others.stream().map(Spelling::fold).anyMatch(Spelling.fold(key)::equals);
  }

  private void apply(List<Write> writes, Set<String> obsolete, Changes done) throws IOException {
    writes.sort((a, b) -> a.rank() - b.rank());
    Set<Path> ours = stillOurs(obsolete);
    Set<Path> inTheWay = PathConflicts.find(writes.stream().map(Write::target).toList(), ours);
    boolean finished = false;
    try {
      // Whatever can fail for want of space or of a source does so before anything is replaced.
      Staging staged = new Staging(staging, writes);
      for (Write write : writes) {
        ledger.add(write.key(), write.asset().sha256(), Ledger.UNCONFIRMED);
      }
      ledger.flush(staging);
      delete(inTheWay, done);
      ours.removeAll(inTheWay);
      for (Write write : writes) {
        staged.publish(write);
        done.written().add(write.target());
        confirm(write);
      }
      for (Write write : staged.linked()) {
        confirm(write); // Moving its twin has changed its stamp.
      }
      finished = true;
    } finally {
      if (!finished) {
        sweep();
      }
    }
    delete(ours, done);
    obsolete.forEach(ledger::remove);
  }

  private void confirm(Write write) throws IOException {
    FileStamp stamp = FileStamp.of(write.target());
    ledger.add(
        write.key(), write.asset().sha256(), stamp == null ? Ledger.UNCONFIRMED : stamp.encode());
  }

  /** A file that someone has since replaced with other content is theirs now. */
  private Set<Path> stillOurs(Set<String> keys) throws IOException {
    Set<Path> ours = new TreeSet<>();
    for (String key : keys) {
      Path file = file(key);
      Ledger.Entry entry = requireNonNull(ledger.entries().get(key));
      FileStamp stamp = FileStamp.of(file);
      if (stamp != null
          && stamp.isFile()
          && (entry.stamp().equals(stamp.encode())
              || entry.covers(Content.ofFile(file).sha256()))) {
        ours.add(file);
      }
    }
    return ours;
  }

  private void delete(Set<Path> files, Changes done) throws IOException {
    for (Path file : files) {
      HeldFiles.delete(file);
      done.deleted().add(file);
      Path folder = file.getParent();
      while (folder != null && isBelowARoot(folder) && folder.toFile().delete()) {
        folder = folder.getParent();
      }
    }
  }

  private boolean isBelowARoot(Path folder) {
    Collection<Path> all = output.directories().values();
    return !all.contains(folder)
        && !Files.isSymbolicLink(folder)
        && all.stream().anyMatch(folder::startsWith);
  }

  /** Removes the temporary files of a write that did not end. */
  private void sweep() throws IOException {
    Set<Path> folders = new HashSet<>(List.of(staging));
    for (Map.Entry<String, Ledger.Entry> entry : ledger.entries().entrySet()) {
      if (entry.getValue().stamp().equals(Ledger.UNCONFIRMED)) {
        folders.add(file(entry.getKey()).getParent());
      }
    }
    for (Path folder : folders) {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (folder.equals(staging) || WholeFile.isTemporary(name)) {
          Folders.delete(folder.resolve(name));
        }
      }
    }
  }
}
