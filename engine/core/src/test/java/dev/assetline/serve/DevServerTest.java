package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Trees;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DevServerTest {
  @TempDir Path dir;
  private Pipeline pipeline;
  private DevServer server;

  @BeforeEach
  void start() throws Exception {
    Trees.write(dir, "secret.txt", "secret");
    Trees.write(dir, "site/index.html", "<p>home");
    Trees.write(dir, "site/a b/index.html", "<p>sub");
    Trees.write(dir, "site/clip.mp4", "0123456789");
    Trees.write(dir, "site/app.js", "1");
    Trees.write(dir, "site/.assetline/private.txt", "secret");
    pipeline =
        Pipeline.builder()
            .input(Input.of(dir.resolve("site")))
            .transform("check", "bad", (asset, context) -> context.read("\"quoted\""))
            .build();
    pipeline.run();
    server = DevServer.start(0).serve(pipeline);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  /** Over a plain socket, since HTTP clients tidy paths and refuse to set Host. */
  private Socket request(String path, String... headers) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
    socket.setSoTimeout(30_000);
    String all = String.join("\r\n", headers);
    String head =
        "GET "
            + path
            + " HTTP/1.0\r\n"
            + (all.contains("Host:") ? "" : "Host: localhost\r\n")
            + all;
    socket.getOutputStream().write((head.strip() + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private String get(String path, String... headers) throws IOException {
    try (Socket socket = request(path, headers)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void itServesTypesAndIndexPagesWithLiveReload() throws IOException {
    assertThat(get("/"))
        .contains(
            "200 OK", "text/html; charset=utf-8", "<p>home<script src=\"/__assetline/live.js\"");
    assertThat(get("/a%20b?x=1")).contains("302", "Location: /a%20b/?x=1");
    assertThat(get("/a%20b/")).contains("<p>sub");
    assertThat(get("/app.js")).contains("text/javascript");
    assertThat(get("/app.js", "If-None-Match: \"" + Hashes.sha256("1") + "\"")).contains("304");
  }

  @Test
  void aListedOrWeakTagIsUnchangedToo() throws IOException {
    String tag = '"' + Hashes.sha256("1") + '"';
    for (String header : List.of("W/" + tag, "\"other\", " + tag, "*")) {
      assertThat(get("/app.js", "If-None-Match: " + header)).contains("304 Not Modified");
    }
    assertThat(get("/app.js", "If-None-Match: W/\"other\", \"more\"")).contains("200 OK");
  }

  @ParameterizedTest
  @CsvSource({"2-4, 2-4/10, 234", "7-, 7-9/10, 789", "-2, 8-9/10, 89", "8-99, 8-9/10, 89"})
  void itServesRanges(String range, String answer, String body) throws IOException {
    assertThat(get("/clip.mp4", "Range: bytes=" + range))
        .contains("206", "bytes " + answer)
        .endsWith("\r\n" + body);
    assertThat(get("/clip.mp4", "Range: bytes=10-")).contains("416");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/../secret.txt",
        "/%2e%2e/secret.txt",
        "/..%5csecret.txt",
        "/.assetline/private.txt"
      })
  void itServesNothingOutsideTheResults(String path) throws IOException {
    assertThat(get(path)).contains("404").doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: foreign.example", "Host: localhost.foreign.example",
            "Origin: https://foreign.example",
        "Origin: http://localhost.foreign.example", "Origin: null",
            "Referer: https://foreign.example/localhost",
        "Sec-Fetch-Site: cross-site"
      })
  void foreignSitesAreRefused(String header) throws IOException {
    for (String path : List.of("/app.js", LiveReload.SCRIPT, LiveReload.EVENTS)) {
      assertThat(get(path, header))
          .contains("403 Forbidden")
          .doesNotContainIgnoringCase("allow-origin");
    }
  }

  @Test
  void aLocalAppHearsOfErrors() throws Exception {
    try (ServerSocket app = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Socket socket =
            request(LiveReload.EVENTS, "Origin: http://127.0.0.1:" + app.getLocalPort())) {
      Iterator<String> lines =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .iterator();
      StringBuilder head = new StringBuilder();
      while (head.indexOf("data:") < 0) {
        head.append(lines.next());
      }
      assertThat(head)
          .containsIgnoringCase("allow-origin: http://127.0.0.1:" + app.getLocalPort())
          .endsWith("\"errors\":[]}");
      pipeline.add(Asset.of("bad", ""));
      pipeline.run();
      assertThat(lines.next() + lines.next()).contains("There is no asset \\\"quoted\\\".");
    }
    assertThat(get(LiveReload.SCRIPT)).doesNotContain("quoted");
  }

  @Test
  void aTakenPortGivesWayToTheNextAndABasePathIsHonoured() throws IOException {
    try (DevServer first = server) {
      server = DevServer.start(first.uri().getPort()).serve(pipeline, "/static");
      assertThat(server.uri().getPort()).isGreaterThan(first.uri().getPort());
    }
    assertThat(get("/")).contains("Location: /static/");
    assertThat(get("/static/app.js")).contains("200 OK");
  }
}
