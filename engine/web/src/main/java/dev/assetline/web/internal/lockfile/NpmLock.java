package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** package-lock.json in its versions 2 and 3, which list each package under its path. */
final class NpmLock {
  private static final String FOLDER = "node_modules/";

  private final Path file;
  private final JsonObject entries;
  private final Map<String, LockedPackage> made = new HashMap<>();
  private final Deque<String> open = new ArrayDeque<>();

  private NpmLock(Path file, JsonObject entries) {
    this.file = file;
    this.entries = entries;
  }

  /** {@code importer} is the folder of the package.json, as a path below the lock file's. */
  static LockGraph read(Path file, String text, String importer, Map<String, String> wanted)
      throws LockFileException {
    JsonElement json = JsonParser.parseString(text);
    String version = JsonMembers.text(json, "lockfileVersion");
    if (!version.matches("[23]")) {
      throw version.isEmpty()
          ? LockFileException.damaged(file)
          : LockFileException.format(file, "of version " + version);
    }
    NpmLock lock = new NpmLock(file, JsonMembers.object(json, "packages"));
    Map<String, String> locked = JsonMembers.ranges(lock.entries.get(importer));
    for (Map.Entry<String, String> one : wanted.entrySet()) {
      if (!one.getValue().equals(locked.get(one.getKey()))) {
        throw LockFileException.disagrees(
            file, one.getKey(), one.getValue(), locked.get(one.getKey()));
      }
    }
    return lock.graph(importer);
  }

  private LockGraph graph(String importer) {
    Map<String, LockedPackage> direct = needs(importer);
    Map<String, LockedPackage> onTop = new TreeMap<>();
    for (String path : entries.keySet()) {
      if (path.lastIndexOf(FOLDER) == 0) {
        onTop.put(path.substring(FOLDER.length()), pinned(path));
      }
    }
    while (!open.isEmpty()) {
      String path = open.remove();
      LockedPackage one = requireNonNull(made.get(path));
      one.needs.putAll(needs(path));
      int nested = path.lastIndexOf("/" + FOLDER);
      one.within = nested < 0 ? null : made.get(path.substring(0, nested));
    }
    return new LockGraph(direct, onTop, false);
  }

  /** Each is found as Node.js would find it. One that comes inside the archive is left out. */
  private Map<String, LockedPackage> needs(String path) {
    Set<String> names = new TreeSet<>(JsonMembers.ranges(entries.get(path)).keySet());
    names.addAll(JsonMembers.object(entries.get(path), "peerDependencies").keySet());
    Map<String, LockedPackage> needs = new TreeMap<>();
    for (String name : names) {
      String folder = path;
      while (!folder.isEmpty() && !entries.has(folder + "/" + FOLDER + name)) {
        folder = AssetPaths.directory(folder);
      }
      String place = AssetPaths.join(folder, FOLDER + name);
      if (entries.has(place) && !comesInsideAnother(place)) {
        needs.put(name, pinned(place));
      }
    }
    return needs;
  }

  /**
   * npm's "inBundle" also marks what the project itself bundles, with all that this needs. Those
   * are fetched as usual.
   */
  private boolean comesInsideAnother(String place) {
    JsonElement entry = entries.get(place);
    if (JsonMembers.text(entry, "inBundle").isEmpty()) {
      return false;
    }
    for (String owner = Layout.above(place); owner.contains(FOLDER); owner = Layout.above(owner)) {
      if (JsonMembers.text(entries.get(owner), "inBundle").isEmpty()) {
        return true;
      }
    }
    return Layout.above(place).contains(FOLDER) && JsonMembers.text(entry, "integrity").isEmpty();
  }

  private LockedPackage pinned(String place) {
    JsonElement entry = entries.get(place);
    boolean link = !JsonMembers.text(entry, "link").isEmpty();
    String address = JsonMembers.text(entry, "resolved");
    String path = link ? address : place;
    LockedPackage one = made.get(path);
    if (one == null) {
      String name = JsonMembers.text(entry, "name");
      one =
          link
              ? LockedPackage.linked(file.resolveSibling(address))
              : new LockedPackage(
                  path,
                  name.isEmpty()
                      ? place.substring(place.lastIndexOf(FOLDER) + FOLDER.length())
                      : name,
                  JsonMembers.text(entry, "version"),
                  address,
                  JsonMembers.text(entry, "integrity"));
      made.put(path, one);
      open.add(path);
    }
    return one;
  }
}
