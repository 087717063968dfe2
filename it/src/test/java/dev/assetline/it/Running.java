package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, and its log. */
final class Running implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 240));

  /** For a JVM that lives for seconds, and shares two cores with others. */
  static final List<String> QUICK_START =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote");

  final Process process;
  private final StringBuilder log = new StringBuilder();
  private final Thread reader = new Thread(this::read);
  private int seen;

  Running(List<String> command, Path dir, Map<String, String> environment) {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(dir.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("MAVEN_") || name.equals("M2_HOME"));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reader.start();
  }

  static Running java(Path dir, String... arguments) {
    List<String> command = new ArrayList<>();
    Collections.addAll(command, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(QUICK_START);
    Collections.addAll(command, arguments);
    return new Running(command, dir, Map.of());
  }

  /** For a server that cannot be told to take any port. */
  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        synchronized (this) {
          // Tests expect paths with forward slashes.
          log.append(line.replace(File.separatorChar, '/')).append('\n');
        }
      }
    } catch (IOException ended) {
      // The log is what has arrived.
    }
  }

  synchronized String log() {
    return log.toString();
  }

  /** Waits for a match after the last one, and returns its last group. */
  String awaitLog(String regex) {
    Pattern pattern = Pattern.compile(regex);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    await()
        .forever()
        .pollInterval(Duration.ofMillis(20))
        .until(
            () ->
                !reader.isAlive()
                    || System.nanoTime() > deadline
                    || pattern.matcher(log()).find(seen));
    Matcher match = pattern.matcher(log());
    if (!match.find(seen)) {
      close();
      throw new AssertionError("No " + regex + " in:\n" + log());
    }
    seen = match.end();
    return match.group(match.groupCount());
  }

  /** The dev server's address. */
  String url() {
    Matcher match = Pattern.compile("Serving \\S+ at (\\S+)").matcher(log());
    assertThat(match.find()).as(log()).isTrue();
    return match.group(1);
  }

  /** Waits for the process to end with this status, and returns its log. */
  String finish(int status) {
    try {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(this::log).isTrue();
      reader.join(PATIENCE.toMillis());
      assertThat(process.exitValue()).as(this::log).isEqualTo(status);
      return log();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      close();
    }
  }

  /** Ends the process alone, as Ctrl-C or as kill -9 does, and requires its children to follow. */
  void stop(boolean forcibly) {
    List<ProcessHandle> children = process.descendants().toList();
    if (forcibly) {
      process.toHandle().destroyForcibly();
    } else {
      process.toHandle().destroy();
    }
    try {
      // A zombie has no command, and stays if nobody adopts it.
      await()
          .atMost(Duration.ofSeconds(30))
          .until(
              () ->
                  !process.isAlive()
                      && children.stream().allMatch(child -> child.info().command().isEmpty()));
    } finally {
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }
}
