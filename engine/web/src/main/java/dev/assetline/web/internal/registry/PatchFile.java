package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.lockfile.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A patch in Git's format, as pnpm and patch-package write it. Texts are held as Latin-1, which
 * keeps every byte.
 */
public final class PatchFile {
  /** How many lines from its stated place a hunk may be found, as in both tools. */
  private static final int FURTHEST = 20;

  private static final Pattern HUNK =
      Pattern.compile("@@ -\\d+(?:,(\\d+))? \\+\\d+(?:,(\\d+))? @@");
  private static final Pattern PATH =
      Pattern.compile("(?m)^(---|\\+\\+\\+|rename from|rename to) ([^\\t\\r\\n]+)");

  private final Patch patch;
  private final List<FileChange> changes = new ArrayList<>();

  /** A path is null for a file that is created or deleted. */
  private record FileChange(@Nullable String from, @Nullable String to, List<String> lines) {}

  private PatchFile(Patch patch) {
    this.patch = patch;
    String text = patch.text();
    // Git gives a patch Windows' line ends on checking it out there.
    text = text.matches("(?s)[^\\n]*\\r\\n.*") ? text.replace("\r\n", "\n") : text;
    String start = text.contains("diff --git ") ? "diff --git " : "--- .*\n\\+\\+\\+ ";
    for (String part : text.split("(?md)^(?=" + start + ")", -1)) {
      if (part.startsWith("diff --git ") || part.startsWith("--- ")) {
        changes.add(parse(part));
      }
    }
    if (changes.isEmpty()) {
      throw unfit("It is missing, or has no changes in Git's format.");
    }
  }

  /**
   * Patches a package, whose files may be hard links and so are replaced, never written to.
   *
   * @throws AssetException if a patch does not apply
   */
  static void apply(List<Patch> patches, Path folder) throws IOException {
    Map<String, Optional<String>> files = new TreeMap<>();
    for (Patch patch : patches) {
      PatchFile parsed = new PatchFile(patch);
      for (FileChange change : parsed.changes) {
        if (!parsed.perform(change, false, folder::resolve, files)) {
          String path = requireNonNullElse(change.from(), change.to());
          throw parsed.unfit("The file " + path + " is not as the patch expects.");
        }
      }
    }
    for (Map.Entry<String, Optional<String>> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.deleteIfExists(target);
      if (file.getValue().isPresent()) {
        Files.createDirectories(target.getParent());
        Files.writeString(target, file.getValue().get(), ISO_8859_1);
      }
    }
  }

  /** The last of a package's patches that its files lack; null if they have all. */
  public static @Nullable Patch lacking(List<Patch> patches, Function<String, Path> fileAt)
      throws IOException {
    // A later patch may change the lines of an earlier one, so they are undone in memory.
    Map<String, Optional<String>> files = new HashMap<>();
    for (int i = patches.size() - 1; i >= 0; i--) {
      PatchFile parsed = new PatchFile(patches.get(i));
      for (FileChange change : parsed.changes) {
        if (!parsed.perform(change, true, fileAt, files)) {
          return patches.get(i);
        }
      }
    }
    return null;
  }

  private FileChange parse(String part) {
    int first = part.indexOf("\n@@ ");
    String head = first < 0 ? part : part.substring(0, first);
    Map<String, String> paths = new HashMap<>();
    PATH.matcher(head).results().forEach(line -> paths.put(line.group(1), line.group(2)));
    // An empty file, or one whose mode alone changes, is named only in the first line, and twice.
    String twice = head.lines().findFirst().orElseThrow().replaceFirst("^diff --git ", "");
    String named = twice.substring(0, twice.length() / 2);
    boolean renamed = paths.containsKey("rename from") && paths.containsKey("rename to");
    String from = renamed ? "a/" + paths.get("rename from") : paths.getOrDefault("---", named);
    String to = renamed ? "b/" + paths.get("rename to") : paths.getOrDefault("+++", named);
    boolean deleted = head.contains("\ndeleted file mode") || to.equals("/dev/null");
    boolean created = head.contains("\nnew file mode") || from.equals("/dev/null");
    if ((deleted && created)
        || (!deleted
            && (head.contains("\nBinary files ") || head.contains("\nGIT binary patch")))) {
      throw unfit("Its change of " + to + " is not one of a text.");
    }
    return new FileChange(
        created ? null : inPackage(from),
        deleted ? null : inPackage(to),
        first < 0 ? List.of() : List.of(part.substring(first + 1).split("\n", 0)));
  }

  private String inPackage(String written) {
    // Git quotes a name that is not ASCII, with octal escapes as Java has them.
    String plain = written;
    if (written.matches("\"([^\\\\]|\\\\[0-7\"])*\"")) {
      plain = written.substring(1, written.length() - 1).translateEscapes();
    }
    plain = new String(plain.getBytes(ISO_8859_1), UTF_8).replace('\\', '/');
    String path = AssetPaths.normalize(plain.replaceFirst("^[ab]/", ""));
    if (path == null || !path.startsWith(patch.prefix()) || path.matches("|/.*|.*[:\0].*")) {
      throw unfit("Its file " + plain + " lies outside the package.");
    }
    return path.substring(patch.prefix().length());
  }

  /** Makes or undoes a change among the {@code files}, and returns whether it fits. */
  private boolean perform(
      FileChange change,
      boolean undo,
      Function<String, Path> fileAt,
      Map<String, Optional<String>> files)
      throws IOException {
    String from = undo ? change.to() : change.from();
    String to = undo ? change.from() : change.to();
    for (String path : Stream.of(from, to).filter(Objects::nonNull).toList()) {
      Path file = fileAt.apply(path);
      files.putIfAbsent(
          path,
          Files.isRegularFile(file)
              ? Optional.of(Files.readString(file, ISO_8859_1))
              : Optional.empty());
    }
    Optional<String> before = from == null ? Optional.of("") : requireNonNull(files.get(from));
    boolean inTheWay = to != null && !to.equals(from) && requireNonNull(files.get(to)).isPresent();
    // pnpm leaves the lines of a deleted file out.
    String after = before.map(text -> edited(text, change.lines(), undo)).orElse(null);
    if (after == null || inTheWay) {
      return false;
    }
    if (from != null) {
      files.put(from, Optional.empty());
    }
    if (to != null) {
      files.put(to, Optional.of(after));
    }
    return true;
  }

  /** Null if a hunk does not fit. */
  private @Nullable String edited(String text, List<String> diff, boolean undo) {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int shift = 0;
    for (AbstractDelta<String> hunk : hunks(diff)) {
      List<String> old = (undo ? hunk.getTarget() : hunk.getSource()).getLines();
      List<String> next = (undo ? hunk.getSource() : hunk.getTarget()).getLines();
      int stated = (undo ? hunk.getTarget() : hunk.getSource()).getPosition();
      int at = find(old, lines, stated + shift);
      // A hunk that removes a file's first or last lines also fits backwards while they are there.
      if (at < 0 || (undo && next.size() > old.size() && isAt(next, lines, stated + shift))) {
        return null;
      }
      lines.subList(at, at + old.size()).clear();
      lines.addAll(at, next);
      shift = at - stated + next.size() - old.size();
    }
    String result = String.join("\n", lines);
    boolean endedOpen = endsOpen(diff, undo ? "+" : "-");
    boolean endsOpen = endsOpen(diff, undo ? "-" : "+");
    return endedOpen == endsOpen
        ? result
        : endedOpen ? result + "\n" : result.replaceFirst("\n\\z", "");
  }

  private List<AbstractDelta<String>> hunks(List<String> diff) {
    List<String> withHead = new ArrayList<>(List.of("+++"));
    withHead.addAll(diff);
    List<AbstractDelta<String>> hunks = UnifiedDiffUtils.parseUnifiedDiff(withHead).getDeltas();
    // The library passes over what a merge or a cut has left.
    int growth =
        hunks.stream().mapToInt(one -> one.getTarget().size() - one.getSource().size()).sum();
    for (String line : diff) {
      Matcher head = HUNK.matcher(line);
      if (head.lookingAt()) {
        growth -= Integer.parseInt(requireNonNullElse(head.group(2), "1"));
        growth += Integer.parseInt(requireNonNullElse(head.group(1), "1"));
      } else if (!line.isBlank() && " +-\\".indexOf(line.charAt(0)) < 0) {
        throw unfit("It is damaged, perhaps by a merge.");
      }
    }
    if (growth != 0) {
      throw unfit("It has other lines than it announces.");
    }
    return hunks;
  }

  /** Whether the side with this sign has no line break at its end. */
  private static boolean endsOpen(List<String> diff, String sign) {
    return IntStream.range(1, diff.size())
        .anyMatch(i -> diff.get(i).startsWith("\\") && diff.get(i - 1).startsWith(sign));
  }

  private static int find(List<String> wanted, List<String> lines, int near) {
    return IntStream.rangeClosed(0, FURTHEST)
        .flatMap(distance -> IntStream.of(near - distance, near + distance))
        .filter(at -> isAt(wanted, lines, at))
        .findFirst()
        .orElse(-1);
  }

  /** Both tools overlook white space at the end of a line. */
  private static boolean isAt(List<String> wanted, List<String> lines, int at) {
    return at >= 0
        && at + wanted.size() <= lines.size()
        && IntStream.range(0, wanted.size())
            .allMatch(i -> wanted.get(i).stripTrailing().equals(lines.get(at + i).stripTrailing()));
  }

  private AssetException unfit(String why) {
    return new AssetException(
        Diagnostic.error("This patch cannot be applied to " + patch.name() + ". " + why)
            .in(patch.file().toString())
            .withCure("Make the patch again for the version in the lock file, or remove it."));
  }
}
