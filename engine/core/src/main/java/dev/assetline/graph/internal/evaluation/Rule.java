package dev.assetline.graph.internal.evaluation;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The jobs of one step, or of one query. */
final class Rule {
  final int id;
  final String name;

  /** The assets that its jobs read. */
  final Layer home;

  /** The code of a query. A stage chooses that for each of its jobs. */
  final @Nullable Work answering;

  final boolean urgent;
  final Map<Object, Node> nodes = new ConcurrentHashMap<>();

  /** Memos that no job has at present: those of an earlier build, or that nobody asks for. */
  final Map<Object, Memo> spare = new ConcurrentHashMap<>();

  /** The jobs that a change may concern, if they do not wait to be asked for. */
  final Set<Node> pending = new HashSet<>();

  Rule(int id, String name, Layer home, @Nullable Work answering, boolean urgent) {
    this.id = id;
    this.name = name;
    this.home = home;
    this.answering = answering;
    this.urgent = urgent;
  }

  boolean isQuery() {
    return answering != null;
  }

  /** How others ask for the job with this key. */
  Question question(Object key) {
    return new Question(isQuery() ? Question.Kind.QUERY : Question.Kind.RESULT, id, key);
  }

  /** A job that starts from the spare memo for its key, if there is one. */
  Node create(Object key, Work work) {
    Node node = new Node(this, key, work);
    node.memo = spare.remove(key);
    return node;
  }
}
