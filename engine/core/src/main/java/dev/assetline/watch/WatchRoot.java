package dev.assetline.watch;

import dev.assetline.internal.DefaultExcludes;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder or single file to watch, and which paths under it count. Immutable: each method returns
 * a new root. Two roots are equal when their paths and all their settings are.
 *
 * <p>Globs are in Maven's dialect and match the path relative to the root, with forward slashes.
 * Neither globs nor predicates can exclude the root itself.
 */
public final class WatchRoot {
  private final Path path;
  final Rules rules;
  final boolean followLinks;
  final int maxDepth;

  record Rules(
      List<String> includes,
      List<String> excludes,
      List<Predicate<Path>> predicates,
      List<BiPredicate<Path, Attributes>> attributePredicates) {}

  private WatchRoot(Path path, Rules rules, boolean followLinks, int maxDepth) {
    this.path = path;
    this.rules = rules;
    this.followLinks = followLinks;
    this.maxDepth = maxDepth;
  }

  /**
   * Makes a root that covers everything at and under a path.
   *
   * @param path a folder, a file, or a link to either; it need not exist yet
   * @return a root with no filter and no depth limit, which follows no link below itself
   */
  public static WatchRoot of(Path path) {
    Rules none = new Rules(List.of(), List.of(), List.of(), List.of());
    return new WatchRoot(path.toAbsolutePath(), none, false, Integer.MAX_VALUE);
  }

  /**
   * Reports only paths that match an include. Folders that match none are still entered.
   *
   * @param globs patterns to add to any given before
   * @return the new root
   */
  public WatchRoot includes(String... globs) {
    List<String> all = concat(rules.includes, List.of(globs));
    return with(new Rules(all, rules.excludes, rules.predicates, rules.attributePredicates));
  }

  /**
   * Leaves out paths that match, even included ones. A pattern that ends in {@code /**} or {@code
   * /} covers a whole folder, which is then never entered.
   *
   * @param globs patterns to add to any given before
   * @return the new root
   */
  public WatchRoot excludes(String... globs) {
    List<String> all = concat(rules.excludes, List.of(globs));
    return with(new Rules(rules.includes, all, rules.predicates, rules.attributePredicates));
  }

  /**
   * Leaves out paths that a predicate accepts, and never enters such a folder. If the predicate
   * throws, the error handler is told and the path is kept.
   *
   * @param predicate gets the absolute path of a file or folder, spelled under this root; it must
   *     answer the same for a path each time and must not call the watcher. It adds to any given
   *     before.
   * @return the new root
   */
  public WatchRoot excluding(Predicate<Path> predicate) {
    List<Predicate<Path>> all = concat(rules.predicates, List.of(predicate));
    return with(new Rules(rules.includes, rules.excludes, all, rules.attributePredicates));
  }

  /**
   * Like {@link #excluding}, for a predicate that also sees a path's type, size and time. It is
   * asked at each change, so a file that comes to pass it is reported as removed, and the reverse
   * as added.
   *
   * @return the new root
   */
  public WatchRoot excludingByAttributes(BiPredicate<Path, Attributes> predicate) {
    List<BiPredicate<Path, Attributes>> all = concat(rules.attributePredicates, List.of(predicate));
    return with(new Rules(rules.includes, rules.excludes, rules.predicates, all));
  }

  /**
   * Leaves out the files of version control and of editors, such as {@code .git} and {@code *.swp}.
   *
   * @return the new root
   */
  public WatchRoot withDefaultExcludes() {
    return excludes(DefaultExcludes.globs());
  }

  /**
   * Sets whether a symbolic link under the root stands for its target. A root that is itself a link
   * is always followed.
   *
   * @param follow true to watch targets; false, the default, to report the links themselves
   * @return the new root
   */
  public WatchRoot followLinks(boolean follow) {
    return new WatchRoot(path, rules, follow, maxDepth);
  }

  /**
   * Limits how far down the watcher looks.
   *
   * @param depth 0 for the root alone, 1 for its direct entries too, and so on
   * @return the new root
   * @throws IllegalArgumentException if the depth is negative
   */
  public WatchRoot maxDepth(int depth) {
    if (depth < 0) {
      throw new IllegalArgumentException(
          "The maxDepth of " + path + " is " + depth + ". Use 0 or more.");
    }
    return new WatchRoot(path, rules, followLinks, depth);
  }

  /**
   * Tells where the root is.
   *
   * @return the path as given, made absolute
   */
  public Path path() {
    return path;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WatchRoot root
        && path.equals(root.path)
        && rules.equals(root.rules)
        && followLinks == root.followLinks
        && maxDepth == root.maxDepth;
  }

  @Override
  public int hashCode() {
    return Objects.hash(path);
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private WatchRoot with(Rules changed) {
    return new WatchRoot(path, changed, followLinks, maxDepth);
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
