package dev.assetline.web.internal.tools;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts a compiler on first use, and again after it has died. */
final class Launcher implements AutoCloseable {
  private final String name;
  private final Supplier<List<String>> executable;
  private final String argument;
  private final Duration timeout;
  private final Service.Protocol protocol;
  private @Nullable Service service;

  Launcher(
      String name,
      Supplier<List<String>> executable,
      String argument,
      Duration timeout,
      Service.Protocol protocol) {
    this.name = name;
    this.executable = executable;
    this.argument = argument;
    this.timeout = timeout;
    this.protocol = protocol;
  }

  synchronized Service service() throws InterruptedException {
    if (service == null || !service.isAlive()) {
      close();
      List<String> command = new ArrayList<>(executable.get());
      command.add(argument);
      service = Service.start(name, command, timeout, protocol);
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
