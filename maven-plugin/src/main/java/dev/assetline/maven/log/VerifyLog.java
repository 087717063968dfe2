package dev.assetline.maven.log;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.verify.Verdict;
import java.util.List;
import org.apache.maven.plugin.logging.Log;

/** What is said of the pages that a browser has opened. */
public record VerifyLog(MavenModule module) {
  private static final int MOST_NOTES = 5;

  /** The last verdict is about files, and not about a page. */
  public void report(List<Verdict> verdicts, SiteSettings settings) {
    Log log = module.log();
    try (BuildLog problems = new BuildLog(module)) {
      for (Verdict verdict : verdicts) {
        String line =
            verdict.page()
                + (verdict.bytes() > 0 ? " (" + Weights.size(verdict.bytes()) + ")" : "");
        if (verdict.errors().isEmpty()) {
          log.info(line + ": ok");
        } else {
          log.error(line + ": " + BuildLog.count(verdict.errors().size(), "fault"));
        }
        problems.report(
            verdict.findings().stream().filter(finding -> !finding.isError()).toList(),
            verdict.errors());
        verdict.notes().stream().limit(MOST_NOTES).forEach(note -> log.info("  " + note + "."));
        if (!verdict.errors().isEmpty() && verdict.screenshot() != null) {
          log.info(problems.shorten("  Its screenshot is " + verdict.screenshot()));
        }
      }
      if (verdicts.size() == 1) {
        log.warn(
            "The site has no page but templates, so none was opened. Start the application, and name it in <url>.");
      } else {
        log.info(
            problems.shorten(
                "Opened "
                    + BuildLog.count(verdicts.size() - 1, "page")
                    + ". The screenshots are in "
                    + settings.work().resolve("screenshots")));
      }
    }
  }
}
