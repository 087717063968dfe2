package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.graph.internal.sources.EmptyMatches;
import dev.assetline.internal.Globs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Answers the questions of one running job, and keeps them for its {@link Memo}. */
public final class Recorder {
  private final Evaluator evaluator;
  private final Node node;
  private final Run run;
  private final List<Read> reads = new ArrayList<>();
  private final Map<Question, Read> known = new HashMap<>();
  private final List<Asset> emitted = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private boolean failed;

  Recorder(Evaluator evaluator, Node node, Run run) {
    this.evaluator = evaluator;
    this.node = node;
    this.run = run;
  }

  public Run run() {
    return run;
  }

  /** The assets before the job's stage, or with a name those of a side input. */
  public Layer layer(@Nullable SideInput input) {
    return input == null ? node.rule.home : evaluator.graph.layer(input);
  }

  /** Asks about the assets of a layer, or with {@code FILE} about the disk. */
  public @Nullable Object read(Question.Kind kind, Layer layer, String key) {
    Question question = new Question(kind, layer.id, key);
    boolean first = !known.containsKey(question);
    Object answer = ask(question, 0);
    if (first && answer instanceof List<?> found && found.isEmpty() && Globs.hasBraces(key)) {
      report(EmptyMatches.braces(key));
    }
    return answer;
  }

  /** Depends on the stamp of a path that has been read at some time after {@code since}. */
  public String stamp(String path, Instant since) {
    Question question = new Question(Question.Kind.STAMP, node.rule.home.id, path);
    Read read = known.get(question);
    if (read == null) {
      read = new Read(question, evaluator.findings.stamps().of(path, since), 0, null);
      known.put(question, read);
      reads.add(read);
    }
    return (String) requireNonNull(read.answer());
  }

  public List<Asset> readMatching(Layer layer, Predicate<Asset> test) {
    Question question = new Question(Question.Kind.ASSETS, layer.id, "**");
    Object all = answer(question);
    reads.add(new Read(question, all, 0, test));
    return Read.passing(all, test);
  }

  /** What the step that follows the job's layer makes of an asset. */
  public @Nullable Object result(String path) {
    Rule step = node.rule.home.nextStep;
    return step == null
        ? read(Question.Kind.ASSET, node.rule.home, path)
        : unlessFailed(ask(step.question(path), 0));
  }

  public @Nullable Object ask(Query.Call<?> call) {
    return unlessFailed(ask(question(call), 0));
  }

  /** Asks side by side. An answer is null if its job has failed, which then fails the wave. */
  public List<@Nullable Object> askAll(List<? extends Query.Call<?>> calls) {
    List<Question> questions = new ArrayList<>();
    Set<Question> fresh = new LinkedHashSet<>();
    for (Query.Call<?> call : calls) {
      Question question = question(call);
      questions.add(question);
      if (!known.containsKey(question)) {
        fresh.add(question);
      }
    }
    evaluator.start(node, new ArrayList<>(fresh));
    int together = fresh.size();
    for (Question question : fresh) {
      ask(question, together);
      together = 0;
    }
    List<@Nullable Object> answers = new ArrayList<>();
    for (Question question : questions) {
      Object answer = ask(question, 0);
      answers.add(answer == Read.FAILED ? null : answer);
    }
    return answers;
  }

  private Question question(Query.Call<?> call) {
    Rule rule = evaluator.graph.rule(call.query());
    if (rule.home.id > node.rule.home.id) {
      throw new IllegalStateException(rule.name + " is answered only after " + node.rule.name);
    }
    return rule.question(call.key());
  }

  private @Nullable Object ask(Question question, int together) {
    Read read = known.get(question);
    if (read == null) {
      read = new Read(question, answer(question), together, null);
      known.put(question, read);
      reads.add(read);
    }
    return read.answer();
  }

  /** Failures are noted here, so that a step which swallows the exception cannot pass for good. */
  private @Nullable Object answer(Question question) {
    try {
      return evaluator.answer(node, question);
    } catch (AssetException e) {
      report(e.diagnostic());
      throw new DependencyFailure();
    } catch (DependencyFailure e) {
      failed = true;
      throw e;
    }
  }

  private @Nullable Object unlessFailed(@Nullable Object answer) {
    if (answer == Read.FAILED) {
      failed = true;
      throw new DependencyFailure();
    }
    return answer;
  }

  public void emit(Asset asset) {
    if (node.rule.isQuery()) {
      throw new IllegalStateException("A query has an answer, and emits nothing.");
    }
    emitted.add(asset);
  }

  public void report(Diagnostic diagnostic) {
    boolean aboutKey = diagnostic.file().isEmpty() || diagnostic.file().equals(run.path);
    Layer layer =
        aboutKey && node.key instanceof SideInput.FileKey file
            ? layer(file.input())
            : node.rule.home;
    diagnostics.add(place(diagnostic, layer, run.step, run.path));
    failed |= diagnostic.isError();
  }

  /** Adds the step and the asset, and names the file that the user would open. */
  static Diagnostic place(Diagnostic diagnostic, Layer layer, String step, String path) {
    String file = diagnostic.file().isEmpty() ? path : diagnostic.file();
    Asset asset = layer.asset(file);
    Optional<Path> source = asset == null ? Optional.empty() : asset.file();
    return diagnostic.in(source.isPresent() ? source.get().toString() : file).from(step, path);
  }

  void threw(Throwable thrown) {
    if (!(thrown instanceof DependencyFailure)
        && !(thrown.getCause() instanceof DependencyFailure)) {
      report(evaluator.findings.explain(thrown));
    }
    failed = true;
  }

  /** Whatever else the job has said may be a mere consequence. */
  void brokeDown(Breakdown breakdown) {
    diagnostics.clear();
    report(breakdown.diagnostic());
    failed = true;
  }

  Memo toMemo(@Nullable Object value) {
    return new Memo(
        node.input,
        List.copyOf(reads),
        failed ? null : value,
        failed ? List.of() : List.copyOf(emitted),
        List.copyOf(diagnostics),
        failed);
  }
}
