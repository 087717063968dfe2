package dev.assetline.web.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.PathLock;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.lockfile.Layout;
import dev.assetline.web.internal.lockfile.LockedPackage;
import java.io.File;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A node_modules for one layout, in the user's cache. A package is added when it is first needed,
 * as hard links into the {@link PackageStore}, and then patched. One that has been damaged since
 * counts as missing.
 */
public final class PackageTree {
  private static final int AT_ONCE = 12;
  private static final int NAMES_SHOWN = 6;

  private final Path root;
  private final Layout layout;
  private final PackageStore store;
  private final Host network;
  private final Path lockFile;
  private final Set<String> present = ConcurrentHashMap.newKeySet();
  private final Set<LockedPackage> announced = ConcurrentHashMap.newKeySet();

  /** {@code root} is the node_modules itself. */
  public PackageTree(Path root, Layout layout, PackageStore store, Host network, Path lockFile) {
    this.root = root;
    this.layout = layout;
    this.store = store;
    this.network = network;
    this.lockFile = lockFile;
  }

  public boolean has(String place) {
    if (!present.contains(place) && isIntact(place)) {
      present.add(place);
    }
    return present.contains(place);
  }

  /** Has each package checked again when it is next needed. */
  public void forgetChecks() {
    present.clear();
    announced.clear();
  }

  private boolean isIntact(String place) {
    Layout.Entry entry = entry(place);
    String above = Layout.above(place);
    // Those around it come first, since it goes with one that is damaged.
    if ((layout.entries().containsKey(above) && !has(above))
        || (!entry.home().equals(place) && !has(entry.home()))
        || !new File(root.toFile(), place).isDirectory()) {
      return false;
    }
    Path folder = root.resolve(place);
    if (!entry.home().equals(place)
        || entry.pinned().folder() != null
        || FolderChecksums.isIntact(folder)
        || cameInsideAnother(place)) {
      return true;
    }
    // esbuild must not come upon it by a way that we are not asked about.
    try (PathLock unused = lock(place)) {
      if (FolderChecksums.isIntact(folder)) {
        return true;
      }
      Folders.delete(folder);
      return false;
    } catch (IOException e) {
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error(
                  "Cannot replace the damaged " + folder + ": " + FileErrors.reason(e) + ".")
              .withCure("Delete that folder, and build again."));
    }
  }

  /** An archive may bring packages of its own, which its seal then covers. */
  private boolean cameInsideAnother(String place) {
    for (String above = Layout.above(place); !above.isEmpty(); above = Layout.above(above)) {
      if (FolderChecksums.covers(root.resolve(above), place.substring(above.length() + 1))) {
        return true;
      }
    }
    return false;
  }

  private PathLock lock(String place) throws IOException {
    Path file = root.resolveSibling("locks").resolve(Hashes.sha256(place).substring(0, 16));
    return PathLock.acquire(file, "linking", who -> {});
  }

  /** Adds the packages at these places side by side, or throws a {@link Breakdown}. */
  public void add(Collection<String> places) {
    List<String> missing = places.stream().filter(place -> !has(place)).sorted().toList();
    if (missing.isEmpty()) {
      return;
    }
    List<LockedPackage> fetched =
        missing.stream()
            .map(place -> entry(place).pinned())
            .filter(
                one ->
                    one.folder() == null
                        && !store.has(one)
                        && !network.isOffline()
                        && announced.add(one))
            .toList();
    if (!fetched.isEmpty()) {
      network.log(Level.INFO, "Fetching " + names(fetched, NAMES_SHOWN));
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(Math.min(AT_ONCE, missing.size()), PackageTree::daemon);
    try {
      Map<String, Future<?>> tasks = new LinkedHashMap<>();
      missing.forEach(place -> tasks.put(place, threads.submit(() -> put(place))));
      threads.shutdown();
      while (!threads.awaitTermination(5, TimeUnit.SECONDS)) {
        List<LockedPackage> left =
            missing.stream()
                .filter(place -> !requireNonNull(tasks.get(place)).isDone())
                .map(place -> entry(place).pinned())
                .toList();
        network.log(Level.INFO, "Still fetching " + names(left, NAMES_SHOWN));
      }
      requireAll(tasks);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Breakdown.of(Breakdown.Kind.STOP, Diagnostic.error("Fetching was interrupted."));
    } finally {
      threads.shutdownNow();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "assetline-fetch");
    thread.setDaemon(true);
    return thread;
  }

  private static String names(List<LockedPackage> all, int most) {
    return all.stream().limit(most).map(LockedPackage::toString).collect(Collectors.joining(", "))
        + (all.size() > most ? " and " + (all.size() - most) + " more" : "");
  }

  /** Packages that fail for the same reason share a sentence. */
  private void requireAll(Map<String, Future<?>> tasks) throws InterruptedException {
    Map<String, List<LockedPackage>> reasons = new LinkedHashMap<>();
    Set<String> cures = new LinkedHashSet<>();
    for (Map.Entry<String, Future<?>> task : tasks.entrySet()) {
      try {
        task.getValue().get();
      } catch (ExecutionException e) {
        Throwable cause = e.getCause();
        if (cause instanceof AssetException ofPatch) {
          throw Breakdown.of(Breakdown.Kind.LACK, ofPatch.diagnostic());
        }
        if (!(cause instanceof FetchException || cause instanceof IOException)) {
          throw new IllegalStateException(cause);
        }
        String why =
            cause instanceof IOException disk
                ? "it cannot be kept: " + FileErrors.reason(disk)
                : cause.getMessage();
        reasons
            .computeIfAbsent(why, unused -> new ArrayList<>())
            .add(entry(task.getKey()).pinned());
        cures.add(
            cause instanceof FetchException known
                ? known.cure()
                : "Make room there, or let XDG_CACHE_HOME name another folder.");
      }
    }
    if (!reasons.isEmpty()) {
      StringJoiner message = new StringJoiner("\n  ");
      reasons.forEach(
          (why, all) -> message.add("Cannot fetch " + names(all, all.size()) + ": " + why + "."));
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error(message.toString())
              .in(lockFile.toString())
              .withCure(String.join("\n  ", cures)));
    }
  }

  private Layout.Entry entry(String place) {
    return requireNonNull(layout.entries().get(place));
  }

  private Path put(String place) throws FetchException, IOException, InterruptedException {
    Path target = root.resolve(place);
    Layout.Entry entry = entry(place);
    Path workspace = entry.pinned().folder();
    if (has(place)) {
      return target;
    }
    if (layout.entries().containsKey(Layout.above(place))) {
      put(Layout.above(place));
    }
    Files.createDirectories(target.getParent());
    if (entry.home().equals(place) && workspace != null) {
      return Files.createDirectories(target);
    }
    if (!entry.home().equals(place)) {
      Path home = put(entry.home());
      return link(
          target,
          workspace != null ? workspace : requireNonNull(target.getParent()).relativize(home));
    }
    Path source = store.folder(entry.pinned());
    try (PathLock unused = lock(place)) {
      if (!FolderChecksums.isIntact(target) && !cameInsideAnother(place)) {
        FolderChecksums.create(
            target,
            partial -> {
              linkAll(source, partial);
              PatchFile.apply(entry.pinned().patches(), partial);
            });
      }
    }
    return target;
  }

  private Path link(Path link, Path target) throws FetchException {
    if (!Files.isDirectory(link.resolveSibling(target))) {
      throw new FetchException(
          "there is no folder " + target,
          "Check out the whole workspace, or update the lock file.");
    }
    try {
      Files.createSymbolicLink(link, target);
    } catch (IOException e) {
      if (!Files.isSymbolicLink(link)) {
        throw new FetchException(
            "it needs a symbolic link, which cannot be made: " + FileErrors.reason(e),
            "On Windows, turn Developer Mode on. Or install the packages into node_modules.");
      }
    }
    return link;
  }

  private static void linkAll(Path source, Path target) throws IOException {
    Files.walkFileTree(
        source,
        new SimpleFileVisitor<>() {
          private boolean copying;

          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused)
              throws IOException {
            Files.createDirectories(target.resolve(source.relativize(folder)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes unused)
              throws IOException {
            Path copy = target.resolve(source.relativize(file));
            try {
              if (!copying) {
                Files.createLink(copy, file);
              }
            } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
              copying = true;
            }
            if (copying) {
              Files.copy(file, copy);
            }
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
