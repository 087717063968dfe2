package dev.assetline.web.internal.tools;

import java.util.List;
import java.util.Locale;

/** The XML of Maven's Surefire and Failsafe, which CI servers show as tests. */
public final class TestReport {
  private TestReport() {}

  /** One test. Its {@code outcome} is "failure", "error", "skipped", or empty for a pass. */
  public record Case(
      String group,
      String name,
      double seconds,
      String outcome,
      String message,
      String details,
      String output) {}

  public static String of(String suite, List<Case> cases) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append(
        String.format(
            Locale.ROOT,
            "<testsuite name=\"%s\" time=\"%.3f\" tests=\"%s\" errors=\"%s\" skipped=\"%s\" failures=\"%s\">\n",
            escaped(suite),
            cases.stream().mapToDouble(Case::seconds).sum(),
            cases.size(),
            count(cases, "error"),
            count(cases, "skipped"),
            count(cases, "failure")));
    for (Case one : cases) {
      xml.append(
          String.format(
              Locale.ROOT,
              "  <testcase name=\"%s\" classname=\"%s\" time=\"%.3f\">\n",
              escaped(one.name),
              escaped(one.group),
              one.seconds));
      if (one.outcome.equals("skipped")) {
        xml.append("    <skipped/>\n");
      } else if (!one.outcome.isEmpty()) {
        xml.append(
            "    <%s message=\"%s\" type=\"%1$s\">%s</%1$s>\n"
                .formatted(one.outcome, escaped(one.message), escaped(one.details)));
      }
      xml.append("    <system-out>")
          .append(escaped(one.output))
          .append("</system-out>\n  </testcase>\n");
    }
    return xml.append("</testsuite>\n").toString();
  }

  private static long count(List<Case> cases, String outcome) {
    return cases.stream().filter(one -> one.outcome.equals(outcome)).count();
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
