package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpServer;
import dev.assetline.asset.internal.MediaTypes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

/** Stands for the user's own web server, which lets browsers cache everything. */
final class StaticServer implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** {@code files} gives the content of a path as Latin-1, or null. */
  StaticServer(UnaryOperator<String> files) throws IOException {
    this(files, "max-age=3600");
  }

  StaticServer(UnaryOperator<String> files, String caching) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String path = exchange.getRequestURI().getPath().substring(1);
            path = path.isEmpty() ? "index.html" : path;
            String body = read(files, path);
            exchange.getResponseHeaders().set("Content-Type", MediaTypes.of(path));
            exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
            exchange.getResponseHeaders().set("Cache-Control", caching);
            exchange.sendResponseHeaders(body == null ? 404 : 200, 0);
            exchange
                .getResponseBody()
                .write(body == null ? new byte[0] : body.getBytes(ISO_8859_1));
          }
        });
    server.setExecutor(threads);
    server.start();
  }

  private static String read(UnaryOperator<String> files, String path) {
    try {
      return files.apply(path);
    } catch (UncheckedIOException missing) {
      return null;
    }
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
