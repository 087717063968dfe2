package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Globs;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An index from each question to the jobs that have asked it. So a change finds the jobs that it
 * concerns, and a query that nobody asks any more is noticed. Only the wave's own thread uses it.
 */
final class Dependents {
  private final Graph graph;
  private final Map<Question, Set<Node>> askers = new HashMap<>();

  /**
   * By layer, the questions that no single path stands for: globs, and files with their digests.
   */
  private final Map<Integer, Set<Question>> broad = new HashMap<>();

  /** The jobs that have failed or have something to say. */
  private final Set<Node> remarkable = new HashSet<>();

  private final Set<Node> perhapsUnused = new HashSet<>();

  /** A single build never looks up who has read a file, and so does not index that. */
  private boolean indexingFiles;

  Dependents(Graph graph) {
    this.graph = graph;
  }

  /** Called before each wave but the first. */
  void prepareForChanges(List<Rule> rules) {
    for (Rule rule : indexingFiles ? List.<Rule>of() : rules) {
      indexingFiles = true;
      for (Node node : rule.nodes.values()) {
        index(node, true);
      }
    }
    // A failure may have had a passing cause, such as a compiler that died.
    for (Node node : remarkable) {
      if (requireNonNull(node.indexed).failed()) {
        invalidate(node);
      }
    }
  }

  /** Has the next wave check a job, and all that need it. */
  void invalidate(Node first) {
    for (Deque<Node> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
      Node node = open.remove();
      if (!node.rule.isQuery() || node.rule.urgent) {
        node.rule.pending.add(node);
      }
      if (node.current) {
        node.current = false;
        open.addAll(askers.getOrDefault(node.rule.question(node.key), Set.of()));
      }
    }
  }

  void invalidate(Question question) {
    for (Node node : askers.getOrDefault(question, Set.of())) {
      invalidate(node);
    }
  }

  /** Invalidates the readers of a layer that has changed, and of outside files that have. */
  void invalidate(Layer layer, List<Layer.Change> changes, Findings findings) {
    for (Layer.Change change : indexingFiles ? changes : List.<Layer.Change>of()) {
      invalidate(new Question(Question.Kind.ASSET, layer.id, change.path()));
      if (change.changesListings()) {
        invalidate(new Question(Question.Kind.EXISTS, layer.id, change.path()));
      }
      for (Layer.Entry entry : Arrays.asList(change.before(), change.now())) {
        if (entry != null && entry.asset() != null) {
          invalidate(new Question(Question.Kind.ORIGIN, layer.id, entry.asset().originalPath()));
        }
      }
    }
    for (Question question : broad.getOrDefault(layer.id, Set.of())) {
      if (question.key() instanceof List<?> seen
          ? !isStill(question.kind(), seen, findings)
          : concerns(question, changes)) {
        invalidate(question);
      }
    }
  }

  private static boolean isStill(Question.Kind kind, List<?> fileAndDigest, Findings findings) {
    try {
      return findings.look(kind, (String) fileAndDigest.get(0)).equals(fileAndDigest.get(1));
    } catch (AssetException | UncheckedIOException e) {
      return false; // The jobs meet it again, and report it.
    }
  }

  private static boolean concerns(Question search, List<Layer.Change> changes) {
    Globs glob = Globs.of((String) search.key());
    for (Layer.Change change : changes) {
      Asset before = change.before() == null ? null : change.before().asset();
      Asset now = change.now() == null ? null : change.now().asset();
      if ((before == null
              || now == null
              || search.kind() == Question.Kind.ASSETS
              || (search.kind() == Question.Kind.FACTS && !Read.sameFacts(before, now)))
          && glob.matches(change.path())) {
        return true;
      }
    }
    return false;
  }

  /** Takes note of the jobs that a wave has visited, and drops the queries that nobody needs. */
  @SuppressWarnings("ReferenceEquality") // A memo that holds is the very same.
  void update(Collection<Node> visited) {
    for (Node node : visited) {
      if (node.indexed != node.memo) {
        index(node, false);
        node.indexed = node.memo;
        index(node, true);
      }
      if (node.rule.isQuery()) {
        perhapsUnused.add(node);
      }
    }
    while (!perhapsUnused.isEmpty()) {
      List<Node> candidates = new ArrayList<>(perhapsUnused);
      perhapsUnused.clear();
      for (Node node : candidates) {
        if (!askers.containsKey(node.rule.question(node.key))) {
          remove(node);
          if (node.memo != null && !node.distrusted) {
            node.rule.spare.put(node.key, node.memo);
          }
        }
      }
    }
  }

  void remove(Node node) {
    node.rule.nodes.remove(node.key);
    node.rule.pending.remove(node);
    index(node, false);
    node.indexed = null;
  }

  /** What the jobs that are still needed have said when they last ran. */
  void report(Findings findings) {
    for (Node node : remarkable) {
      for (Diagnostic diagnostic : requireNonNull(node.indexed).diagnostics()) {
        findings.add(diagnostic);
      }
    }
  }

  /** Adds a job's indexed memo, or takes it out. */
  private void index(Node node, boolean add) {
    Memo memo = node.indexed;
    if (memo == null) {
      return;
    }
    if (memo.failed() || !memo.diagnostics().isEmpty()) {
      change(remarkable, node, add);
    }
    for (Read read : memo.reads()) {
      if (indexingFiles || read.question().isOfJob()) {
        index(read, node, add);
      }
    }
  }

  private void index(Read read, Node node, boolean add) {
    Question question = read.question();
    Question.Kind kind = question.kind();
    if (question.isOfDisk()) {
      question =
          new Question(
              kind, question.target(), List.of(question.key(), requireNonNull(read.answer())));
    }
    Set<Node> nodes = askers.get(question);
    if (nodes == null) {
      nodes = new HashSet<>(2);
      askers.put(question, nodes);
    }
    change(nodes, node, add);
    if (nodes.isEmpty()) {
      askers.remove(question);
      Node asked =
          kind == Question.Kind.QUERY ? graph.rule(question).nodes.get(question.key()) : null;
      if (asked != null) {
        perhapsUnused.add(asked);
      }
    }
    switch (kind) {
      case PATHS, ASSETS, FACTS, FILE, STAMP, ENTRY, TYPE ->
          change(
              broad.computeIfAbsent(question.target(), unused -> new HashSet<>()),
              question,
              !nodes.isEmpty());
      default -> {}
    }
  }

  private static <T> void change(Set<T> set, T member, boolean add) {
    if (add) {
      set.add(member);
    } else {
      set.remove(member);
    }
  }
}
