package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.Asset;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One job, from wave to wave. During a wave, the {@link Scheduler} guards its state. */
final class Node {
  final Rule rule;
  final Object key;
  Work work;

  /** Null for a generator or a query. */
  @Nullable Asset input;

  /** Whether its memo is known to hold. */
  volatile boolean current;

  @Nullable Memo memo;

  /** Whether it must run, whatever its memo says. */
  boolean distrusted;

  /** The memo that {@link Dependents} has indexed. */
  @Nullable Memo indexed;

  /** What it adds to the layer after its stage. */
  List<Layer.Entry> outputs = List.of();

  boolean running;

  /** Whether a thread waits for it. */
  boolean wanted;

  @Nullable Node awaited;

  /** How many jobs wait for this one further down its thread's stack. */
  int nesting;

  /** The longest chain of other jobs that it needs. */
  int depth;

  Node(Rule rule, Object key, Work work) {
    this.rule = rule;
    this.key = key;
    this.work = work;
  }

  String path() {
    return key.toString();
  }

  /** Whether {@code Pipeline.rerun} has named it. */
  boolean isAmong(Set<String> pathsAndSteps) {
    return !pathsAndSteps.isEmpty()
        && (pathsAndSteps.contains(rule.name)
            || (input != null && !Collections.disjoint(pathsAndSteps, input.history())));
  }
}
