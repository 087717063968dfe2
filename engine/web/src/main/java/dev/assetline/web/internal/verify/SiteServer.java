package dev.assetline.web.internal.verify;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a built site on loopback, as plainly as any web server would. */
final class SiteServer implements AutoCloseable {
  private final SiteFiles files;
  private final String base;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** {@code base} is the path at which the site lies. */
  SiteServer(SiteFiles files, String base) throws IOException {
    this.files = files;
    this.base = base;
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  URI root() {
    return URI.create("http://localhost:" + server.getAddress().getPort() + base);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String asked = exchange.getRequestURI().getPath();
      String path = asked.endsWith("/") ? asked + "index.html" : asked;
      byte[] body = files.read(path);
      if (body == null
          && "navigate".equals(exchange.getRequestHeaders().getFirst("Sec-Fetch-Mode"))
          && AssetPaths.extension(asked).isEmpty()) {
        // A single-page app has routes of its own.
        path = Urls.decode(base) + "index.html";
        body = files.read(path);
      }
      Headers headers = exchange.getResponseHeaders();
      String accepted =
          requireNonNullElse(exchange.getRequestHeaders().getFirst("Accept-Encoding"), "");
      for (String encoding : body == null ? List.<String>of() : List.of("br", "gzip")) {
        byte[] small =
            accepted.contains(encoding)
                ? files.read(path + (encoding.equals("br") ? ".br" : ".gz"))
                : null;
        if (small != null) {
          headers.set("Content-Encoding", encoding);
          body = small;
          break;
        }
      }
      headers.set("Content-Type", body == null ? "text/plain" : MediaTypes.of(path));
      exchange.sendResponseHeaders(
          body == null ? 404 : 200, body == null || body.length == 0 ? -1 : body.length);
      if (body != null && body.length > 0) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
