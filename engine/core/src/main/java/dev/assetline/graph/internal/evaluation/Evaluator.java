package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.Records;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Brings jobs up to date, for one wave. A job that a change may concern is asked its questions
 * again, in their order, and runs only if an answer differs.
 */
final class Evaluator implements AutoCloseable {
  final Graph graph;
  final Graph.Request request;
  final Findings findings;
  final Dependents dependents;
  private final Scheduler scheduler;
  private final Queue<Node> visited = new ConcurrentLinkedQueue<>();

  Evaluator(Graph graph, Dependents dependents, Graph.Request request, Findings findings) {
    this.graph = graph;
    this.dependents = dependents;
    this.request = request;
    this.findings = findings;
    this.scheduler = new Scheduler(this::memoFor, graph.setup());
  }

  /** Makes these jobs current, side by side. */
  void settle(List<Node> nodes) throws InterruptedException {
    scheduler.runAll(nodes);
  }

  /** Starts the jobs behind several questions side by side, and takes part in the work. */
  void start(Node asking, List<Question> questions) {
    List<Node> nodes = new ArrayList<>();
    for (Question question : questions) {
      Node node = node(question);
      if (node != null && !node.current) {
        nodes.add(node);
      }
    }
    scheduler.share(asking, nodes);
  }

  /** The present answer. That of a job which has failed is {@link Read#FAILED}. */
  @Nullable Object answer(Node asking, Question question) {
    if (question.isOfJob()) {
      Node needed = node(question);
      if (needed == null) {
        return graph.rule(question).home.find((String) question.key());
      }
      Memo memo = scheduler.memoOf(asking, needed);
      return memo.failed() ? Read.FAILED : memo.value();
    }
    Layer layer = graph.layer(question);
    String key = (String) question.key();
    return switch (question.kind()) {
      case ASSET -> layer.find(key);
      case EXISTS -> layer.entry(key) != null;
      case PATHS -> layer.list(key);
      case ASSETS, FACTS -> layer.select(key);
      case ORIGIN -> layer.findByOriginalPath(key);
      default -> findings.look(question.kind(), key);
    };
  }

  /** Null for an asset that passes its stage without a job. */
  private @Nullable Node node(Question question) {
    Rule rule = graph.rule(question);
    Node node = rule.nodes.get(question.key());
    if (node != null || rule.answering == null) {
      return node;
    }
    synchronized (rule) {
      node = rule.nodes.get(question.key());
      if (node == null) {
        node = rule.create(question.key(), rule.answering);
        rule.nodes.put(node.key, node);
        visited.add(node);
      }
      return node;
    }
  }

  private Memo memoFor(Node node) {
    visited.add(node);
    Memo old = node.distrusted ? null : node.memo;
    node.depth = 0;
    Run run = whyItRuns(node, old);
    if (run == null) {
      return requireNonNull(old);
    }
    scheduler.requireUncancelled(node);
    node.depth = 0;
    findings.ran(run);
    graph.setup().observer().started(run);
    long start = System.nanoTime();
    Attempt attempt = attempt(node, run);
    if (attempt.crashed()) {
      scheduler.requireUncancelled(node);
      attempt = attempt(node, run);
    }
    graph.setup().observer().finished(run, Duration.ofNanos(System.nanoTime() - start));
    // With the old object, all who have asked see at a glance that nothing has changed.
    boolean same = old != null && node.rule.isQuery() && isSame(old.value(), attempt.value());
    return attempt.recorder().toMemo(same ? requireNonNull(old).value() : attempt.value());
  }

  private record Attempt(Recorder recorder, @Nullable Object value, boolean crashed) {}

  private Attempt attempt(Node node, Run run) {
    Recorder recorder = new Recorder(this, node, run);
    try {
      return new Attempt(
          recorder, node.work.run(node.input != null ? node.input : node.key, recorder), false);
    } catch (Breakdown breakdown) {
      recorder.brokeDown(breakdown);
      return new Attempt(recorder, null, breakdown.kind() == Breakdown.Kind.CRASH);
    } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
      recorder.threw(e);
      return new Attempt(recorder, null, false);
    }
  }

  /** Null if the memo holds. */
  private @Nullable Run whyItRuns(Node node, @Nullable Memo memo) {
    if (memo == null || !isSame(memo.input(), node.input)) {
      Layer.Entry entry = node.input == null ? null : node.rule.home.entry(node.path());
      return new Run(
          node,
          entry == null || entry.owner() != null ? Run.Reason.EMITTED : Run.Reason.READ,
          memo == null ? request.whyNoMemo() : "it changed");
    }
    if (node.isAmong(request.forced())) {
      return new Run(node, Run.Reason.RERUN, "a rerun was asked for");
    }
    Read changed = firstChanged(node, memo.reads());
    if (changed != null) {
      return new Run(
          node,
          Run.Reason.DEPENDENCY_CHANGED,
          changed.describeChange(graph, () -> answer(node, changed.question())));
    }
    return memo.failed() ? new Run(node, Run.Reason.RERUN, "it failed last time") : null;
  }

  /** In the order of reading: a later read may make sense only if the earlier ones hold. */
  private @Nullable Read firstChanged(Node node, List<Read> reads) {
    for (int i = 0; i < reads.size(); i++) {
      Read read = reads.get(i);
      try {
        if (read.together() > 1) {
          List<Question> group = new ArrayList<>();
          for (Read member : reads.subList(i, i + read.together())) {
            group.add(member.question());
          }
          start(node, group);
        }
        if (!read.holdsFor(answer(node, read.question()))) {
          return read;
        }
      } catch (RuntimeException e) {
        return read; // The job meets it again, and reports it.
      }
    }
    return null;
  }

  private static boolean isSame(@Nullable Object a, @Nullable Object b) {
    try {
      return Records.same(a, b);
    } catch (UncheckedIOException unreadable) {
      return false;
    }
  }

  @Override
  public void close() {
    scheduler.close();
    dependents.update(visited);
  }
}
