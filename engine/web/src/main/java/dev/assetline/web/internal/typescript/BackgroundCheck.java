package dev.assetline.web.internal.typescript;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a check behind a watch, in a pipeline of its own, so that no update waits for it. As a stage
 * of the site's pipeline, this only takes note of the sources.
 */
public final class BackgroundCheck implements Generator, Listener, AutoCloseable {
  private static final String SOURCES = "take the sources";

  private final Pipeline pipeline;
  private volatile List<Asset> sources = List.of();
  private volatile boolean changed;
  private @Nullable Thread starter;

  public BackgroundCheck(String name, Generator check) {
    pipeline =
        Pipeline.builder()
            .generate(SOURCES, context -> sources.forEach(context::emit))
            .generate(name, check)
            .build();
  }

  /** For a check that follows the sources by itself, and so is no stage. */
  public BackgroundCheck(Pipeline check) {
    pipeline = check;
    changed = true;
  }

  /** Its waves have the check's errors. */
  public Pipeline pipeline() {
    return pipeline;
  }

  @Override
  public void generate(Context context) {
    sources = context.readAll("**");
    changed = true;
  }

  @Override
  public synchronized void waveFinished(Wave wave) {
    if (changed && starter == null) {
      starter = new Thread(this::watch, "assetline-check");
      starter.start();
    } else if (changed) {
      pipeline.rerun(SOURCES);
    }
    changed = false;
  }

  private void watch() {
    try {
      pipeline.watch();
    } catch (InterruptedException | IllegalStateException closed) {
      // The watch has ended before the first check has.
    }
  }

  @Override
  public synchronized void close() {
    if (starter != null) {
      starter.interrupt();
      try {
        starter.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    pipeline.close();
  }
}
