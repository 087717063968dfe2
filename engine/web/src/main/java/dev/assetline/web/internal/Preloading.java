package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads and verifies a build's classes beside the build, which would otherwise stop for each of
 * some hundreds. That gains a tenth of a build after one edit.
 */
public final class Preloading extends Thread {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Preloading() {
    super("assetline-preloading");
    setDaemon(true);
  }

  /** Later modules, and later builds in the same JVM, have the classes already. */
  public static void begin() {
    if (!STARTED.getAndSet(true)) {
      new Preloading().start();
    }
  }

  @Override
  public void run() {
    try (InputStream list = requireNonNull(Preloading.class.getResourceAsStream("preloaded.txt"))) {
      for (String line : new String(list.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          load(line.strip());
        }
      }
    } catch (IOException | IllegalStateException closed) {
      // Maven has ended, and closed the plugin's jars.
    }
  }

  private static void load(String name) {
    try {
      // Reflection has it verified, but runs none of its code.
      var unused =
          Class.forName(name, false, Preloading.class.getClassLoader()).getDeclaredConstructors();
    } catch (ClassNotFoundException | LinkageError absent) {
      // Another JDK has other classes.
    }
  }
}
