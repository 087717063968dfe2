package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The yarn.lock of Yarn 1, which lists each package under the ranges that lead to it. */
final class YarnLock {
  private final Path file;
  private final Map<String, Entry> byRange = new HashMap<>();
  private final Map<String, LockedPackage> made = new HashMap<>();
  private final Map<String, Path> workspaces;
  private final Deque<Runnable> open = new ArrayDeque<>();

  private record Entry(Map<String, String> fields, Map<String, String> needs) {}

  private YarnLock(Path file) {
    this.file = file;
    this.workspaces = Workspaces.byName(requireNonNull(file.getParent()));
  }

  static LockGraph read(Path file, String text, Path importer, Map<String, String> wanted)
      throws LockFileException {
    if (text.contains("\n__metadata:")) {
      throw LockFileException.format(file, "of Yarn 2 or later");
    }
    YarnLock lock = new YarnLock(file);
    lock.parse(text);
    Map<String, LockedPackage> direct = lock.needs(wanted, importer);
    for (Map.Entry<String, String> one : wanted.entrySet()) {
      if (!direct.containsKey(one.getKey())) {
        throw LockFileException.disagrees(
            file, one.getKey(), one.getValue(), lock.ranges(one.getKey()));
      }
    }
    Path root = requireNonNull(file.getParent());
    Map<String, LockedPackage> ofRoot =
        lock.needs(JsonMembers.ranges(JsonMembers.manifest(root)), root);
    while (!lock.open.isEmpty()) {
      lock.open.remove().run();
    }
    return new LockGraph(direct, ofRoot, false);
  }

  private @Nullable String ranges(String name) {
    List<String> ranges =
        byRange.keySet().stream()
            .filter(key -> key.startsWith(name + "@"))
            .map(key -> key.substring(name.length() + 1))
            .sorted()
            .toList();
    return ranges.isEmpty() ? null : String.join(", ", ranges);
  }

  private void parse(String text) throws LockFileException {
    Entry entry = null;
    boolean inNeeds = false;
    for (String line : text.lines().toList()) {
      String words = line.strip();
      if (words.isEmpty() || words.startsWith("#")) {
        continue;
      }
      if (!line.startsWith(" ") && words.endsWith(":")) {
        entry = new Entry(new HashMap<>(), new TreeMap<>());
        for (String range : words.substring(0, words.length() - 1).split(", ", -1)) {
          byRange.put(unquoted(range), entry);
        }
      } else if (entry == null
          || !line.startsWith(" ")
          || !(words.contains(" ") || words.endsWith(":"))) {
        throw LockFileException.damaged(file);
      } else if (!words.contains(" ")) {
        inNeeds = words.equals("dependencies:") || words.equals("optionalDependencies:");
      } else if (inNeeds || !line.startsWith("    ")) {
        int gap = words.indexOf(' ');
        (line.startsWith("    ") ? entry.needs() : entry.fields())
            .put(unquoted(words.substring(0, gap)), unquoted(words.substring(gap + 1)));
      }
    }
  }

  private static String unquoted(String text) {
    return text.replace("\"", "");
  }

  private Map<String, LockedPackage> needs(Map<String, String> ranges, Path from) {
    Map<String, LockedPackage> needs = new TreeMap<>();
    ranges.forEach(
        (name, range) ->
            Optional.ofNullable(pinned(name, range, from)).ifPresent(one -> needs.put(name, one)));
    return needs;
  }

  private @Nullable LockedPackage pinned(String name, String range, Path from) {
    Entry entry = byRange.get(name + "@" + range);
    Path folder =
        range.startsWith("link:") || (range.startsWith("file:") && !range.endsWith("gz"))
            ? from.resolve(range.substring("link:".length()))
            : entry == null ? workspaces.get(name) : null;
    if (folder != null) {
      return remembered(
          LockedPackage.linked(folder), JsonMembers.ranges(JsonMembers.manifest(folder)), folder);
    }
    if (entry == null) {
      return null;
    }
    String resolved = entry.fields().getOrDefault("resolved", "");
    String[] parts = resolved.split("#", 2);
    // Early versions of Yarn wrote no integrity, but a SHA-1 behind the address.
    String early =
        parts.length == 2 && parts[1].matches("[0-9a-f]{40}")
            ? "sha1-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(parts[1]))
            : "";
    int end = (range + "@").indexOf('@', "npm:@".length());
    String real =
        range.startsWith("npm:") && end > 0 ? range.substring("npm:".length(), end) : name;
    String version = entry.fields().getOrDefault("version", "");
    LockedPackage one =
        new LockedPackage(
            real + "@" + version + " " + resolved,
            real,
            version,
            parts[0],
            entry.fields().getOrDefault("integrity", early));
    return remembered(one, entry.needs(), from);
  }

  private LockedPackage remembered(LockedPackage one, Map<String, String> ranges, Path from) {
    LockedPackage known = made.putIfAbsent(one.key, one);
    if (known == null) {
      open.add(() -> one.needs.putAll(needs(ranges, from)));
    }
    return known == null ? one : known;
  }
}
