package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Records;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A question that a job asked, and the answer that it got. The job's result holds for as long as
 * all its questions get the same answers.
 *
 * @param together how many reads, from this one on, were asked side by side; 0 if it starts no
 *     group
 * @param filter says which assets of the answer the job has got. It cannot be saved, so in another
 *     process all count.
 */
public record Read(
    Question question, @Nullable Object answer, int together, @Nullable Predicate<Asset> filter) {
  /** The answer of a job that has failed. */
  static final Object FAILED = new Object();

  /** Whether the job would do the same with this answer. */
  boolean holdsFor(@Nullable Object now) {
    if (question.kind() == Question.Kind.FACTS
        && answer instanceof List<?> old
        && now instanceof List<?> fresh) {
      boolean same = old.size() == fresh.size();
      for (int i = 0; same && i < old.size(); i++) {
        same = sameFacts((Asset) old.get(i), (Asset) fresh.get(i));
      }
      return same;
    }
    return filter == null
        ? Records.same(answer, now)
        : passing(answer, filter).equals(passing(now, filter));
  }

  static List<Asset> passing(@Nullable Object assets, Predicate<Asset> filter) {
    return ((List<?>) requireNonNull(assets))
        .stream().map(Asset.class::cast).filter(filter).toList();
  }

  static boolean sameFacts(Asset a, Asset b) {
    return a.history().equals(b.history())
        && Records.same(a.attributes(), b.attributes())
        && a.charset().equals(b.charset())
        && a.isExecutable() == b.isExecutable()
        && a.file().equals(b.file());
  }

  /** {@code now} gives the present answer. */
  String describeChange(Graph graph, Supplier<@Nullable Object> now) {
    Object key = question.key();
    if (question.kind() == Question.Kind.PATHS
        && answer instanceof List<?> old
        && now.get() instanceof List<?> fresh) {
      Set<?> before = new HashSet<>(old);
      Set<?> after = new HashSet<>(fresh);
      return Stream.concat(
              fresh.stream().filter(path -> !before.contains(path)).map(path -> path + " appeared"),
              old.stream().filter(path -> !after.contains(path)).map(path -> path + " is gone"))
          .findFirst()
          .orElse("what matches " + key + " changed");
    }
    return switch (question.kind()) {
      case ASSET, ORIGIN -> key + (answer == null ? " appeared" : " changed");
      case EXISTS -> key + (Boolean.TRUE.equals(answer) ? " is gone" : " appeared");
      case PATHS, ASSETS, FACTS -> "what matches " + key + " changed";
      case FILE, STAMP, ENTRY, TYPE, SURROUNDINGS -> key + " changed";
      case PLACE -> "its saved result is that of another folder";
      case RESULT -> "the result of " + key + " changed";
      case QUERY ->
          "the result of \"" + (graph.rule(question).name + " " + key).strip() + "\" changed";
    };
  }
}
