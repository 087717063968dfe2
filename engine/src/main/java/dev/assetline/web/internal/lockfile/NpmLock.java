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
  private final Map<String, Pinned> made = new HashMap<>();
  private final Deque<String> open = new ArrayDeque<>();

  private NpmLock(Path file, JsonObject entries) {
    this.file = file;
    this.entries = entries;
  }

  /** {@code importer} is the folder of the package.json, as a path below the lock file's. */
  static LockGraph read(Path file, String text, String importer, Map<String, String> wanted)
      throws UnfitLock {
    JsonElement json = JsonParser.parseString(text);
    String version = Members.text(json, "lockfileVersion");
    if (!version.matches("[23]")) {
      throw version.isEmpty()
          ? UnfitLock.damaged(file)
          : UnfitLock.format(file, "of version " + version);
    }
    NpmLock lock = new NpmLock(file, Members.object(json, "packages"));
    Map<String, String> locked = Members.ranges(lock.entries.get(importer));
    for (Map.Entry<String, String> one : wanted.entrySet()) {
      if (!one.getValue().equals(locked.get(one.getKey()))) {
        throw UnfitLock.disagrees(file, one.getKey(), one.getValue(), locked.get(one.getKey()));
      }
    }
    return lock.graph(importer);
  }

  private LockGraph graph(String importer) {
    Map<String, Pinned> direct = needs(importer);
    Map<String, Pinned> onTop = new TreeMap<>();
    for (String path : entries.keySet()) {
      if (path.lastIndexOf(FOLDER) == 0) {
        onTop.put(path.substring(FOLDER.length()), pinned(path));
      }
    }
    while (!open.isEmpty()) {
      String path = open.remove();
      Pinned one = requireNonNull(made.get(path));
      one.needs.putAll(needs(path));
      int nested = path.lastIndexOf("/" + FOLDER);
      one.within = nested < 0 ? null : made.get(path.substring(0, nested));
    }
    return new LockGraph(direct, onTop, false);
  }

  /** Each is found as Node.js would find it. One that comes inside the archive is left out. */
  private Map<String, Pinned> needs(String path) {
    Set<String> names = new TreeSet<>(Members.ranges(entries.get(path)).keySet());
    names.addAll(Members.object(entries.get(path), "peerDependencies").keySet());
    Map<String, Pinned> needs = new TreeMap<>();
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
    if (Members.text(entry, "inBundle").isEmpty()) {
      return false;
    }
    for (String owner = Layout.above(place); owner.contains(FOLDER); owner = Layout.above(owner)) {
      if (Members.text(entries.get(owner), "inBundle").isEmpty()) {
        return true;
      }
    }
    return Layout.above(place).contains(FOLDER) && Members.text(entry, "integrity").isEmpty();
  }

  private Pinned pinned(String place) {
    JsonElement entry = entries.get(place);
    boolean link = !Members.text(entry, "link").isEmpty();
    String address = Members.text(entry, "resolved");
    String path = link ? address : place;
    Pinned one = made.get(path);
    if (one == null) {
      String name = Members.text(entry, "name");
      one =
          link
              ? Pinned.linked(file.resolveSibling(address))
              : new Pinned(
                  path,
                  name.isEmpty()
                      ? place.substring(place.lastIndexOf(FOLDER) + FOLDER.length())
                      : name,
                  Members.text(entry, "version"),
                  address,
                  Members.text(entry, "integrity"));
      made.put(path, one);
      open.add(path);
    }
    return one;
  }
}
