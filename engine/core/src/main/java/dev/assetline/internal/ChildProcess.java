package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** A process that ends with its {@link #close} or with this JVM, and whose last words are kept. */
public final class ChildProcess implements AutoCloseable {
  private static final int KEPT_ERROR_BYTES = 4096;
  private static final int BUSY_ATTEMPTS = 50;

  private final Process process;
  private final Thread hook = new Thread(this::kill, "assetline-kill");
  private final Thread errorReader;
  private byte[] lastErrors = new byte[0];
  private volatile boolean endsWithInput;

  private ChildProcess(Process process) {
    this.process = process;
    this.errorReader = inBackground(this::readErrors);
  }

  public static ChildProcess start(ProcessBuilder builder) throws IOException {
    builder.command(builder.command().stream().map(ChildProcess::forSystem).toList());
    if (builder.directory() != null) {
      builder.directory(new File(forSystem(builder.directory().getPath())));
    }
    ChildProcess child = new ChildProcess(builder.start());
    try {
      Runtime.getRuntime().addShutdownHook(child.hook);
    } catch (IllegalStateException shuttingDown) {
      child.kill();
    }
    return child;
  }

  /** For a process that tidies up when its input ends, and gets a moment for that. */
  public static ChildProcess startSupervisor(ProcessBuilder builder) throws IOException {
    ChildProcess child = start(builder);
    child.endsWithInput = true;
    return child;
  }

  /** A process that another thread forks holds a just-unpacked program open for a moment. */
  public static ChildProcess startPatiently(Supplier<ProcessBuilder> command)
      throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        return start(command.get());
      } catch (IOException e) {
        if (attempt == BUSY_ATTEMPTS || !String.valueOf(e.getMessage()).contains("busy")) {
          throw e;
        }
        Thread.sleep(10);
      }
    }
  }

  /** On Unix, Java 17 encodes a command in the default charset instead of the file system's. */
  private static String forSystem(String word) {
    if (Runtime.version().feature() > 17 || File.separatorChar != '/') {
      return word;
    }
    Charset system = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    return new String(word.getBytes(system), Charset.defaultCharset());
  }

  /** Runs a task that ends when the process's streams do. */
  public Thread inBackground(Runnable task) {
    Thread thread = new Thread(task, "assetline-process-" + process.pid());
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void readErrors() {
    byte[] buffer = new byte[KEPT_ERROR_BYTES];
    try (InputStream in = process.getErrorStream()) {
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        synchronized (this) {
          byte[] all = Arrays.copyOf(lastErrors, lastErrors.length + n);
          System.arraycopy(buffer, 0, all, lastErrors.length, n);
          lastErrors = Arrays.copyOfRange(all, Math.max(0, all.length - buffer.length), all.length);
        }
      }
    } catch (IOException ended) {
      // What has arrived is all there is.
    }
  }

  public OutputStream input() {
    return process.getOutputStream();
  }

  public InputStream output() {
    return process.getInputStream();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** The exit status, once the error output is complete too. */
  public int awaitExit(Duration longest) throws InterruptedException, TimeoutException {
    if (!process.waitFor(longest.toNanos(), TimeUnit.NANOSECONDS)) {
      throw new TimeoutException();
    }
    errorReader.join(1000);
    return process.exitValue();
  }

  /** The end of its standard error, on lines of its own; empty if there is none. */
  public synchronized String errorOutput() {
    String text = new String(lastErrors, UTF_8).strip();
    return text.isEmpty() ? "" : "\n" + text.indent(4).stripTrailing();
  }

  /** Ends the process and those that it started. */
  public void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      if (endsWithInput) {
        endInput();
      }
      // Through the handle, which leaves the streams alone: a blocked writer holds their lock.
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException ended) {
      return;
    }
    process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      process.waitFor(5, TimeUnit.SECONDS);
    } catch (IllegalStateException shuttingDown) {
      // The hook does no harm.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
