package dev.assetline.web.internal.verify;

import dev.assetline.asset.Diagnostic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append(
        "<testsuite name=\"%s\" time=\"%s\" tests=\"%s\" errors=\"0\" skipped=\"0\" failures=\"%s\">\n"
            .formatted(
                escaped(suite),
                seconds(verdicts.stream().map(Verdict::took).reduce(Duration.ZERO, Duration::plus)),
                verdicts.size(),
                verdicts.stream().filter(one -> !one.errors().isEmpty()).count()));
    for (Verdict one : verdicts) {
      xml.append(
          "  <testcase name=\"%s\" classname=\"%s\" time=\"%s\">\n"
              .formatted(escaped(one.page), escaped(suite), seconds(one.took)));
      if (!one.errors().isEmpty()) {
        String all =
            one.errors().stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
        xml.append(
            "    <failure message=\"%s\" type=\"page\">%s</failure>\n"
                .formatted(escaped(one.errors().get(0).message()), escaped(all)));
      }
      List<String> rest = new ArrayList<>(one.notes);
      one.findings.stream()
          .filter(finding -> !finding.isError())
          .forEach(warning -> rest.add(warning.toString()));
      // Jenkins and GitLab show a file that is named so.
      Optional.ofNullable(one.screenshot)
          .ifPresent(file -> rest.add("[[ATTACHMENT|" + file + "]]"));
      xml.append("    <system-out>")
          .append(escaped(String.join("\n", rest)))
          .append("</system-out>\n  </testcase>\n");
    }
    return xml.append("</testsuite>\n").toString();
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
