package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Preview;
import dev.assetline.graph.internal.evaluation.Run;
import dev.assetline.graph.internal.waves.Outcome;
import dev.assetline.graph.internal.waves.Waves;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes each event to all listeners, and keeps their exceptions away from the pipeline. */
final class Listeners implements Waves.Observer {
  private final List<Listener> all = new CopyOnWriteArrayList<>();

  private volatile boolean logging;
  private volatile boolean passedOn;
  private Set<String> logged = Set.of();
  private volatile @Nullable Wave latest;
  private volatile NavigableMap<String, Asset> results = Collections.emptyNavigableMap();

  @Nullable Wave latest() {
    return latest;
  }

  /** Those of the last wave that succeeded. */
  NavigableMap<String, Asset> results() {
    return results;
  }

  /** A watch has no caller to return its later waves to, so with no listener they are logged. */
  void logUnheard() {
    logging = true;
  }

  /** The pipeline is a graft, whose errors are those of another too. */
  void passOn() {
    passedOn = true;
  }

  /** The dev server is no listener to speak of: it tells only a browser, if one is open. */
  private boolean isUnheard() {
    return all.stream().allMatch(Preview.class::isInstance);
  }

  private static System.Logger logger() {
    return System.getLogger(Pipeline.class.getName());
  }

  private void log(Wave wave) {
    for (Diagnostic error : wave.errors()) {
      logger().log(System.Logger.Level.ERROR, error::toString, error.cause().orElse(null));
    }
    Set<String> warnings = new LinkedHashSet<>();
    wave.warnings().forEach(warning -> warnings.add(warning.toString()));
    for (String warning : warnings) {
      if (!logged.contains(warning)) {
        logger().log(System.Logger.Level.WARNING, warning);
      }
    }
    logged = warnings;
  }

  void add(Listener listener) {
    all.add(listener);
  }

  private void each(Consumer<Listener> event) {
    for (Listener listener : all) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        logger().log(System.Logger.Level.WARNING, "A listener failed", e);
      }
    }
  }

  @Override
  public void started(Run run) {
    each(listener -> listener.jobStarted(Job.of(run)));
  }

  @Override
  public void finished(Run run, Duration took) {
    each(listener -> listener.jobFinished(Job.of(run), took));
  }

  @Override
  public void notice(String message) {
    if (isUnheard()) {
      logger().log(System.Logger.Level.WARNING, message);
    }
    each(listener -> listener.notice(message));
  }

  @Override
  public void beforeWrite(List<Asset> changed) {
    if (!changed.isEmpty()) {
      eachPreview(listener -> listener.aboutToWrite(changed));
    }
    each(Listener::beforeWrite);
  }

  @Override
  public void finished(Outcome outcome) {
    Wave wave = new Wave(outcome);
    latest = wave;
    if (wave.succeeded()) {
      results = wave.results();
    }
    if (logging && !passedOn && isUnheard()) {
      log(wave);
    }
    for (Diagnostic error : wave.errors()) {
      each(listener -> listener.error(error));
    }
    each(listener -> listener.waveFinished(wave));
  }

  @Override
  public void preview(List<Object> answers) {
    eachPreview(listener -> listener.preview(answers));
  }

  private void eachPreview(Consumer<Preview> event) {
    each(
        listener -> {
          if (listener instanceof Preview preview) {
            event.accept(preview);
          }
        });
  }
}
