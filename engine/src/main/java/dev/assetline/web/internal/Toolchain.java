package dev.assetline.web.internal;

import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.Sass;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The compilers and libraries of one site. None is touched until a job needs it. */
final class Toolchain implements AutoCloseable {
  private final SiteSettings settings;
  private @Nullable Esbuild esbuild;
  private @Nullable Sass sass;
  private @Nullable Libraries libraries;

  Toolchain(SiteSettings settings) {
    this.settings = settings;
  }

  SiteSettings settings() {
    return settings;
  }

  synchronized Esbuild esbuild() {
    if (esbuild == null) {
      esbuild =
          new Esbuild(
              executables(), settings.esbuildExecutable, settings.compilerTimeout, !settings.warm);
    }
    return esbuild;
  }

  synchronized Sass sass() {
    if (sass == null) {
      sass = new Sass(executables(), settings.sassExecutable, settings.compilerTimeout);
    }
    return sass;
  }

  synchronized Libraries libraries() {
    if (libraries == null) {
      String id = Hashes.sha256(SiteSettings.describe(settings.libraries)).substring(0, 10);
      libraries = new Libraries(settings.libraries, settings.work.resolve("libraries-" + id));
    }
    return libraries;
  }

  private Executables executables() {
    List<Path> caches = new ArrayList<>();
    String xdg = System.getenv("XDG_CACHE_HOME");
    File cache =
        xdg == null || xdg.isBlank()
            ? new File(System.getProperty("user.home"), ".cache")
            : new File(xdg);
    // A user without a home has "?" for one.
    if (cache.isAbsolute()) {
      caches.add(cache.toPath().resolve("assetline"));
    }
    caches.add(settings.work.resolve("compilers"));
    return new Executables(caches, System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  @Override
  public synchronized void close() {
    if (esbuild != null) {
      esbuild.close();
    }
    if (sass != null) {
      sass.close();
    }
    if (libraries != null) {
      libraries.close();
    }
  }
}
