package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A root's rules, ready to be asked. Relative paths have forward slashes; the root's is empty. */
final class Filter {
  private final WatchRoot root;
  private final Globs includes;
  private final Globs excludes;
  private final Problems problems;
  private boolean predicateFailed;

  /** The includes with braces that no file of the first scan has matched. */
  private final List<String> unmatched = new ArrayList<>();

  Filter(WatchRoot root, Problems problems) {
    this.root = root;
    this.includes = Globs.of(root.rules.includes());
    this.excludes = Globs.of(root.rules.excludes());
    this.problems = problems;
    root.rules.includes().stream().filter(Globs::hasBraces).forEach(unmatched::add);
  }

  /** Whether the path is out, whatever it turns out to be, so that it needs no stat. */
  boolean prunes(Path path, String relative) {
    if (excludes.matchesAllBelow(relative)) {
      return true;
    }
    for (Predicate<Path> predicate : root.rules.predicates()) {
      if (ask(path, () -> predicate.test(path))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the path is out for what a stat has found there. */
  boolean leavesOut(Path path, FileStamp stamp) {
    for (BiPredicate<Path, Attributes> predicate : root.rules.attributePredicates()) {
      if (ask(path, () -> predicate.test(path, Node.attributesOf(stamp)))) {
        return true;
      }
    }
    return false;
  }

  private boolean ask(Path path, BooleanSupplier predicate) {
    try {
      return predicate.getAsBoolean();
    } catch (RuntimeException e) {
      if (!predicateFailed) {
        predicateFailed = true;
        String message = "The predicate of " + root + " threw " + e + " on " + path;
        problems.add(
            new IllegalStateException(
                message + ". Such paths are watched. Make it answer for every path.", e));
      }
      return false;
    }
  }

  void took(String relative) {
    if (!unmatched.isEmpty()) {
      unmatched.removeIf(glob -> Globs.of(glob).matches(relative));
    }
  }

  void reportBraces() {
    for (String glob : unmatched) {
      problems.add(
          new IllegalArgumentException(
              root + ": " + Globs.braceMessage(glob) + " " + Globs.braceCure(glob)));
    }
    unmatched.clear();
  }

  boolean reports(String relative) {
    return relative.isEmpty()
        || ((includes.isEmpty() || includes.matches(relative)) && !excludes.matches(relative));
  }
}
