package dev.assetline.web.internal.tools;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts a compiler on first use, and again after it has died. */
public final class Launcher implements AutoCloseable {
  private final String name;
  private final Supplier<ProcessBuilder> command;
  private final Duration timeout;
  private final Service.Protocol protocol;
  private final String cure;
  private @Nullable Service service;

  /** For a compiler that has a parameter for the user's own executable. */
  public Launcher(
      String name, Supplier<ProcessBuilder> command, Duration timeout, Service.Protocol protocol) {
    this(
        name,
        command,
        timeout,
        protocol,
        "If it cannot run here, name one that can in <"
            + name.toLowerCase(Locale.ROOT)
            + "Executable>.");
  }

  /** {@code cure} is for when the compiler does not start, or dies. */
  Launcher(
      String name,
      Supplier<ProcessBuilder> command,
      Duration timeout,
      Service.Protocol protocol,
      String cure) {
    this.cure = cure;
    this.name = name;
    this.command = command;
    this.timeout = timeout;
    this.protocol = protocol;
  }

  /** The command that runs the user's own executable, or else the bundled one. */
  public static ProcessBuilder command(
      @Nullable Path own, Supplier<List<String>> bundled, String argument) {
    List<String> words = new ArrayList<>(own == null ? bundled.get() : List.of(own.toString()));
    words.add(argument);
    return new ProcessBuilder(words);
  }

  public synchronized Service service() throws InterruptedException {
    if (service == null || !service.isAlive()) {
      close();
      service = Service.start(name, command, timeout, protocol, cure);
    }
    return service;
  }

  @Override
  public synchronized void close() {
    if (service != null) {
      service.close();
      service = null;
    }
  }
}
