package dev.assetline.web.internal.log;

import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.verify.Verdict;
import java.util.List;

/** What is said of the pages that a browser has opened. */
public record VerifyLog(BuildLog log) {
  private static final int MOST_NOTES = 5;

  /** The last verdict is about files, and not about a page. */
  public void report(List<Verdict> verdicts, SiteSettings settings) {

    for (Verdict verdict : verdicts) {
      String line =
          verdict.page() + (verdict.bytes() > 0 ? " (" + Weights.size(verdict.bytes()) + ")" : "");
      if (verdict.errors().isEmpty()) {
        log.info(line + ": ok");
      } else {
        log.error(line + ": " + BuildLog.count(verdict.errors().size(), "fault"));
      }
      log.report(
          verdict.findings().stream().filter(finding -> !finding.isError()).toList(),
          verdict.errors());
      verdict.notes().stream().limit(MOST_NOTES).forEach(note -> log.info("  " + note + "."));
      if (!verdict.errors().isEmpty() && verdict.screenshot() != null) {
        log.info(log.shorten("  Its screenshot is " + verdict.screenshot()));
      }
    }
    if (verdicts.size() == 1) {
      log.warn(
          "The site has no page but templates, so none was opened. Start the application, and name it in <url>.");
    } else {
      log.info(
          log.shorten(
              "Opened "
                  + BuildLog.count(verdicts.size() - 1, "page")
                  + ". The screenshots are in "
                  + settings.work().resolve("screenshots")));
    }
  }
}
