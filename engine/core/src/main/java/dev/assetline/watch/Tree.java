package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import dev.assetline.watch.Links.Target;
import dev.assetline.watch.Node.Folder;
import dev.assetline.watch.Node.Leaf;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotLinkException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The snapshot of one root, and the looks at the disk that keep it true. */
final class Tree {
  private final WatchRoot root;
  private final Filter filter;
  private final Links links;
  private final Backend backend;
  private final Contents contents;
  private final Problems problems;
  private final Pending pending;

  /** Paths whose failure has been reported, so that each poll does not report it again. */
  private final Set<Path> unreadable = new HashSet<>();

  private @Nullable Node top;
  private boolean scanned;
  private long freshFor;

  /** Why a path gets a look. */
  private enum Reason {
    /** An event named it. A folder may be another one now, even with the same inode. */
    EVENT,
    /** Its folder, or everything, is being scanned. */
    SCAN,
    /** It changed a moment ago. A folder that is still the same one is not listed again. */
    RECHECK
  }

  Tree(WatchRoot root, Backend backend, Contents contents, Pending pending, Problems problems) {
    this.root = root;
    this.filter = new Filter(root, problems);
    this.links = new Links(backend);
    this.backend = backend;
    this.contents = contents;
    this.pending = pending;
    this.problems = problems;
  }

  WatchRoot root() {
    return root;
  }

  /** Takes the first snapshot, and returns the nanoseconds until all its stamps can be trusted. */
  long scanFirst() {
    rescan();
    scanned = true;
    filter.reportBraces();
    contents.readLater(this, top);
    return freshFor;
  }

  void rescan() {
    look(root.path(), Reason.SCAN);
  }

  void onEvent(Path real) {
    for (Path path : links.spellings(real)) {
      pending.prolong(this, path);
      look(path, Reason.EVENT);
    }
  }

  void recheck(Path path) {
    if (path.startsWith(root.path())) {
      look(path, Reason.RECHECK);
    }
  }

  void recheckNamesOf(Set<Long> identities) {
    List<Path> names = new ArrayList<>();
    forEach(
        (path, node) -> {
          if (node instanceof Leaf && identities.contains(node.stamp().identity())) {
            names.add(path);
          }
        });
    names.forEach(this::recheck);
  }

  /** Notices what sends no event, such as a volume mounted over the root. */
  void checkRoot() {
    FileStamp now = Links.stampOfTarget(root.path());
    if (top == null ? now != null : !top.stamp().matches(now)) {
      rescan();
    }
  }

  /** Visits what is reported, folders before their entries. */
  void forEach(BiConsumer<Path, Node> action) {
    if (top != null) {
      forEach(root.path(), "", top, action);
    }
  }

  private void forEach(Path path, String relative, Node node, BiConsumer<Path, Node> action) {
    if (node instanceof Leaf || filter.reports(relative)) {
      action.accept(path, node);
    }
    if (node instanceof Folder folder) {
      for (Map.Entry<Path, Node> entry : folder.entries.entrySet()) {
        Path name = entry.getKey();
        forEach(path.resolve(name), folder.prefix + name, entry.getValue(), action);
      }
    }
  }

  private void look(Path path, Reason reason) {
    if (path.equals(root.path())) {
      top = compare(null, path, "", top, reason);
      return;
    }
    Node node = top;
    Path at = root.path();
    for (int i = at.getNameCount(); i < path.getNameCount() - 1; i++) {
      node = node instanceof Folder folder ? folder.entries.get(path.getName(i)) : null;
      at = at.resolve(path.getName(i));
    }
    // An unknown folder is either excluded, or new and about to get a look of its own.
    if (node instanceof Folder folder && folder.entered) {
      Path name = path.getFileName();
      if (Listing.isMisspelled(at, name)) {
        list(folder, at);
      } else {
        lookAtEntry(folder, path, name, reason);
      }
    }
  }

  private void lookAtEntry(Folder folder, Path path, Path name, Reason reason) {
    // The name is decoded from a copy, since a path keeps its text for good.
    String relative = folder.prefix + path.getFileName();
    if (!filter.prunes(path, relative)) {
      Node old = folder.entries.get(name);
      Node now = compare(folder, path, relative, old, reason);
      if (now == null) {
        folder.entries.remove(name);
      } else if (now != old) {
        folder.entries.put(name, now);
      }
    }
  }

  /** Holds one path against its node, and returns the node that stands for it now. */
  private @Nullable Node compare(
      @Nullable Folder parent, Path path, String relative, @Nullable Node old, Reason reason) {
    FileStamp stamp;
    Path real = null;
    try {
      stamp = parent == null ? null : FileStamp.ofEntry(path);
      boolean link = stamp != null && stamp.type() == FileStamp.Type.LINK;
      if (parent == null || (link && root.followLinks)) {
        Target target = links.follow(path);
        if (target != null && (parent == null || !parent.isWithin(target.real()))) {
          stamp = target.stamp();
          real = target.real();
        }
      } else if (root.followLinks) {
        links.forget(path);
      }
    } catch (NoSuchFileException | NotLinkException e) {
      stamp = null;
    } catch (IOException e) {
      // Not knowing is no reason to report a removal.
      complain(path, e);
      return old;
    }
    if (stamp != null && parent != null && filter.leavesOut(path, stamp)) {
      stamp = null;
    }
    if (stamp != null && stamp.isFolder()) {
      if (reason == Reason.RECHECK && old != null && stamp.matches(old.stamp())) {
        return old;
      }
      if (real == null) {
        real = parent == null ? path : parent.real.resolve(path.getFileName());
      }
      return compareFolder(parent, path, relative, old, new Target(real, stamp));
    }
    if (stamp != null && stamp.isFile() && reason == Reason.EVENT && FileStamp.isHardLinked(path)) {
      // Also for a name that is not reported, or whose own stamp is as it was.
      pending.recordLinked(stamp.identity());
    }
    recover(path);
    if (stamp == null || !filter.reports(relative)) {
      drop(path, relative, old);
      return null;
    }
    if (old instanceof Leaf leaf
        && stamp.matches(leaf.stamp())
        && !contents.differsUnderSameStamp(path, leaf, reason == Reason.EVENT)) {
      return old;
    }
    if (old instanceof Folder) {
      drop(path, relative, old);
    }
    Leaf leaf = new Leaf(stamp);
    filter.took(relative);
    if (scanned) {
      pending.record(this, path, old instanceof Leaf ? old : null, leaf);
    } else {
      freshFor = Math.max(freshFor, stamp.freshFor());
    }
    return leaf;
  }

  private Folder compareFolder(
      @Nullable Folder parent, Path path, String relative, @Nullable Node old, Target now) {
    Folder folder;
    if (old instanceof Folder known) {
      folder = known;
      folder.stamp = now.stamp();
      folder.real = now.real();
    } else {
      drop(path, relative, old);
      folder = new Folder(parent, relative, now.stamp(), now.real());
      if (scanned && filter.reports(relative)) {
        pending.record(this, path, null, folder);
      }
    }
    folder.entered =
        folder.depth < root.maxDepth && (parent == null || !parent.isWithin(now.real()));
    if (folder.entered) {
      // Watched first and listed second, so that no new entry falls between the two.
      backend.watch(now.real());
      list(folder, path);
    } else {
      keepOnly(List.of(), folder, path);
    }
    return folder;
  }

  private void list(Folder folder, Path path) {
    if (backend.isStopping()) {
      return;
    }
    List<Path> names;
    try {
      names = Listing.of(path);
    } catch (IOException e) {
      complain(path, e);
      return;
    }
    recover(path);
    keepOnly(names, folder, path);
    for (Path name : names) {
      lookAtEntry(folder, path.resolve(name), name, Reason.SCAN);
    }
  }

  private void keepOnly(List<Path> names, Folder folder, Path path) {
    if (folder.entries.isEmpty()) {
      return;
    }
    Set<Path> kept = new HashSet<>(names);
    for (Path name : new ArrayList<>(folder.entries.keySet())) {
      if (!kept.contains(name)) {
        Path gone = path.resolve(name);
        links.forget(gone);
        drop(gone, folder.prefix + name, folder.entries.remove(name));
      }
    }
  }

  private void drop(Path path, String relative, @Nullable Node node) {
    if (node != null) {
      forEach(path, relative, node, (gone, last) -> pending.record(this, gone, last, null));
    }
    if (node instanceof Folder) {
      links.forgetBelow(path);
      unreadable.removeIf(known -> known.startsWith(path));
    }
  }

  private void complain(Path path, IOException cause) {
    if (unreadable.add(path)) {
      String cure = "so changes there go unseen. Make it readable, or exclude it.";
      problems.add(new IOException("Cannot read " + path + " (" + cause + "), " + cure, cause));
    }
  }

  private void recover(Path path) {
    if (!unreadable.isEmpty()) {
      unreadable.remove(path);
    }
  }
}
