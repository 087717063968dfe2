package dev.assetline.web.internal.tools;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.PathLock;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Unpacks the compilers from their jars, once for each user. */
public final class Executables {

  private final List<Path> caches;
  private final String os;
  private final String arch;

  /** Extracts an archive. */
  public interface Unpacker {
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
          // Windows on ARM runs x64 programs, and not every compiler has a build for it.
          case "aarch64" -> os.equals("win32") ? "x64" : "arm64";
          default -> osArch;
        };
  }

  /** Unpacks into the user's cache folder, or else into {@code fallback}. */
  public static Executables forThisMachine(Path fallback) {
    Path user = userCache();
    List<Path> caches = user == null ? List.of(fallback) : List.of(user, fallback);
    return new Executables(caches, System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  /**
   * Our folder in the user's cache, which no other user can enter; null for a user without a home.
   */
  public static @Nullable Path userCache() {
    return userCache(System.getenv());
  }

  public static @Nullable Path userCache(Map<String, String> variables) {
    String xdg = variables.get("XDG_CACHE_HOME");
    File cache =
        xdg == null || xdg.isBlank()
            ? new File(System.getProperty("user.home"), ".cache")
            : new File(xdg);
    // Such a user has "?" for one.
    Path own = cache.isAbsolute() ? cache.toPath().resolve("assetline") : null;
    try {
      if (own != null) {
        Folders.createPrivate(own);
      }
    } catch (IOException readOnly) {
      // What is there can still be read.
    }
    return own;
  }

  /** The jar or the folder that a class was loaded from. */
  public static Path codeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The system in npm's words: "linux", "darwin" or "win32". */
  public String os() {
    return os;
  }

  /** The processor in npm's words: "x64" or "arm64". */
  public String arch() {
    return arch;
  }

  /**
   * The path of an executable, which is unpacked if need be.
   *
   * @param name the folder for this compiler, version and platform
   * @param resource the archive on the class path
   * @param file the executable's path in that folder
   */
  public Path unpacked(String name, String resource, String file, String cure, Unpacker unpacker) {
    return unpacked(
        name,
        file,
        cure,
        folder -> {
          try (InputStream in = Executables.class.getClassLoader().getResourceAsStream(resource)) {
            if (in == null) {
              throw Breakdown.of(
                  Breakdown.Kind.LACK,
                  Diagnostic.error("No compiler " + name + " is bundled for this platform.")
                      .withCure(cure));
            }
            unpacker.unpack(in, folder);
          }
        });
  }

  /** The same for a folder that is filled in any other way. */
  public Path unpacked(String name, String file, String cure, Folders.Filler filler) {
    String trouble = "";
    for (Path cache : caches) {
      Path executable = cache.resolve(name).resolve(file);
      try {
        if (!Files.isRegularFile(executable)) {
          unpack(cache, name, executable, filler);
        }
        if (Files.isExecutable(executable)) {
          return executable;
        }
        trouble = executable + " may not be run";
      } catch (IOException e) {
        trouble = FileErrors.reason(e);
      }
    }
    throw Breakdown.of(
        Breakdown.Kind.LACK,
        Diagnostic.error("Cannot unpack " + name + ": " + trouble + ".").withCure(cure));
  }

  private static void unpack(Path cache, String name, Path executable, Folders.Filler filler)
      throws IOException {
    try (PathLock unused =
        PathLock.acquire(cache.resolve(name + ".lock"), "unpacking", who -> {})) {
      if (!Files.isRegularFile(executable)) {
        Folders.createWhole(cache.resolve(name), filler);
      }
    }
  }

  /** This machine as the names of npm's native packages have it, such as "linux-x64". */
  public static String platform() {
    Executables machine =
        new Executables(List.of(), System.getProperty("os.name"), System.getProperty("os.arch"));
    return machine.os + "-" + machine.arch;
  }
}
