package dev.assetline.web;

import dev.assetline.web.host.Host;
import dev.assetline.web.internal.tools.EsbuildPacket;
import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The program in the JVM of a {@link ForkedBuild}, and that build's host. */
final class ForkedMain implements Host {
  /** A build of fewer jobs has not used all that belongs into an archive of classes. */
  private static final int TYPICAL_JOBS = 10;

  private final InputStream in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Wire> answers = new LinkedBlockingQueue<>();
  private final Object asking = new Object();
  private final boolean verbose;
  private final boolean offline;
  private final Path workingDirectory;
  private final Map<String, String> variables;
  private final Settings settings;

  private ForkedMain() throws IOException {
    Wire start = read();
    start.table().forEach(System.getProperties()::putIfAbsent);
    verbose = start.flag();
    offline = start.flag();
    workingDirectory = start.path();
    variables = start.table();
    settings =
        ForkedMessages.settings(
            start.list(), filter -> (file, bytes) -> ask("filter", filter, file, bytes).bytes());
  }

  /** Any exception ends this JVM. The parent then builds by itself, and meets the same. */
  @SuppressWarnings("SystemOut")
  public static void main(String[] arguments) {
    System.setOut(System.err);
    try {
      new ForkedMain().build();
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      System.err.println(e);
      System.exit(1);
    }
  }

  private void build() throws InterruptedException {
    new Thread(this::listen, "assetline-parent").start();
    Result result = new Site(settings.host(this)).build();
    send(false, ForkedMessages.of(result), result.succeeded() && result.jobs() >= TYPICAL_JOBS);
  }

  /** This JVM ends with its input, so also with a parent that is killed. */
  private void listen() {
    try {
      while (true) {
        answers.add(read());
      }
    } catch (IOException ended) {
      System.exit(0);
    }
  }

  private Wire read() throws IOException {
    return new Wire(EsbuildPacket.readFrom(in).value().get(""));
  }

  static byte[] packet(boolean request, List<Object> message) {
    return new EsbuildPacket(0, request, Map.of("", message)).encode();
  }

  private synchronized void send(boolean request, Object... message) {
    try {
      out.write(packet(request, Wire.of(message)));
    } catch (IOException parentIsGone) {
      // The input has ended too.
    }
  }

  private Wire ask(Object... question) throws IOException {
    synchronized (asking) {
      send(true, question);
      try {
        Wire answer = answers.take();
        if (answer.flag()) {
          throw new IOException(answer.text());
        }
        return answer;
      } catch (InterruptedException e) {
        // The next question would get this one's answer.
        System.exit(1);
        throw new InterruptedIOException();
      }
    }
  }

  private Wire askAbout(String kind, URI address) {
    try {
      return ask(kind, address.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void log(Level level, String message) {
    send(true, "log", level.name(), message);
  }

  @Override
  public boolean isVerbose() {
    return verbose;
  }

  @Override
  public Path workingDirectory() {
    return workingDirectory;
  }

  @Override
  public boolean isOffline() {
    return offline;
  }

  @Override
  public @Nullable Proxy proxyFor(URI address) {
    Wire proxy = askAbout("proxy", address);
    return proxy.hasNext()
        ? new Proxy(proxy.text(), proxy.number(), optional(proxy), optional(proxy))
        : null;
  }

  private static @Nullable String optional(Wire in) {
    return in.texts().stream().findFirst().orElse(null);
  }

  @Override
  public @Nullable Login loginFor(URI address) {
    Wire login = askAbout("login", address);
    return login.hasNext() ? new Login(login.text(), login.text()) : null;
  }

  @Override
  public Map<String, String> variables() {
    return variables;
  }

  @Override
  public @Nullable Path jar(String coordinates) throws IOException {
    Wire jar = ask("jar", coordinates);
    return jar.hasNext() ? jar.path() : null;
  }
}
