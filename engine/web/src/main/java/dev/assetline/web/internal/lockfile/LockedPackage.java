package dev.assetline.web.internal.lockfile;

import dev.assetline.internal.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One package as a lock file has it. Two may differ only in what their own imports lead to. */
public final class LockedPackage {
  private final String name;
  private final String version;
  private final String address;
  private final String integrity;
  private final @Nullable Path folder;

  /** By the names under which it imports them. */
  final Map<String, LockedPackage> needs = new TreeMap<>();

  /** In the order in which they are applied. */
  final List<Patch> patches = new ArrayList<>();

  /** The package inside which npm would install it; null if none, or if that is not known. */
  @Nullable LockedPackage within;

  /** What tells it from all others in its file. */
  final String key;

  /** The address and the integrity are empty if the file has none. */
  LockedPackage(String key, String name, String version, String address, String integrity) {
    this(key, name, version, address, integrity, null);
  }

  private LockedPackage(
      String key,
      String name,
      String version,
      String address,
      String integrity,
      @Nullable Path folder) {
    this.key = key;
    this.name = name;
    this.version = version;
    this.address = address;
    this.integrity = integrity;
    this.folder = folder;
  }

  /** A package that is a folder of the project, as in a workspace. */
  static LockedPackage linked(Path folder) {
    Path real = Folders.real(folder.normalize());
    return new LockedPackage(real.toString(), String.valueOf(real.getFileName()), "", "", "", real);
  }

  /** Its name in the registry, which an alias does not change. */
  public String name() {
    return name;
  }

  public String version() {
    return version;
  }

  public String address() {
    return address;
  }

  public String integrity() {
    return integrity;
  }

  public Map<String, LockedPackage> needs() {
    return needs;
  }

  public List<Patch> patches() {
    return patches;
  }

  /** Null unless it is a folder of the project. */
  public @Nullable Path folder() {
    return folder;
  }

  @Override
  public String toString() {
    return (name + " " + version).strip();
  }
}
