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
import java.util.Objects;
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
    String id = exchange.getRequestURI().getPath().substring("/uploads/".length());
    try {
      switch (exchange.getRequestMethod()) {
        case "PUT" -> {
          Chunk chunk = describe(id, exchange.getRequestHeaders());
          reply(exchange, 200, store.put(chunk, exchange.getRequestBody()).name());
        }
        case "GET" -> {
          var missing = store.progress(id).map(progress -> "missing " + progress.missing());
          reply(exchange, missing.isPresent() ? 200 : 404, missing.orElse("Nothing has come."));
        }
        case "DELETE" -> reply(exchange, store.cancel(id) ? 200 : 404, "It is gone.");
        default -> reply(exchange, 405, "Use PUT, GET or DELETE.");
      }
    } catch (NumberFormatException e) {
      reply(exchange, 400, "Send Chunk-Number and Chunk-Total.");
    } catch (ChunkRejectedException e) {
      reply(exchange, 400, e.getMessage());
    } catch (IOException e) {
      System.getLogger("uploads").log(System.Logger.Level.ERROR, "An upload failed", e);
      reply(exchange, 500, "Try again later.");
    }
  }

  static Chunk describe(String id, Headers headers) {
    int number = Integer.parseInt(headers.getFirst("Chunk-Number"));
    int total = Integer.parseInt(headers.getFirst("Chunk-Total"));
    String name = Objects.requireNonNullElse(headers.getFirst("File-Name"), id);
    Chunk chunk = Chunk.of(name, number, total).withUploadId(id).withoutReplacing();
    String sha256 = headers.getFirst("File-SHA256");
    return sha256 == null ? chunk : chunk.withFileSha256(sha256);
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
