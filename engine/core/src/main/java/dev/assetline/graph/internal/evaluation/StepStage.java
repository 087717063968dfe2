package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.sources.EmptyMatches;
import dev.assetline.internal.Globs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps a job for each asset that a step takes, and passes on what those jobs make. */
final class StepStage extends Stage {
  private final Step step;
  private final Rule rule;

  /** The errors of the test that chooses the assets, by path. */
  private final Map<String, Diagnostic> unsorted = new HashMap<>();

  StepStage(Layer before, Layer after, Step step, Rule rule) {
    super(before, after);
    this.step = step;
    this.rule = rule;
  }

  @Override
  boolean consumes(Layer.Entry entry) {
    return step instanceof Step.Generating generating
        ? generating.replaces() != null && generating.replaces().test(entry.path())
        : rule.nodes.containsKey(entry.path());
  }

  @Override
  void produce(Evaluator evaluator) throws InterruptedException {
    if (step instanceof Step.Transforming transforming) {
      assignJobs(transforming, evaluator);
    } else if (step instanceof Step.Generating generating && rule.nodes.isEmpty()) {
      add("", generating.work());
    }
    List<Node> pending = new ArrayList<>(rule.pending);
    // By path, so that the order in which jobs start is the same in each build.
    pending.sort((a, b) -> a.path().compareTo(b.path()));
    evaluator.settle(pending);
    for (Node node : pending) {
      replaceOutputs(node, outputs(node));
    }
    rule.pending.clear();
  }

  private Node add(String key, Work work) {
    Node node = rule.create(key, work);
    rule.nodes.put(key, node);
    rule.pending.add(node);
    return node;
  }

  private void assignJobs(Step.Transforming transforming, Evaluator evaluator) {
    Set<String> paths = new HashSet<>(before.unseen);
    paths.addAll(
        transforming.test() instanceof Step.StableTest ? unsorted.keySet() : before.paths());
    for (String path : paths) {
      assignJob(path, transforming, evaluator);
    }
    // What is left of an earlier build's memos is for assets that have gone since.
    for (Memo memo : rule.spare.values()) {
      announceRemoval(requireNonNull(memo.input()), transforming, evaluator);
    }
    rule.spare.clear();
    for (Diagnostic error : unsorted.values()) {
      evaluator.findings.add(error);
    }
    String glob = transforming.glob();
    if (Globs.hasBraces(glob) && before.list(glob).isEmpty()) {
      evaluator.findings.add(EmptyMatches.braces(glob).from(rule.name, ""));
    }
  }

  private void assignJob(String path, Step.Transforming transforming, Evaluator evaluator) {
    Asset asset = before.asset(path);
    Work work = null;
    boolean changed = unsorted.remove(path) != null || before.unseen.contains(path);
    try {
      work = asset == null ? null : transforming.workFor(asset);
    } catch (RuntimeException e) {
      unsorted.put(path, placed(e, path, evaluator));
      // A job that fails without a word keeps the asset from later stages, and from other jobs.
      work =
          (subject, recorder) -> {
            throw new DependencyFailure();
          };
    }
    Node node = rule.nodes.get(path);
    if (!changed && work == (node == null ? null : node.work)) {
      return;
    }
    touch(path);
    evaluator.dependents.invalidate(rule.question(path));
    if (work != null) {
      node = node == null ? add(path, work) : node;
      node.distrusted |= node.work != work;
      node.work = work;
      node.input = asset;
      evaluator.dependents.invalidate(node);
    } else if (node != null) {
      replaceOutputs(node, List.of());
      evaluator.dependents.remove(node);
      announceRemoval(requireNonNull(node.input), transforming, evaluator);
    }
  }

  private void announceRemoval(Asset gone, Step.Transforming transforming, Evaluator evaluator) {
    Layer.Entry entry = before.entry(gone.path());
    try {
      if (entry == null || entry.asset() != null) {
        (transforming.otherwise() == null
                ? transforming.chosen()
                : requireNonNull(transforming.workFor(gone)))
            .removed(gone);
      }
    } catch (RuntimeException e) {
      evaluator.findings.add(placed(e, gone.path(), evaluator));
    }
  }

  private Diagnostic placed(RuntimeException e, String path, Evaluator evaluator) {
    return Recorder.place(evaluator.findings.explain(e), before, rule.name, path);
  }

  private List<Layer.Entry> outputs(Node node) {
    Memo memo = requireNonNull(node.memo);
    Asset input = node.input;
    List<Layer.Entry> outputs = new ArrayList<>(1 + memo.emitted().size());
    if (input != null && memo.value() instanceof Asset result) {
      outputs.add(Layer.Entry.of(result, requireNonNull(before.entry(input.path())).owner()));
    } else if (input != null && memo.failed()) {
      outputs.add(Layer.Entry.unknown(input.path()));
    }
    // An asset that replaces its source is no copy of it.
    String owner =
        memo.emitted().isEmpty()
                || (step instanceof Step.Generating generating && generating.replaces() != null)
            ? null
            : "what the step \""
                + rule.name
                + "\" makes"
                + (input == null ? "" : " from " + input.originalPath());
    for (Asset emitted : memo.emitted()) {
      outputs.add(Layer.Entry.of(emitted, owner));
    }
    return outputs;
  }

  private void replaceOutputs(Node node, List<Layer.Entry> outputs) {
    for (Layer.Entry entry : node.outputs) {
      withdraw(entry);
    }
    for (Layer.Entry entry : outputs) {
      add(entry);
    }
    node.outputs = outputs;
  }
}
