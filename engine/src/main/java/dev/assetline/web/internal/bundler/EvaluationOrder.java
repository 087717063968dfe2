package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Diagnostic;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps modules running in the order of their imports. esbuild runs a shared chunk before all else
 * in an entry, even before a file that the entry imports first. But a module that anything {@code
 * require}s is wrapped in a function, which is called where the import stands. So each module
 * requires itself, in code that never runs and is dropped.
 *
 * @param except the modules that cannot be wrapped, since they wait for a top-level {@code await}
 */
record EvaluationOrder(boolean kept, Set<String> except) {
  /** For a build that has no shared chunk, and so is in order as it is. */
  static final EvaluationOrder NATURAL = new EvaluationOrder(false, Set.of());

  static final EvaluationOrder KEPT = new EvaluationOrder(true, Set.of());

  /** The import by which a module names itself. */
  static final String SELF = "assetline:self";

  /** What to add at the end of a module. */
  String addition(String path) {
    return kept && !except.contains(path)
        ? "\nfunction __keepOrder(){require(\"" + SELF + "\")}"
        : "";
  }

  /** The order for another attempt, if this one failed for what cannot be wrapped; else null. */
  @Nullable EvaluationOrder after(Builds.Attempt attempt) {
    Set<String> waiting = new HashSet<>(except);
    for (Diagnostic message : attempt.result().messages()) {
      if (message.sourceLine().contains(SELF) && message.message().contains("top-level await")) {
        waiting.add(attempt.files().trace(message).file());
      }
    }
    return waiting.size() > except.size() ? new EvaluationOrder(true, waiting) : null;
  }
}
