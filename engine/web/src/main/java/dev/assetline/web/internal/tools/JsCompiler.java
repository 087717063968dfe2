package dev.assetline.web.internal.tools;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Resources;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiler that is written in JavaScript, running on {@link V8}. It serves one call at a time.
 *
 * <p>Our own script for it, the driver, defines {@code async function run(request)}. It finds the
 * compiler in the global {@code exports}, and reads files through {@code ask}.
 */
public final class JsCompiler implements AutoCloseable {
  /** By then, the browser has shown the last result. */
  private static final long IDLE_AFTER_MILLIS = 200;

  private final String name;
  private final Supplier<String> driver;
  private final V8 v8;
  private final Launcher launcher;
  private final ReentrantLock turn = new ReentrantLock();
  private @Nullable Service loadedIn;
  private String loadedVersion = "";
  private int calls;
  private @Nullable ScheduledExecutorService idle;
  private @Nullable Future<?> chore;

  /** Answers the driver's questions, on the thread that made the call. */
  public interface Host {
    /** {@code words} are the arguments of {@code ask}. The answer may be null. */
    @Nullable String answer(List<String> words) throws InterruptedException;
  }

  /** The compiler's own code: an ES module, or else a script that fills {@code module.exports}. */
  public record Code(Path file, boolean module) {
    /** By its stamp, since hashing megabytes for each call would take longer than the call. */
    String version() {
      try {
        FileStamp stamp = FileStamp.of(file);
        return file + (stamp == null ? "" : stamp.encode());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** {@code driver} names a resource beside the class {@code owner}. */
  public JsCompiler(String name, V8 v8, Class<?> owner, String driver) {
    this(name, v8, () -> Resources.text(owner, driver));
  }

  /** {@code driver} gives its text. */
  public JsCompiler(String name, V8 v8, Supplier<String> driver) {
    this.name = name;
    this.driver = driver;
    this.v8 = v8;
    String cure = "It runs on V8, which needs Linux with glibc, macOS or Windows.";
    launcher = new Launcher(name, v8::command, v8.timeout(), ChildJvm::receive, cure);
  }

  /**
   * Calls the driver. If that throws, the result has the message in "error". If the host throws,
   * the driver gets null for an answer, and this throws the same when the call has ended.
   *
   * @param code null if the driver loads what it needs by itself
   */
  public JsonObject run(@Nullable Code code, JsonObject request, Host host)
      throws InterruptedException {
    turn.lockInterruptibly();
    try {
      String version = code == null ? "" : code.version();
      if (!loadedVersion.isEmpty() && !loadedVersion.equals(version)) {
        close();
      }
      Service service = launcher.service();
      Bytecode loaded = null;
      if (service != loadedIn) {
        loadedVersion = version;
        loaded = load(code, service, host);
        loadedIn = service;
      }
      String result = call(service, "run", request.toString(), host);
      if (loaded != null && loaded.compiled().length == 0) {
        // V8 compiles a function when it is first called, so only now does it have most.
        loaded.keep(
            (byte[])
                requireNonNull(call(service, Map.of("command", "bytecode"), host).get("compiled")));
      }
      return JsonParser.parseString(result).getAsJsonObject();
    } finally {
      turn.unlock();
    }
  }

  private @Nullable Bytecode load(@Nullable Code code, Service service, Host host)
      throws InterruptedException {
    // The process is still starting meanwhile.
    Bytecode bytecode = code == null ? null : Bytecode.of(code, v8.bytecodeFolder());
    call(service, "driver", Resources.text(JsCompiler.class, "prelude.js") + driver.get(), host);
    if (code != null && bytecode != null) {
      String command = code.module() ? "module" : "script";
      call(
          service,
          Map.of("command", command, "source", bytecode.source(), "compiled", bytecode.compiled()),
          host);
    }
    return bytecode;
  }

  /**
   * Calls the driver a moment from now, in place of any such call that has not started. It must ask
   * nothing, and its result is dropped.
   */
  public synchronized void runWhenIdle(JsonObject request) {
    if (chore != null) {
      chore.cancel(false);
    }
    if (idle == null) {
      idle = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "assetline-idle"));
    }
    chore = idle.schedule(() -> runIfFree(request), IDLE_AFTER_MILLIS, TimeUnit.MILLISECONDS);
  }

  private boolean runIfFree(JsonObject request) throws InterruptedException {
    if (!turn.tryLock()) {
      return false;
    }
    try {
      return loadedIn != null
          && !call(loadedIn, "run", request.toString(), words -> null).isEmpty();
    } finally {
      turn.unlock();
    }
  }

  private String call(Service service, String command, String text, Host host)
      throws InterruptedException {
    return EsbuildPacket.text(
        call(service, Map.of("command", command, "text", text), host), "text");
  }

  private Map<String, Object> call(Service service, Map<String, Object> request, Host host)
      throws InterruptedException {
    int id = ++calls;
    RuntimeException thrown = null;
    try (Service.Call call = service.open(id)) {
      service.send(new EsbuildPacket(id, true, request).encode());
      EsbuildPacket packet = (EsbuildPacket) call.take();
      for (; packet.request(); packet = (EsbuildPacket) call.take()) {
        String answer;
        try {
          answer = answer(host, EsbuildPacket.text(packet.value(), "text"));
        } catch (RuntimeException e) {
          // The call must run to its end, or the process would wait for our answer for ever.
          thrown = thrown == null || e instanceof Breakdown ? e : thrown;
          answer = null;
        }
        service.send(
            new EsbuildPacket(id, false, answer == null ? Map.of() : Map.of("text", answer))
                .encode());
      }
      if (thrown != null) {
        if (!(thrown instanceof AssetException)) {
          launcher.close(); // The driver might keep what it has made of the missing answer.
        }
        throw thrown;
      }
      if (packet.value().get("error") instanceof String why) {
        close();
        String reason = why.lines().findFirst().orElse("");
        throw new AssetException(
            Diagnostic.error("This version of " + name + " does not run here: " + reason)
                .withCure("Depend on another version. The manual lists those that are tested."));
      }
      return packet.value();
    }
  }

  private static @Nullable String answer(Host host, String question) throws InterruptedException {
    return host.answer(
        JsonParser.parseString(question).getAsJsonArray().asList().stream()
            .map(JsonElement::getAsString)
            .toList());
  }

  @Override
  public synchronized void close() {
    if (idle != null) {
      idle.shutdownNow();
      idle = null;
    }
    launcher.close();
  }
}
