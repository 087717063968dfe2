package dev.assetline.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.Extras;
import dev.assetline.serve.internal.Route;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves the results of a pipeline's last good wave on loopback, and keeps open pages current: a
 * changed stylesheet is swapped in, any other change reloads, and errors show as an overlay. A
 * browser's navigation to an unknown path that has no extension gets the index page.
 *
 * <p>It answers only requests that come from this machine's own pages. Results below {@code
 * .assetline/} cause reloads but are not served.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public final class DevServer implements AutoCloseable {
  private static final int PORTS_TRIED = 100;
  private static final String NO_DELAY = "sun.net.httpserver.nodelay";

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool(DevServer::daemon);
  private final LiveReload live = new LiveReload(threads);
  private final @Nullable Gateway gateway;
  private volatile @Nullable Pages pages;

  private DevServer(HttpServer server, @Nullable ServerSocket front, List<Route> routes) {
    this.server = server;
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
    gateway =
        front == null
            ? null
            : new Gateway(front, server.getAddress().getPort(), routes, threads, new OwnAnswers());
    if (gateway != null) {
      threads.execute(gateway::accept);
      live.follow(routes);
    }
  }

  private final class OwnAnswers implements Gateway.Answers {
    @Override
    public boolean has(String path) {
      Pages served = pages;
      return served == null || served.has(path);
    }

    @Override
    public boolean hasPageFor(String path) {
      Pages served = pages;
      return served != null && served.hasPageFor(path);
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "assetline-server");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Starts listening. Unless the system property {@code sun.net.httpserver.nodelay} is set, this
   * sets it: without it, the JDK's server holds small responses back for 40 ms.
   *
   * @param port this one or the next free one is taken; with 0, any
   */
  public static DevServer start(int port) throws IOException {
    return start(port, List.of());
  }

  /**
   * Not part of the API: a server that passes these requests on.
   *
   * @hidden
   */
  public static DevServer start(int port, List<Route> routes) throws IOException {
    if (System.getProperty(NO_DELAY) == null) {
      System.setProperty(NO_DELAY, "true");
    }
    for (int next = port; ; next++) {
      try {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        ServerSocket front = routes.isEmpty() ? null : new ServerSocket(next, 0, loopback);
        return new DevServer(
            HttpServer.create(new InetSocketAddress(loopback, front == null ? next : 0), 0),
            front,
            routes);
      } catch (BindException taken) {
        if (next == port + PORTS_TRIED || next == 65_535) {
          throw new BindException(
              "No port from " + port + " to " + next + " is free. Name another.");
        }
      }
    }
  }

  /** Serves a pipeline at the root, and returns this server. */
  public DevServer serve(Pipeline pipeline) {
    return serve(pipeline, "/");
  }

  /**
   * Serves a pipeline below a path such as {@code /static/}, and returns this server.
   *
   * @throws IllegalStateException if it serves one already
   */
  public synchronized DevServer serve(Pipeline pipeline, String basePath) {
    if (pages != null) {
      throw new IllegalStateException("This server serves a pipeline already. Graft the others.");
    }
    String folder = AssetPaths.prefix(Urls.decode(basePath));
    pages = new Pages(() -> files(pipeline), folder.isEmpty() ? "/" : "/" + folder + "/");
    pipeline.listen(live);
    pipeline.lastWave().ifPresent(live::waveFinished);
    return this;
  }

  private Map<String, Asset> files(Pipeline pipeline) {
    Draft draft = live.draft();
    return draft == null ? pipeline.results() : draft.files();
  }

  /** The address to open in a browser. */
  public URI uri() {
    Pages served = pages;
    return at(served == null ? "/" : Urls.encode(served.base()));
  }

  /**
   * The script that gives a page live reload. This server adds it to its own pages; pages from
   * another local server can load it with {@code crossorigin="anonymous"}.
   */
  public URI scriptUri() {
    return at(LiveReload.SCRIPT);
  }

  /**
   * Not part of the API.
   *
   * @hidden
   */
  public Extras extras() {
    return live;
  }

  private URI at(String path) {
    return URI.create(
        "http://localhost:"
            + (gateway == null ? server.getAddress().getPort() : gateway.port())
            + path);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = new Reply(exchange);
      String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
      Pages served = pages;
      boolean admitted = LocalOnly.admits(exchange.getRequestHeaders()::getFirst);
      String origin = exchange.getRequestHeaders().getFirst("Origin");
      if (admitted && origin != null) {
        reply.header("Access-Control-Allow-Origin", origin);
      }
      if (!admitted) {
        reply.text(403, "This server answers only pages from localhost.");
      } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        reply.header("Allow", "GET, HEAD").text(405, "Only GET and HEAD are served.");
      } else if (path.equals(LiveReload.SCRIPT)) {
        live.sendScript(reply);
      } else if (path.equals(LiveReload.EVENTS)) {
        live.sendEvents(reply);
      } else if (path.equals(LiveReload.NEXT)) {
        live.sendNext(reply);
      } else if (path.equals(LiveReload.APPLICATION)) {
        live.sendApplication(reply);
      } else if (path.startsWith(LiveReload.MODULE)) {
        live.sendModule(path.substring(LiveReload.MODULE.length()), reply);
      } else if (path.startsWith(LiveReload.MAP)) {
        live.sendMap(path.substring(LiveReload.MAP.length()), reply);
      } else if (path.startsWith(Extras.WANTED)) {
        Optional.ofNullable(live.draft())
            .ifPresent(draft -> draft.onWanted().accept(path.substring(Extras.WANTED.length())));
        Draft.sendPending(reply);
      } else if (served == null) {
        reply.text(503, "Nothing is served yet.");
      } else {
        if (MediaTypes.of(path).equals("text/javascript")) {
          live.awaitLinking();
        }
        served.send(path, reply);
      }
    }
  }

  /** Stops the server and its threads. The pipeline stays open. */
  @Override
  public void close() {
    if (gateway != null) {
      gateway.close();
    }
    live.close();
    server.stop(0);
    threads.shutdownNow();
    try {
      threads.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
