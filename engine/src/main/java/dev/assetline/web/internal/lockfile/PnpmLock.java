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
  private final Map<String, Pinned> made = new HashMap<>();
  private final Deque<Runnable> open = new ArrayDeque<>();

  private PnpmLock(Path file, JsonObject json) {
    this.file = file;
    this.json = json;
  }

  /** {@code json} is the YAML as {@link Yaml} gives it. */
  static LockGraph read(
      Path file, JsonObject json, String importer, Map<String, String> wanted, List<Patch> patches)
      throws UnfitLock {
    String version = Members.text(json, "lockfileVersion");
    if (!version.startsWith("9.")) {
      throw version.isEmpty()
          ? UnfitLock.damaged(file)
          : UnfitLock.format(file, "of version " + version);
    }
    PnpmLock lock = new PnpmLock(file, json);
    Map<String, JsonElement> locked = lock.declared(importer);
    for (Map.Entry<String, String> one : wanted.entrySet()) {
      String name = one.getKey();
      String range = locked.containsKey(name) ? Members.text(locked.get(name), "specifier") : null;
      if (!one.getValue().equals(range)
          && !PnpmOverrides.explain(
              Members.object(json, "overrides"), name, one.getValue(), range)) {
        throw UnfitLock.disagrees(file, name, one.getValue(), range);
      }
    }
    Map<String, Pinned> direct = lock.needsOfFolder(importer);
    Map<String, Pinned> ofRoot = lock.needsOfFolder("");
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
  private void assign(List<Patch> patches) throws UnfitLock {
    JsonObject locked = Members.object(json, "patchedDependencies");
    Map<String, Patch> bySelector = new HashMap<>();
    Map<String, Patch> byHash = new HashMap<>();
    for (Patch patch : patches) {
      String selector = patch.selector();
      bySelector.put(selector, patch);
      String hash = Members.text(locked, selector) + Members.text(locked.get(selector), "hash");
      byHash.put(patch.name() + hash, patch);
      if (hash.isEmpty() && !patch.version().matches("|\\d+\\.\\d+\\.\\d+\\S*")) {
        throw UnfitLock.otherPatches(file, selector);
      }
    }
    for (Pinned one : made.values()) {
      Matcher mark = PATCHED.matcher(one.key);
      boolean marked = mark.lookingAt();
      Patch patch = bySelector.get(one.name() + "@" + one.version());
      patch = patch == null && marked ? byHash.get(one.name() + mark.group(1)) : patch;
      patch = patch == null ? bySelector.get(one.name()) : patch;
      if (patch != null) {
        one.patches.add(patch);
      } else if (marked) {
        throw UnfitLock.otherPatches(file, one.toString());
      }
    }
  }

  private Map<String, JsonElement> declared(String importer) {
    return Members.merged(
        Members.object(json, "importers").get(importer.isEmpty() ? "." : importer), GROUPS);
  }

  private Map<String, Pinned> needsOfFolder(String importer) {
    Map<String, Pinned> needs = new TreeMap<>();
    declared(importer)
        .forEach(
            (name, entry) ->
                needs.put(name, pinned(name, Members.text(entry, "version"), importer)));
    return needs;
  }

  /** A reference is a version, for an alias a name and a version, or a link from a folder. */
  private Pinned pinned(String name, String reference, String from) {
    if (reference.startsWith("link:")) {
      Path root = requireNonNull(file.getParent());
      Path folder = root.resolve(from).resolve(reference.substring("link:".length())).normalize();
      String importer = root.relativize(folder).toString().replace(File.separatorChar, '/');
      return remembered(Pinned.linked(folder), () -> needsOfFolder(importer));
    }
    JsonObject snapshots = Members.object(json, "snapshots");
    String key = snapshots.has(name + "@" + reference) ? name + "@" + reference : reference;
    String id = key.contains("(") ? key.substring(0, key.indexOf('(')) : key;
    JsonObject entry = Members.object(Members.object(json, "packages"), id);
    JsonObject resolution = Members.object(entry, "resolution");
    int at = id.indexOf('@', 1);
    String directory = Members.text(resolution, "directory");
    Pinned one =
        directory.isEmpty()
            ? new Pinned(
                key,
                at < 0 ? name : id.substring(0, at),
                entry.has("version") ? Members.text(entry, "version") : id.substring(at + 1),
                resolution.has("repo")
                    ? "git+" + Members.text(resolution, "repo")
                    : Members.text(resolution, "tarball"),
                Members.text(resolution, "integrity"))
            : Pinned.linked(file.resolveSibling(directory));
    return remembered(one, () -> needsOfSnapshot(snapshots.get(key)));
  }

  private Map<String, Pinned> needsOfSnapshot(@Nullable JsonElement snapshot) {
    Map<String, Pinned> needs = new TreeMap<>();
    Members.ranges(snapshot)
        .forEach((name, reference) -> needs.put(name, pinned(name, reference, "")));
    return needs;
  }

  private Pinned remembered(Pinned one, Supplier<Map<String, Pinned>> needs) {
    Pinned known = made.putIfAbsent(one.key, one);
    if (known == null) {
      open.add(() -> one.needs.putAll(needs.get()));
    }
    return known == null ? one : known;
  }
}
