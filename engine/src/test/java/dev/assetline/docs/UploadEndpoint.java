package dev.assetline.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.assetline.merge.Chunk;
import dev.assetline.merge.ChunkRejectedException;
import dev.assetline.merge.ChunkStore;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;

/** The example in {@code docs/chunks.md}. */
final class UploadEndpoint {
  private UploadEndpoint() {}

  // begin example
  static HttpServer serve(ChunkStore store, int port, Executor threads) throws IOException {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    HttpServer server = HttpServer.create(address, 0);
    server.setExecutor(threads);
    server.createContext("/uploads/", exchange -> handle(store, exchange));
    server.start();
    return server;
  }

  static void handle(ChunkStore store, HttpExchange exchange) throws IOException {
    String name = exchange.getRequestURI().getPath().substring("/uploads/".length());
    try {
      switch (exchange.getRequestMethod()) {
        case "PUT" -> {
          Chunk chunk = describe(name, exchange.getRequestHeaders());
          reply(exchange, 200, store.put(chunk, exchange.getRequestBody()).name());
        }
        case "GET" -> {
          var missing = store.progress(name).map(progress -> "missing " + progress.missing());
          reply(exchange, missing.isPresent() ? 200 : 404, missing.orElse("Nothing has come."));
        }
        default -> reply(exchange, 405, "Use PUT or GET.");
      }
    } catch (NumberFormatException e) {
      reply(exchange, 400, "Send Chunk-Number, Chunk-Total and Content-Length.");
    } catch (ChunkRejectedException e) {
      reply(exchange, 400, e.getMessage());
    } catch (IOException e) {
      System.getLogger("uploads").log(System.Logger.Level.ERROR, "An upload failed", e);
      reply(exchange, 500, "Try again later.");
    }
  }

  static Chunk describe(String name, Headers headers) {
    int number = Integer.parseInt(headers.getFirst("Chunk-Number"));
    int total = Integer.parseInt(headers.getFirst("Chunk-Total"));
    Chunk chunk = Chunk.of(name, number, total, Long.parseLong(headers.getFirst("Content-Length")));
    String sha256 = headers.getFirst("Chunk-SHA256");
    return sha256 == null ? chunk : chunk.withSha256(sha256);
  }

  static void reply(HttpExchange exchange, int status, String text) throws IOException {
    try (exchange) {
      byte[] body = text.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }
  // end example
}
