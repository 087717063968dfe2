package dev.assetline.web.internal.log;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.script.ScriptRun;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a build says: progress, problems and a short summary; under -X, why each job ran. */
public final class BuildLog extends TimerTask implements Listener, AutoCloseable {

  private static final long PROGRESS_MILLIS = 3000;
  private static final int JOB_LENGTH = 120;

  /** The start of a path into the cache of libraries, which says nothing to the user. */
  private static final Pattern UNPACKED =
      Pattern.compile("(?:[A-Z]:)?[/\\\\].*" + Jars.UNPACKED + ".");

  private final Host host;
  private final Path root;
  private final Path project;

  private final Set<Job> running = new LinkedHashSet<>();
  private @Nullable Timer timer;
  private long busySince;
  private int done;

  public BuildLog(Host host, Path project) {
    this.host = host;
    this.project = project;
    this.root = host.workingDirectory();
  }

  public void info(String message) {
    host.log(Level.INFO, message);
  }

  public void warn(String message) {
    host.log(Level.WARNING, message);
  }

  public void error(String message) {
    host.log(Level.ERROR, message);
  }

  /** Says which directories are missing, and returns whether there is anything to build. */
  public boolean reportMissing(SiteSettings settings) {
    for (SiteSettings.Source source : settings.sources()) {
      if (!Files.exists(source.directory())) {
        info("No assets in " + source.directory() + ": the directory does not exist.");
      }
    }
    return settings.hasSources();
  }

  @Override
  public synchronized void jobStarted(Job job) {
    // A script tells of its own progress.
    if (timer == null && !job.step().equals(ScriptRun.NAME)) {
      timer = new Timer("assetline-progress", true);
      timer.schedule(this, PROGRESS_MILLIS, PROGRESS_MILLIS);
    }
    if (done == 0 && running.isEmpty()) {
      busySince = System.nanoTime();
    }
    running.add(job);
  }

  @Override
  public synchronized void jobFinished(Job job, Duration took) {
    running.remove(job);
    done++;
    if (host.isVerbose()) {
      host.log(Level.DEBUG, job + ": " + took.toMillis() + " ms, because " + job.explanation());
    }
  }

  @Override
  public synchronized void waveFinished(Wave wave) {
    done = 0;
  }

  @Override
  public synchronized void run() {
    long millis = (System.nanoTime() - busySince) / 1_000_000;
    if ((done > 0 || !running.isEmpty()) && millis >= PROGRESS_MILLIS - 100) {
      // The older jobs may only be waiting for the newest.
      String now = running.stream().reduce((a, b) -> b).map(job -> ", now " + job).orElse("");
      info(
          "Working for "
              + (millis + 500) / 1000
              + " s: "
              + done
              + " jobs done"
              + cut(shorten(UNPACKED.matcher(now).replaceFirst(""))));
    }
  }

  /** A job may be named by a list of hundreds of files. */
  private static String cut(String job) {
    return job.length() <= JOB_LENGTH ? job : job.substring(0, JOB_LENGTH) + "...";
  }

  @Override
  public void notice(String message) {
    if (message.startsWith("Waiting")) {
      info(message);
    } else {
      warn(message);
    }
  }

  public void report(List<Diagnostic> warnings, List<Diagnostic> errors) {
    for (Diagnostic warning : host.isVerbose() ? warnings : Summary.folded(warnings, project)) {
      warn(shorten(warning.toString()));
    }
    for (Diagnostic error : errors) {
      boolean bug = error.cause().isPresent() && !error.step().isEmpty();
      // A user's step goes by the name of its class.
      boolean ours =
          !error.step().contains(".")
              && !(error.cause().orElse(null) instanceof UncheckedIOException);
      String where =
          (ours ? "\n  This is a fault in Assetline, not in your file. Please report it." : "")
              + "\n  In the step "
              + error.step()
              + ". Run with -X for the stack trace.";
      error(shorten(error + (bug ? where : "")));
      if (error.cause().isPresent() && host.isVerbose()) {
        StringWriter trace = new StringWriter();
        error.cause().get().printStackTrace(new PrintWriter(trace));
        host.log(Level.DEBUG, trace.toString());
      }
    }
  }

  /** What a wave that failed has done to the output. */
  public static String damage(Wave wave) {
    int count = wave.written().size() + wave.deleted().size();
    return count == 0
        ? "The output is unchanged"
        : "Writing stopped after "
            + count(count, "file")
            + ", so the output is part old and part new";
  }

  /** A number with its noun, as in "2 files". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** With paths relative to where the user is. */
  public String shorten(String text) {
    return root.getParent() == null ? text : text.replace(root + File.separator, "");
  }

  public void summarize(Wave wave, SiteSettings settings) {
    Path output = settings.output();
    Weights.of(wave.results().values(), settings.purpose().isOptimized() ? settings.work() : null)
        .forEach(this::info);
    for (String remark : Summary.remarks(wave.results())) {
      info(remark);
    }
    String what =
        wave.written().isEmpty() && wave.deleted().isEmpty()
            ? "Up to date: "
            : "Wrote "
                + wave.written().size()
                + (wave.deleted().isEmpty() ? "" : " and deleted " + wave.deleted().size())
                + " in ";
    info(what + shorten(output.toString()) + " (" + wave.duration().toMillis() + " ms)");
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
    }
  }
}
