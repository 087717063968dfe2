package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.Preview;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Passes each event to all listeners, and keeps their exceptions away from the pipeline. */
final class Listeners implements Listener, Preview {
  private final List<Listener> all = new CopyOnWriteArrayList<>();

  void add(Listener listener) {
    all.add(listener);
  }

  private void each(Consumer<Listener> event) {
    for (Listener listener : all) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        System.getLogger(Pipeline.class.getName())
            .log(System.Logger.Level.WARNING, "A listener failed", e);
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
    each(listener -> listener.notice(message));
  }

  @Override
  public void beforeWrite() {
    each(Listener::beforeWrite);
  }

  @Override
  public void waveFinished(Wave wave) {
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
