package dev.assetline.web.internal.tools;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.ChildProcess;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A compiler's process, which serves many calls at once. Its death or silence fails them all. */
public final class Service implements AutoCloseable {

  private static final Object DEAD = new Object();

  private final String name;
  private final String cure;
  private final Duration timeout;
  private final ChildProcess process;
  private final Map<Integer, BlockingQueue<Object>> calls = new ConcurrentHashMap<>();
  private final Timer watchdog = new Timer("assetline-watchdog", true);
  private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();

  private record Failure(Breakdown.Kind kind, Diagnostic why) {}

  /** Reads one packet, and passes it to {@link #deliver}. */
  public interface Protocol {
    void receive(InputStream in, Service service) throws IOException;
  }

  private Service(String name, String cure, ChildProcess process, Duration timeout) {
    this.name = name;
    this.cure = cure;
    this.process = process;
    this.timeout = timeout;
  }

  static Service start(
      String name,
      Supplier<ProcessBuilder> command,
      Duration timeout,
      Protocol protocol,
      String cure)
      throws InterruptedException {
    try {
      Service service = new Service(name, cure, ChildProcess.startPatiently(command), timeout);
      service.process.inBackground(() -> service.listen(protocol));
      return service;
    } catch (IOException e) {
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error(name + " does not start: " + e.getMessage()).withCure(cure));
    }
  }

  private void listen(Protocol protocol) {
    try {
      while (true) {
        protocol.receive(process.output(), this);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(Breakdown.Kind.CRASH, diagnose("stopped making sense (" + e.getMessage() + ")."));
    }
  }

  /** Says how the process has ended, or else what is wrong with it, and gives its last words. */
  private Diagnostic diagnose(String otherwise) {
    String how = otherwise;
    try {
      how = "ended with status " + process.awaitExit(Duration.ofSeconds(1)) + ".";
    } catch (TimeoutException stillRunning) {
      // It has no status to tell.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Diagnostic.error(name + " " + how + process.errorOutput()).withCure(cure);
  }

  private void fail(Breakdown.Kind kind, Diagnostic why) {
    failure.compareAndSet(null, new Failure(kind, why));
    process.kill();
    for (BlockingQueue<Object> call : calls.values()) {
      call.add(DEAD);
    }
  }

  boolean isAlive() {
    return failure.get() == null && process.isAlive();
  }

  public void deliver(int call, Object message) {
    BlockingQueue<Object> queue = calls.get(call);
    if (queue != null) {
      queue.add(message);
    }
  }

  public void send(byte[] packet) {
    write(packet, true);
  }

  private void write(byte[] packet, boolean flush) {
    OutputStream out = process.input();
    try {
      synchronized (process.input()) {
        out.write(packet);
        if (flush) {
          out.flush();
        }
      }
    } catch (IOException e) {
      // The listener finds out why, and tells the calls.
    }
  }

  public Call open(int id) {
    return new Call(id);
  }

  /** Ends its input, and returns whether it has then ended well. */
  boolean finish() throws InterruptedException {
    try {
      process.input().close();
      return process.awaitExit(Duration.ofSeconds(30)) == 0;
    } catch (IOException | TimeoutException e) {
      return false;
    }
  }

  @Override
  public void close() {
    // A dead compiler may be replaced before the listener has told its calls why it died.
    if (process.isAlive()) {
      fail(Breakdown.Kind.STOP, Diagnostic.error(name + " was stopped."));
    } else {
      fail(Breakdown.Kind.CRASH, diagnose("has ended."));
    }
    watchdog.cancel();
    process.close();
  }

  /** One exchange, in which the compiler may ask any number of questions before it answers. */
  public final class Call extends TimerTask implements AutoCloseable {
    private final int id;
    private final BlockingQueue<Object> inbox = new LinkedBlockingQueue<>();

    private Call(int id) {
      this.id = id;
      calls.put(id, inbox);
      try {
        watchdog.schedule(this, timeout.toMillis());
      } catch (IllegalStateException closed) {
        // Then there is a failure.
      }
      if (failure.get() != null) {
        inbox.add(DEAD);
      }
    }

    /**
     * Holds the answer back while more questions wait, so that the compiler is woken less often.
     */
    void answer(byte[] packet) {
      write(packet, inbox.isEmpty());
    }

    public Object take() throws InterruptedException {
      try {
        Object message = inbox.take();
        if (message == DEAD) {
          Failure known = requireNonNull(failure.get());
          throw Breakdown.of(known.kind(), known.why());
        }
        return message;
      } catch (InterruptedException e) {
        // It would wait for our answers for ever.
        fail(Breakdown.Kind.STOP, Diagnostic.error(name + " was interrupted."));
        throw e;
      }
    }

    @Override
    public void run() {
      fail(
          Breakdown.Kind.STOP,
          Diagnostic.error(name + " did not finish within " + timeout.toSeconds() + " s.")
              .withCure("Look for an endless loop, or raise <compilerTimeout>."));
    }

    @Override
    public void close() {
      write(new byte[0], true);
      cancel();
      watchdog.purge();
      calls.remove(id);
    }
  }
}
