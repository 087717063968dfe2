package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.sources.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline's stages and queries, with the memos of their jobs. Each wave passes what has changed
 * through the stages. In a first wave, that is everything.
 */
public final class Graph {
  private final Setup setup;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Stage> stages = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<SourceTree> trees = new ArrayList<>();
  private final Map<Query<?, ?>, Rule> queries = new HashMap<>();
  private final Map<String, Layer> sideInputs = new HashMap<>();
  private final Dependents dependents = new Dependents(this);

  /** The layer after the last stage that was added. */
  private Layer last = newLayer();

  private boolean evaluated;
  private @Nullable Runnable rest;

  /**
   * What all waves of a pipeline share.
   *
   * @param closed whether the pipeline is, so that nobody needs to wait for its jobs
   */
  public record Setup(Run.Observer observer, int threads, BooleanSupplier closed) {}

  /**
   * What one wave is asked for.
   *
   * @param hidden the paths at which the inputs' files stay out
   * @param forced the asset paths and step names whose jobs must run
   * @param whyNoMemo says why a job has no memo
   * @param preview takes the new answers to urgent queries, before the wave goes on
   */
  public record Request(
      Set<String> hidden, Set<String> forced, String whyNoMemo, Preview preview) {}

  /** Takes answers before their wave has ended. */
  public interface Preview {
    void show(List<Object> answers) throws InterruptedException;
  }

  public Graph(Setup setup) {
    this.setup = setup;
  }

  public void addFiles(SourceTree tree) {
    trees.add(tree);
    add(new FileStage(last, newLayer(), tree));
  }

  public void addGraft(String prefix, GraftStage.Supply supply) {
    add(new GraftStage(last, newLayer(), prefix, supply));
  }

  public void addStep(Step step) {
    Rule rule = newRule(step.name(), null, false);
    last.nextStep = step instanceof Step.Transforming ? rule : null;
    add(new StepStage(last, newLayer(), step, rule));
  }

  /** Its jobs read the assets as they are at this point, and any later job may ask for them. */
  public void addQuery(Query<?, ?> query, Work answering) {
    queries.put(query, newRule(query.name(), answering, query.isUrgent()));
  }

  /** Makes a side input of the stages so far. The next one starts from no assets again. */
  public void endSideInput(SideInput input) {
    sideInputs.put(input.name(), last);
    last = newLayer();
  }

  /** Takes the code that adds the last stages, and runs it when those are first needed. */
  public void finishLater(Runnable adding) {
    rest = adding;
  }

  private synchronized void finish() {
    if (rest != null) {
      rest.run();
      rest = null;
    }
  }

  private void add(Stage stage) {
    stages.add(stage);
    last = stage.after;
  }

  private Layer newLayer() {
    layers.add(new Layer(layers.size()));
    return layers.get(layers.size() - 1);
  }

  private Rule newRule(String name, @Nullable Work answering, boolean urgent) {
    rules.add(new Rule(rules.size(), name, last, answering, urgent));
    return rules.get(rules.size() - 1);
  }

  Setup setup() {
    return setup;
  }

  Layer layer(Question question) {
    return layers.get(question.target());
  }

  Layer layer(SideInput input) {
    return requireNonNull(sideInputs.get(input.name()), input.name());
  }

  Rule rule(Question question) {
    return rules.get(question.target());
  }

  Rule rule(Query<?, ?> query) {
    return requireNonNull(queries.get(query), query.name());
  }

  public List<SourceTree> trees() {
    return trees;
  }

  public boolean isUrgent() {
    finish();
    return rules.stream().anyMatch(rule -> rule.urgent);
  }

  /** The name of a step or query, by its place among the {@link #memos}. */
  public String ruleName(int rule) {
    return rules.get(rule).name;
  }

  /** Differs for graphs whose memos number their layers and rules differently. */
  public String shape() {
    StringBuilder shape = new StringBuilder();
    for (Rule rule : rules) {
      shape.append(rule.home.id).append(' ').append(rule.name).append('\n');
    }
    return shape.toString();
  }

  /** For each step and query, the memos by their jobs' keys. */
  public List<Map<Object, Memo>> memos() {
    finish();
    List<Map<Object, Memo>> all = new ArrayList<>();
    for (Rule rule : rules) {
      Map<Object, Memo> memos = new HashMap<>(rule.spare);
      for (Node node : rule.nodes.values()) {
        if (node.memo != null && !node.distrusted) {
          memos.put(node.key, node.memo);
        }
      }
      all.add(memos);
    }
    return all;
  }

  public int memoCount() {
    int count = 0;
    for (Rule rule : rules) {
      count += rule.nodes.size() + rule.spare.size();
    }
    return count;
  }

  /**
   * Takes the memos of an earlier build. Each counts only if its questions get the same answers.
   */
  public void restore(List<Map<Object, Memo>> memos) {
    for (Rule rule : rules) {
      rule.spare.putAll(memos.get(rule.id));
    }
  }

  /** Gives up every memo, for when one of them has proved wrong. */
  public void forget() {
    for (Rule rule : rules) {
      rule.spare.clear();
      for (Node node : rule.nodes.values()) {
        node.distrusted = true;
        dependents.invalidate(node);
      }
    }
  }

  /** Brings every layer up to date. What there is to say goes to the findings. */
  public void evaluate(Request request, Findings findings) throws InterruptedException {
    finish();
    if (evaluated) {
      dependents.prepareForChanges(rules);
    }
    evaluated = true;
    for (Rule rule : request.forced().isEmpty() ? List.<Rule>of() : rules) {
      for (Node node : rule.nodes.values()) {
        if (node.isAmong(request.forced())) {
          dependents.invalidate(node);
        }
      }
    }
    try (Evaluator evaluator = new Evaluator(this, dependents, request, findings)) {
      for (Stage stage : stages) {
        stage.produce(evaluator);
        dependents.invalidate(stage.after, stage.commit(findings), findings);
        preview(stage.after, evaluator);
      }
    }
    dependents.report(findings);
    // An error may hide what is needed, and its cure should not have to compile that again.
    for (Rule rule : findings.failed() ? List.<Rule>of() : rules) {
      rule.spare.clear();
    }
  }

  /** Shows the urgent answers that a layer's change concerns, unless one of them is gone. */
  private void preview(Layer layer, Evaluator evaluator) throws InterruptedException {
    for (Rule rule : rules) {
      if (rule.urgent && rule.home == layer && !rule.pending.isEmpty()) {
        List<Node> nodes = new ArrayList<>(rule.pending);
        evaluator.settle(nodes);
        rule.pending.clear();
        List<Object> answers = new ArrayList<>();
        for (Node node : nodes) {
          Optional.ofNullable(requireNonNull(node.memo).value()).ifPresent(answers::add);
        }
        if (answers.size() == nodes.size()) {
          evaluator.request.preview().show(answers);
        }
      }
    }
  }

  /** The paths at which the results have changed since the last call. */
  public Set<String> takeChanges() {
    Set<String> paths = new HashSet<>(last.unseen);
    last.unseen.clear();
    return paths;
  }

  public @Nullable Asset result(String path) {
    return last.asset(path);
  }
}
