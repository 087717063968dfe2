package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Folders;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One of the project's test scripts. */
public final class TestRun {
  /** The step of the errors that are about the tests themselves, and not about starting them. */
  public static final String STEP = "test";

  private static final String RESULT = "result.json";

  private final ScriptPackage front;
  private final List<String> words;
  private final List<Diagnostic> errors = new ArrayList<>();
  private boolean ran;

  public TestRun(ScriptPackage front, String script) {
    this.front = front;
    this.words = front.words("testScripts", script);
  }

  /**
   * Runs it unless its last pass still holds, writes its report into a folder, and returns the
   * errors.
   */
  public List<Diagnostic> run(Path reports) throws IOException, InterruptedException {
    String name = String.join(" ", words);
    String suite =
        ("assetline." + front.settings().work().getFileName() + "." + name)
            .replaceAll("[^\\w.-]", "_");
    Path file = reports.resolve("TEST-" + suite + ".xml");
    Files.deleteIfExists(file);
    Wave wave;
    try (Pipeline pipeline = Check.pipeline(front, "test " + name, this::start)) {
      wave = pipeline.run();
    }
    if (!wave.succeeded()) {
      return wave.errors();
    }
    Host host = front.services().host();
    if (!ran) {
      host.log(
          Level.INFO,
          "The script "
              + words.get(0)
              + " has passed before, and nothing that it reads has changed. It is not run again.");
    }
    TestCases cases = TestCases.decode(requireNonNull(wave.results().get(RESULT)).text());
    if (!cases.all().isEmpty()) {
      WholeFile.write(
          file, front.settings().work(), false, cases.asSurefireReport(suite).getBytes(UTF_8));
      host.log(errors.isEmpty() ? Level.INFO : Level.ERROR, cases.summary());
    }
    return errors.stream().map(error -> error.from(STEP, "")).toList();
  }

  private Check.Outcome start(Observer observer, Context context)
      throws IOException, InterruptedException {
    ran = true;
    String why = context.job().explanation();
    front
        .services()
        .host()
        .log(
            Level.INFO,
            "Running the script "
                + words.get(0)
                + ", because "
                + (why.startsWith(Check.FAILED) ? "it has failed before" : why));
    PackageManager manager = observer.install();
    Path reports = observer.folder().resolve("reports");
    Folders.delete(reports);
    Map<String, String> variables = observer.begin();
    variables.put("ASSETLINE_REPORTS", Files.createDirectories(reports).toString());
    variables.put("ASSETLINE_RUNNERS", observer.commands().ownScript("runners").toString());
    // Runners take this for the order not to watch, and not to write snapshots.
    variables.put("CI", "true");
    Diagnostic failure = null;
    try {
      observer
          .commands()
          .run("The script " + words.get(0), manager.command(words), front.folder(), variables);
    } catch (AssetException e) {
      failure = e.diagnostic();
    }
    TestCases cases = TestCases.read(reports, front.folder());
    errors.addAll(cases.failures(front.folder()));
    if (errors.isEmpty() && failure != null) {
      errors.add(failure);
      // A CI server goes by the report.
      cases
          .all()
          .add(
              new TestCases.Case(
                  "package.json", words.get(0), TestCases.State.ERROR, failure.message(), 0));
    }
    context.emit(Asset.of(RESULT, cases.encode()));
    return new Check.Outcome(observer.end(UnaryOperator.identity()), errors.isEmpty());
  }
}
