package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.serve.DevServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The dev server's routes and answers that released versions gave. It uses the public API alone.
 */
class ReleasedRoutesTest {
  @TempDir Path dir;
  private Pipeline pipeline;
  private DevServer server;

  @BeforeEach
  void start() throws Exception {
    new Project(dir)
        .write("index.html", "<p>home")
        .write("docs/index.html", "<p>docs")
        .write("app.js", "0123456789")
        .write("app.css", "a{}")
        .write(".assetline/private.txt", "secret");
    pipeline =
        Pipeline.builder()
            .input(Input.of(dir))
            .transform("check", "bad", (asset, context) -> context.read("missing"))
            .build();
    pipeline.run();
    server = DevServer.start(0).serve(pipeline, "/site/");
  }

  @AfterEach
  void stop() {
    server.close();
    pipeline.close();
  }

  private Socket send(String request, String header) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort());
    socket.setSoTimeout(30_000);
    String host = header.startsWith("Host") ? "" : "Host: localhost\r\n";
    String head = request + " HTTP/1.0\r\n" + host + header.replace(" & ", "\r\n");
    socket.getOutputStream().write((head.strip() + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  private String answer(String request, String header) throws IOException {
    try (Socket socket = send(request, header)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET /                        | ''                          | 302 | location: /site/
          GET /site                    | ''                          | 302 | location: /site/
          GET /site/docs?a=1           | ''                          | 302 | location: /site/docs/?a=1
          GET /site/                   | ''                          | 200 | <p>home<script src="/__assetline/live.js"
          GET /site/docs/              | ''                          | 200 | text/html; charset=utf-8
          GET /site/app.js             | ''                          | 200 | text/javascript; charset=utf-8
          GET /site/app.css?v=1        | ''                          | 200 | cache-control: no-cache
          HEAD /site/app.js            | ''                          | 200 | content-length: 10
          GET /site/app.js             | Range: bytes=2-4            | 206 | content-range: bytes 2-4/10
          GET /site/app.js             | Range: bytes=20-            | 416 | content-range: bytes */10
          GET /site/app.js             | Origin: http://localhost:1  | 200 | allow-origin: http://localhost:1
          GET /site/missing.js         | ''                          | 404 | /__assetline/live.js
          GET /site/missing            | ''                          | 404 | text/html
          GET /elsewhere/app.js        | ''                          | 404 | text/html
          GET /site/.assetline/private.txt | ''                      | 404 | text/html
          POST /site/                  | Content-Length: 0           | 405 | allow: GET, HEAD
          GET /site/                   | Host: example.test          | 403 | localhost
          GET /site/app.js             | Origin: http://example.test | 403 | localhost
          GET /__assetline/live.js     | ''                          | 200 | text/javascript
          HEAD /__assetline/events     | ''                          | 200 | text/event-stream
          """)
  void asInBothReleases(String request, String header, int status, String part) throws IOException {
    assertThat(answer(request, header)).startsWith("HTTP/1.1 " + status).containsIgnoringCase(part);
  }

  @Test
  void anUnchangedFileIsNotSentAgain() throws IOException {
    String tag = answer("GET /site/app.js", "").replaceFirst("(?si).*etag: (\\S+).*", "$1");
    assertThat(answer("GET /site/app.js", "If-None-Match: " + tag)).startsWith("HTTP/1.1 304");
  }

  @Test
  void anEventHasTheSerialTheVersionsAndTheErrors() throws Exception {
    new Project(dir).write("bad", "");
    pipeline.run();
    try (Socket socket = send("GET /__assetline/events", "")) {
      String line =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .filter(one -> one.startsWith("data: "))
              .findFirst()
              .orElseThrow();
      assertThat(line)
          .containsPattern("\"serial\":\\d+")
          .containsPattern("\"site\":\\[\"\\w+\",\\d+]")
          .containsPattern("\"styles\":\\{\"app.css\":\\[\"\\w+\",\\d+]}")
          .containsPattern("\"errors\":\\[\".*missing");
    }
  }

  @Test
  void asInTheFirstReleaseAProgramGetsNoPageForAMissingPath() throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) server.uri().resolve("missing").toURL().openConnection();
    assertThat(connection.getResponseCode()).isEqualTo(404);
  }

  @Test
  void asInTheSecondReleaseABrowserGetsTheIndexPageForOne() throws IOException {
    assertThat(answer("GET /site/orders/1", "Accept: text/html & Sec-Fetch-Mode: navigate"))
        .startsWith("HTTP/1.1 200")
        .contains("<p>home");
  }
}
