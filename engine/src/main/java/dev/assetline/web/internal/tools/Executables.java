package dev.assetline.web.internal.tools;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.PathLock;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Unpacks the compilers from their jars, once for each user. */
public final class Executables {
  private static final String SASS_VERSION = "1.94.2";
  private static final String SASS_ARCHIVES = "de/larsgrefer/sass/embedded/bundled/dart-sass-";

  private final List<Path> caches;
  private final String os;
  private final String arch;

  private interface Unpacker {
    void unpack(InputStream archive, Path folder) throws IOException;
  }

  /** Uses the first of the {@code caches} that can be written and run from. */
  public Executables(List<Path> caches, String osName, String osArch) {
    this.caches = caches;
    String name = osName.toLowerCase(Locale.ROOT);
    this.os = name.startsWith("mac") ? "darwin" : name.startsWith("windows") ? "win32" : name;
    this.arch =
        switch (osArch) {
          case "amd64", "x86_64" -> "x64";
          case "aarch64" -> "arm64";
          default -> osArch;
        };
  }

  List<String> esbuild() {
    String platform = os + "-" + arch;
    String file = os.equals("win32") ? "esbuild.exe" : "bin/esbuild";
    String resource = "META-INF/resources/_static/" + platform + "/" + Esbuild.VERSION + "/" + file;
    Path executable =
        unpacked(
            "esbuild-" + Esbuild.VERSION + "-" + platform,
            resource,
            file,
            "Install esbuild " + Esbuild.VERSION + " and name it in <esbuildExecutable>.",
            (in, folder) -> Archives.extract(in, folder, file));
    return List.of(executable.toString());
  }

  List<String> sass() {
    boolean windows = os.equals("win32");
    // Windows on ARM runs the x64 build.
    String platform = windows ? "windows-x64" : (os.equals("darwin") ? "macos" : os) + "-" + arch;
    if (os.equals("linux") && Files.exists(Path.of("/etc/alpine-release"))) {
      platform += "-musl";
    }
    Path dart =
        unpacked(
            "dart-sass-" + SASS_VERSION + "-" + platform,
            SASS_ARCHIVES + platform + (windows ? ".zip" : ".tar.gz"),
            windows ? "dart-sass/src/dart.exe" : "dart-sass/src/dart",
            "Install Dart Sass 1.63 or later and name it in <sassExecutable>.",
            windows ? Archives::unzip : Archives::untar);
    return List.of(dart.toString(), dart.resolveSibling("sass.snapshot").toString());
  }

  private Path unpacked(String name, String resource, String file, String cure, Unpacker unpacker) {
    String trouble = "";
    for (Path cache : caches) {
      Path executable = cache.resolve(name).resolve(file);
      try {
        if (!Files.exists(executable)) {
          URL archive = Executables.class.getClassLoader().getResource(resource);
          if (archive == null) {
            throw new AssetException(
                Diagnostic.error("No compiler " + name + " is bundled for this platform.")
                    .withCure(cure));
          }
          unpack(archive, cache, name, executable, unpacker);
        }
        if (Files.isExecutable(executable)) {
          return executable;
        }
        trouble = executable + " may not be run";
      } catch (IOException e) {
        trouble = FileErrors.reason(e);
      }
    }
    throw new AssetException(
        Diagnostic.error("Cannot unpack " + name + ": " + trouble + ".").withCure(cure));
  }

  private static void unpack(URL archive, Path cache, String name, Path executable, Unpacker how)
      throws IOException {
    try (PathLock unused =
        PathLock.acquire(cache.resolve(name + ".lock"), "unpacking", who -> {})) {
      if (!Files.exists(executable)) {
        Folders.createWhole(
            cache.resolve(name),
            folder -> {
              try (InputStream in = archive.openStream()) {
                how.unpack(in, folder);
              }
            });
      }
    }
  }
}
