package dev.assetline.web.internal.stages;

import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts the compilers that a first build will need, so that they are ready by the time that the
 * pages are parsed. A later build starts esbuild at the first job that shows code to have changed,
 * and the others only if their jobs must run.
 */
public final class StartCompilers implements Generator, Listener, AutoCloseable {
  private final SiteModel site;
  private final Esbuild esbuild;
  private final Set<String> steps;
  private volatile @Nullable Thread thread;

  private interface Start extends Runnable {
    void attempt() throws InterruptedException;

    @Override
    default void run() {
      try {
        attempt();
      } catch (InterruptedException | RuntimeException e) {
        // The job that needs the compiler meets this again, and reports it.
      }
    }
  }

  /** {@code steps} names those whose job for a script or stylesheet runs only after a change. */
  public StartCompilers(SiteModel site, Esbuild esbuild, Set<String> steps) {
    this.steps = steps;
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public void generate(Context context) {
    if (context.job().reason() == Job.Reason.EMITTED && thread == null) {
      List<String> paths = context.list("**");
      inBackground(() -> start(paths));
    }
  }

  @Override
  public void jobStarted(Job job) {
    if (thread == null && steps.contains(job.step()) && isCode(job.path())) {
      inBackground(this::startEsbuild);
    }
  }

  private boolean isCode(String path) {
    return site.types().isStyle(path) || site.types().isScript(path);
  }

  private synchronized void inBackground(Start start) {
    if (thread == null) {
      Thread starter = new Thread(start, "assetline-start");
      thread = starter;
      starter.start();
    }
  }

  private void start(List<String> paths) throws InterruptedException {
    Set<String> extensions = new HashSet<>();
    for (String path : paths) {
      extensions.add(AssetPaths.type(path));
    }
    boolean code = false;
    for (String extension : extensions) {
      code |= isCode("_." + extension);
    }
    for (Language language : site.types().languages()) {
      // Listing the jars takes a while, so a compiler that needs none goes first.
      if (language.isExpected(extensions, Set.of())
          || language.isExpected(extensions, site.jars().names())) {
        language.start();
      }
    }
    if (code) {
      startEsbuild();
    }
  }

  private void startEsbuild() throws InterruptedException {
    esbuild.start();
    site.jars().createFolders();
  }

  /** Waits, so that nothing starts after the compilers are closed. */
  @Override
  public void close() {
    Thread starter = thread;
    try {
      if (starter != null) {
        starter.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
