package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Preview;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Passes each event to all listeners, and keeps their exceptions away from the pipeline. */
final class Listeners implements Listener, Preview {
  private final List<Listener> all = new CopyOnWriteArrayList<>();

  private volatile boolean logging;
  private volatile boolean passedOn;
  private Set<String> logged = Set.of();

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
  public void jobStarted(Job job) {
    each(listener -> listener.jobStarted(job));
  }

  @Override
  public void jobFinished(Job job, Duration took) {
    each(listener -> listener.jobFinished(job, took));
  }

  @Override
  public void notice(String message) {
    if (isUnheard()) {
      logger().log(System.Logger.Level.WARNING, message);
    }
    each(listener -> listener.notice(message));
  }

  @Override
  public void beforeWrite() {
    each(Listener::beforeWrite);
  }

  @Override
  public void waveFinished(Wave wave) {
    if (logging && !passedOn && isUnheard()) {
      log(wave);
    }
    for (Diagnostic error : wave.errors()) {
      each(listener -> listener.error(error));
    }
    each(listener -> listener.waveFinished(wave));
  }

  @Override
  public void preview(List<Asset> changed) {
    eachPreview(listener -> listener.preview(changed));
  }

  @Override
  public void aboutToWrite(List<Asset> changed) {
    eachPreview(listener -> listener.aboutToWrite(changed));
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
