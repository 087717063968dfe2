package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.assetline.internal.Hashes;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadsTest {
  @TempDir Path dir;

  private final Host network =
      new Host() {
        @Override
        public Map<String, String> variables() {
          return Map.of("HOME", dir.toString());
        }
      };

  private Npmrc npmrc(String text) throws IOException {
    Files.writeString(dir.resolve(".npmrc"), text);
    return new Npmrc(List.of(dir), network.variables());
  }

  @Test
  void fetchTimeoutAlsoHoldsForASilentServer() throws Exception {
    OkHttpClient client = Connections.client(npmrc("fetch-timeout=600000"), network);
    assertThat(
            List.of(
                client.callTimeoutMillis(),
                client.connectTimeoutMillis(),
                client.readTimeoutMillis()))
        .containsOnly(600_000);
  }

  @Test
  void anyFileOfAMirrorIsFetchedWithOrWithoutAChecksum() throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(exchange.getRequestURI().getPath().getBytes(UTF_8));
          }
        });
    server.start();
    try {
      String mirror = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
      Downloads downloads = new Downloads(npmrc("fetch-retries=0"), network, "the mirror");
      Path file = dir.resolve("file");
      downloads.save(mirror + "list", mirror, null, file);
      assertThat(file).hasContent("/list");

      Checksum checksum = new Checksum("SHA-256", Hashes.sha256("/a"), "the list");
      downloads.save(mirror + "a", mirror, checksum, file);
      assertThat(file).hasContent("/a");
      assertThatThrownBy(() -> downloads.save(mirror + "b", mirror, checksum, file))
          .hasMessageEndingWith("/b do not have the hash that the list states");
    } finally {
      server.stop(0);
    }
  }
}
