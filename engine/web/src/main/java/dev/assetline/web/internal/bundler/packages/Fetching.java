package dev.assetline.web.internal.bundler.packages;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.lockfile.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which of the lock file's packages one attempt at a build imports. An import of one that
 * is not there yet is left out, and the next attempt has it. So nothing else is ever fetched.
 */
public final class Fetching {
  private final @Nullable LockedPackages locked;
  private final boolean all;
  private final Set<String> absent;
  private final List<String> ofWorkspaces;
  private final Set<String> wanted = new TreeSet<>();
  private final Set<String> suspected = new TreeSet<>();

  private final Set<String> importers = new TreeSet<>();

  /**
   * To know that a package is there takes a check of its files. Without {@code all}, for a build
   * that reads no library's script, only those are checked that it names.
   */
  public Fetching(@Nullable LockedPackages locked, boolean all) {
    this.locked = locked;
    this.all = all;
    this.absent = locked == null || !all ? Set.of() : locked.absent();
    this.ofWorkspaces = locked == null ? List.of() : locked.ofWorkspaces();
  }

  public @Nullable Path root() {
    return locked == null ? null : locked.root();
  }

  /** The names whose imports esbuild must ask about. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>();
    absent.forEach(place -> names.add(Layout.nameAt(place)));
    ofWorkspaces.forEach(place -> names.add(Layout.nameAt(place)));
    return names;
  }

  /** Whether a name leads from a folder to a package that must be fetched first. */
  public boolean lacks(String name, Path folder) {
    String place = locked == null ? null : locked.find(name, folder);
    if (place != null && (all ? absent.contains(place) : !requireNonNull(locked).isThere(place))) {
      wanted.add(place);
      return true;
    }
    return false;
  }

  public void missedIn(String libraryFile) {
    importers.add(libraryFile);
  }

  /** The libraries' scripts that have imported a package in vain. */
  public Set<String> importers() {
    return importers;
  }

  /** Where to search for a version that only a workspace's package has; null for other imports. */
  public @Nullable Path startFor(String name, Path folder) {
    String place = locked == null || ofWorkspaces.isEmpty() ? null : locked.find(name, folder);
    return place != null && ofWorkspaces.contains(place)
        ? requireNonNull(root()).resolve(Layout.above(place))
        : null;
  }

  /** An import in this file has failed. Its package.json may have sent it on to another package. */
  public void suspect(Path file) {
    if (locked != null) {
      suspected.addAll(locked.needs(file));
      suspected.retainAll(absent);
    }
  }

  /** Fetches what was missed. Returns whether the attempt has seen less than there is now. */
  public boolean catchUp() {
    if (locked == null) {
      return false;
    }
    locked.fetch(wanted.isEmpty() ? suspected : wanted);
    return all ? !locked.absent().equals(absent) : !wanted.isEmpty();
  }
}
