package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** pnpm-lock.yaml in its version 9. A snapshot there is a package with one choice of peers. */
final class PnpmLock {
  private static final String[] GROUPS = {
    "devDependencies", "dependencies", "optionalDependencies"
  };
  private static final Pattern PATCHED = Pattern.compile("[^(]*\\(patch_hash=(\\w+)\\)");

  private final Path file;
  private final JsonObject json;
  private final Map<String, LockedPackage> made = new HashMap<>();
  private final Deque<Runnable> open = new ArrayDeque<>();

  private PnpmLock(Path file, JsonObject json) {
    this.file = file;
    this.json = json;
  }

  /** {@code json} is the YAML as {@link Yaml} gives it. */
  static LockGraph read(
      Path file, JsonObject json, String importer, Map<String, String> wanted, List<Patch> patches)
      throws LockFileException {
    String version = JsonMembers.text(json, "lockfileVersion");
    if (!version.startsWith("9.")) {
      throw version.isEmpty()
          ? LockFileException.damaged(file)
          : LockFileException.format(file, "of version " + version);
    }
    PnpmLock lock = new PnpmLock(file, json);
    Map<String, JsonElement> locked = lock.declared(importer);
    for (Map.Entry<String, String> one : wanted.entrySet()) {
      String name = one.getKey();
      String range =
          locked.containsKey(name) ? JsonMembers.text(locked.get(name), "specifier") : null;
      if (!one.getValue().equals(range)
          && !PnpmOverrides.explain(
              JsonMembers.object(json, "overrides"), name, one.getValue(), range)) {
        throw LockFileException.disagrees(file, name, one.getValue(), range);
      }
    }
    Map<String, LockedPackage> direct = lock.needsOfFolder(importer);
    Map<String, LockedPackage> ofRoot = lock.needsOfFolder("");
    while (!lock.open.isEmpty()) {
      lock.open.remove().run();
    }
    lock.assign(patches.stream().filter(patch -> patch.place().isEmpty()).toList());
    return new LockGraph(direct, ofRoot, true);
  }

  /**
   * A package gets the patch for its version, or else for a range, or else for its name. Which
   * range it is in, the hash in its key says.
   */
  private void assign(List<Patch> patches) throws LockFileException {
    JsonObject locked = JsonMembers.object(json, "patchedDependencies");
    Map<String, Patch> bySelector = new HashMap<>();
    Map<String, Patch> byHash = new HashMap<>();
    for (Patch patch : patches) {
      String selector = patch.selector();
      bySelector.put(selector, patch);
      String hash =
          JsonMembers.text(locked, selector) + JsonMembers.text(locked.get(selector), "hash");
      byHash.put(patch.name() + hash, patch);
      if (hash.isEmpty() && !patch.version().matches("|\\d+\\.\\d+\\.\\d+\\S*")) {
        throw LockFileException.otherPatches(file, selector);
      }
    }
    for (LockedPackage one : made.values()) {
      Matcher mark = PATCHED.matcher(one.key);
      boolean marked = mark.lookingAt();
      Patch patch = bySelector.get(one.name() + "@" + one.version());
      patch = patch == null && marked ? byHash.get(one.name() + mark.group(1)) : patch;
      patch = patch == null ? bySelector.get(one.name()) : patch;
      if (patch != null) {
        one.patches.add(patch);
      } else if (marked) {
        throw LockFileException.otherPatches(file, one.toString());
      }
    }
  }

  private Map<String, JsonElement> declared(String importer) {
    return JsonMembers.merged(
        JsonMembers.object(json, "importers").get(importer.isEmpty() ? "." : importer), GROUPS);
  }

  private Map<String, LockedPackage> needsOfFolder(String importer) {
    Map<String, LockedPackage> needs = new TreeMap<>();
    declared(importer)
        .forEach(
            (name, entry) ->
                needs.put(name, pinned(name, JsonMembers.text(entry, "version"), importer)));
    return needs;
  }

  /** A reference is a version, for an alias a name and a version, or a link from a folder. */
  private LockedPackage pinned(String name, String reference, String from) {
    if (reference.startsWith("link:")) {
      Path root = requireNonNull(file.getParent());
      Path folder = root.resolve(from).resolve(reference.substring("link:".length())).normalize();
      String importer = root.relativize(folder).toString().replace(File.separatorChar, '/');
      return remembered(LockedPackage.linked(folder), () -> needsOfFolder(importer));
    }
    JsonObject snapshots = JsonMembers.object(json, "snapshots");
    String key = snapshots.has(name + "@" + reference) ? name + "@" + reference : reference;
    String id = key.contains("(") ? key.substring(0, key.indexOf('(')) : key;
    JsonObject entry = JsonMembers.object(JsonMembers.object(json, "packages"), id);
    JsonObject resolution = JsonMembers.object(entry, "resolution");
    int at = id.indexOf('@', 1);
    String directory = JsonMembers.text(resolution, "directory");
    LockedPackage one =
        directory.isEmpty()
            ? new LockedPackage(
                key,
                at < 0 ? name : id.substring(0, at),
                entry.has("version") ? JsonMembers.text(entry, "version") : id.substring(at + 1),
                resolution.has("repo")
                    ? "git+" + JsonMembers.text(resolution, "repo")
                    : JsonMembers.text(resolution, "tarball"),
                JsonMembers.text(resolution, "integrity"))
            : LockedPackage.linked(file.resolveSibling(directory));
    return remembered(one, () -> needsOfSnapshot(snapshots.get(key)));
  }

  private Map<String, LockedPackage> needsOfSnapshot(@Nullable JsonElement snapshot) {
    Map<String, LockedPackage> needs = new TreeMap<>();
    JsonMembers.ranges(snapshot)
        .forEach((name, reference) -> needs.put(name, pinned(name, reference, "")));
    return needs;
  }

  private LockedPackage remembered(LockedPackage one, Supplier<Map<String, LockedPackage>> needs) {
    LockedPackage known = made.putIfAbsent(one.key, one);
    if (known == null) {
      open.add(() -> one.needs.putAll(needs.get()));
    }
    return known == null ? one : known;
  }
}
