package dev.assetline.watch;

import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.util.function.Predicate;

/** A root's rules, ready to be asked. Relative paths have forward slashes; the root's is empty. */
final class Filter {
  private final WatchRoot root;
  private final Globs includes;
  private final Globs excludes;
  private final Problems problems;
  private boolean predicateFailed;

  Filter(WatchRoot root, Problems problems) {
    this.root = root;
    this.includes = Globs.of(root.rules().includes());
    this.excludes = Globs.of(root.rules().excludes());
    this.problems = problems;
  }

  /** Whether the path is out, whatever it turns out to be, so that it needs no stat. */
  boolean prunes(Path path, String relative) {
    if (excludes.matchesAllBelow(relative)) {
      return true;
    }
    for (Predicate<Path> predicate : root.rules().predicates()) {
      try {
        if (predicate.test(path)) {
          return true;
        }
      } catch (RuntimeException e) {
        if (!predicateFailed) {
          predicateFailed = true;
          String message = "The predicate of " + root + " threw " + e + " on " + path;
          problems.add(
              new IllegalStateException(
                  message + ". Such paths are watched. Make it answer for every path.", e));
        }
      }
    }
    return false;
  }

  boolean reports(String relative) {
    return relative.isEmpty()
        || ((includes.isEmpty() || includes.matches(relative)) && !excludes.matches(relative));
  }
}
