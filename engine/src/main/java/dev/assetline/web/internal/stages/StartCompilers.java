package dev.assetline.web.internal.stages;

import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Job;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Starts the compilers that a first build will need, so that they are ready by the time that the
 * pages are parsed. A later build starts esbuild at the first job that shows code to have changed,
 * and the others only if their jobs must run.
 */
public final class StartCompilers implements Generator, AutoCloseable {
  private final SiteModel site;
  private final Esbuild esbuild;
  private final AtomicBoolean first = new AtomicBoolean(true);
  private final AtomicBoolean announced = new AtomicBoolean();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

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

  public StartCompilers(SiteModel site, Esbuild esbuild) {
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public void generate(Context context) {
    if (context.job().reason() == Job.Reason.EMITTED && first.getAndSet(false)) {
      List<String> paths = context.list("**");
      inBackground(() -> start(paths));
    }
  }

  /** A stage whose job for a script or stylesheet runs only if esbuild will be needed. */
  public Transform announcing(Transform stage) {
    return (asset, context) -> {
      if (isCode(asset.path()) && !announced.getAndSet(true)) {
        inBackground(this::startEsbuild);
      }
      return stage.apply(asset, context);
    };
  }

  private boolean isCode(String path) {
    return site.types().isStyle(path) || site.types().isScript(path);
  }

  private void inBackground(Start start) {
    Thread starter = new Thread(start, "assetline-start");
    threads.add(starter);
    starter.start();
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
    try {
      for (Thread starter : threads) {
        starter.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
