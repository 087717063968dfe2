package dev.assetline.web.internal.stages;

import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.Job;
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
 * pages are parsed. A later build starts only those whose jobs must run.
 */
public final class StartCompilers implements Generator, AutoCloseable {
  private final SiteModel site;
  private final Esbuild esbuild;
  private volatile @Nullable Thread thread;

  public StartCompilers(SiteModel site, Esbuild esbuild) {
    this.site = site;
    this.esbuild = esbuild;
  }

  @Override
  public void generate(Context context) {
    if (context.job().reason() == Job.Reason.EMITTED && thread == null) {
      List<String> paths = context.list("**");
      Thread starter = new Thread(() -> start(paths), "assetline-start");
      thread = starter;
      starter.start();
    }
  }

  private void start(List<String> paths) {
    Set<String> extensions = new HashSet<>();
    for (String path : paths) {
      extensions.add(AssetPaths.type(path));
    }
    boolean code = false;
    for (String extension : extensions) {
      code |= site.types().isStyle("_." + extension) || site.types().isScript("_." + extension);
    }
    try {
      for (Language language : site.types().languages()) {
        // Listing the jars takes a while, so a compiler that needs none goes first.
        if (language.isExpected(extensions, Set.of())
            || language.isExpected(extensions, site.jars().names())) {
          language.start();
        }
      }
      if (code) {
        esbuild.start();
        site.jars().createFolders();
      }
    } catch (InterruptedException | RuntimeException e) {
      // The job that needs the compiler meets this again, and reports it.
    }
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
