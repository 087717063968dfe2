package dev.assetline.web.internal.verify;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.tools.TestReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What was found on one page.
 *
 * @param notes what is worth a mention, and no fault
 * @param screenshot null if there is none
 */
public record Verdict(
    String page,
    List<Diagnostic> findings,
    List<String> notes,
    long bytes,
    Duration took,
    @Nullable Path screenshot) {
  public List<Diagnostic> errors() {
    return findings.stream().filter(Diagnostic::isError).toList();
  }

  /** All in the format of Maven's Failsafe, which CI servers show as tests. */
  public static String asFailsafeReport(String suite, List<Verdict> verdicts) {
    List<TestReport.Case> cases = new ArrayList<>();
    for (Verdict one : verdicts) {
      List<String> rest = new ArrayList<>(one.notes);
      one.findings.stream()
          .filter(finding -> !finding.isError())
          .forEach(warning -> rest.add(warning.toString()));
      // Jenkins and GitLab show a file that is named so.
      Optional.ofNullable(one.screenshot)
          .ifPresent(file -> rest.add("[[ATTACHMENT|" + file + "]]"));
      List<Diagnostic> errors = one.errors();
      cases.add(
          new TestReport.Case(
              suite,
              one.page,
              one.took.toMillis() / 1000.0,
              errors.isEmpty() ? "" : "failure",
              errors.isEmpty() ? "" : errors.get(0).message(),
              errors.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")),
              String.join("\n", rest)));
    }
    return TestReport.of(suite, cases);
  }
}
