package dev.assetline.web.internal.sass;

import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.Archives;
import dev.assetline.web.internal.tools.Executables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The bundled Dart Sass, for each platform. */
final class DartSass {
  static final String VERSION = "1.94.2";
  private static final String ARCHIVES = "de/larsgrefer/sass/embedded/bundled/dart-sass-";

  private DartSass() {}

  /**
   * The command for the project's own sass-embedded; none if it has no such compiler for this
   * machine.
   */
  static List<String> ofProject(Libraries libraries) {
    String own = Libraries.FOLDER + "sass-embedded/package.json";
    String platform =
        Files.exists(Path.of("/etc/alpine-release"))
            ? Executables.platform().replace("-", "-musl-")
            : Executables.platform();
    String folder =
        libraries.isInstalled(own) ? libraries.dependency(own, "sass-embedded-" + platform) : null;
    String dart = folder + "/dart-sass/src/dart" + (platform.startsWith("win32") ? ".exe" : "");
    if (folder == null || !libraries.exists(folder + "/dart-sass/src/sass.snapshot")) {
      return List.of();
    }
    libraries.file(dart).toFile().setExecutable(true);
    return List.of(
        libraries.file(dart).toString(),
        libraries.file(dart).resolveSibling("sass.snapshot").toString());
  }

  /** The command that runs it, once it is unpacked. */
  static List<String> command(Executables executables) {
    String os = executables.os();
    boolean windows = os.equals("win32");
    String platform =
        os.replace("darwin", "macos").replace("win32", "windows") + "-" + executables.arch();
    if (os.equals("linux") && Files.exists(Path.of("/etc/alpine-release"))) {
      platform += "-musl";
    }
    Path dart =
        executables.unpacked(
            "dart-sass-" + VERSION + "-" + platform,
            ARCHIVES + platform + (windows ? ".zip" : ".tar.gz"),
            windows ? "dart-sass/src/dart.exe" : "dart-sass/src/dart",
            "Install Dart Sass 1.63 or later and name it in <sassExecutable>.",
            windows ? Archives::unzip : Archives::untar);
    return List.of(dart.toString(), dart.resolveSibling("sass.snapshot").toString());
  }
}
