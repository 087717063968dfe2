package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Hashes;
import dev.assetline.serve.internal.Route;
import dev.assetline.web.internal.project.Proxies;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The dev server passes on what it cannot answer. */
class ProxyIT extends WatchFixture {
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private ServerSocket app;

  /** Speaks HTTP by hand, since the JDK's server has no WebSockets. */
  @BeforeEach
  void startApplication() throws IOException {
    seen.clear();
    app = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    ServerSocket listener = app;
    new Thread(
            () -> {
              while (!listener.isClosed()) {
                try {
                  Socket socket = listener.accept();
                  new Thread(new FutureTask<>(() -> answer(socket))).start();
                } catch (IOException closed) {
                  return;
                }
              }
            })
        .start();
    page("");
  }

  @AfterEach
  void stopApplication() throws IOException {
    app.close();
  }

  private boolean answer(Socket socket) throws IOException {
    try (socket) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
      UnaryOperator<String> header =
          name ->
              head.stream()
                  .filter(line -> line.startsWith(name + ": "))
                  .map(line -> line.substring(name.length() + 2))
                  .findFirst()
                  .orElse("");
      String path = head.get(0).split(" ", -1)[1];
      seen.add(path);
      long length = in.skip(Long.parseLong("0" + header.apply("Content-Length")));
      String key = header.apply("Sec-WebSocket-Key") + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
      String text =
          switch (path.replace("/shop", "")) {
            case "/login" ->
                "302 Found\r\nSet-Cookie: user=ann; Path=/shop; Domain=app.test\r\nLocation: http://localhost:"
                    + app.getLocalPort()
                    + "/shop/echo\r\n\r\n";
            case "/echo", "/v2/echo" ->
                "200 OK\r\n\r\n"
                    + head.get(0).split(" ", -1)[0]
                    + " "
                    + length
                    + " "
                    + header.apply("Cookie");
            case "/events" -> "200 OK\r\nContent-Type: text/event-stream\r\n\r\ndata: first\n\n";
            case "/socket" ->
                "101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                    + Base64.getEncoder()
                        .encodeToString(Hashes.digest("SHA-1").digest(key.getBytes(ISO_8859_1)))
                    + "\r\n\r\n";
            default -> "404 Not Found\r\n\r\n";
          };
      socket.getOutputStream().write(("HTTP/1.1 " + text).getBytes(ISO_8859_1));
      if (path.endsWith("/socket") && in.read() == 0x81) {
        socket
            .getOutputStream()
            .write(new byte[] {(byte) 0x81, 1, (byte) ('0' + (in.read() & 0x7f))});
      }
      // A stream stays open until the browser leaves.
      return !path.matches(".*/(events|socket)") || in.lines().count() >= 0;
    }
  }

  private String fetched(String arguments) {
    return browser.evaluate(
        "fetch(" + arguments + ").then(async reply => reply.status + ' ' + await reply.text())");
  }

  @Test
  void methodsCookiesRedirectsUploadsStreamsAndSocketsPass() throws Exception {
    routes =
        List.of(Route.fallback(URI.create("http://localhost:" + app.getLocalPort() + "/shop")));
    watch();
    browser.open(server.uri() + "orders/1").shows(TEXT, "");

    assertThat(fetched("'/login', {method: 'POST'}")).isEqualTo("200 GET 0 user=ann");
    assertThat(fetched("'/echo', {method: 'PUT', body: new Uint8Array(3e6)}"))
        .isEqualTo("200 PUT 3000000 user=ann");
    assertThat(fetched("'/gone.js'")).isEqualTo("404 ");
    assertThat(
            browser.evaluate(
                "new Promise(done => new EventSource('/events').onmessage = event => done(event.data))"))
        .isEqualTo("first");
    assertThat(
            browser.evaluate(
                "new Promise(done => { const s = new WebSocket('/socket'); s.onopen = () => s.send('four'); s.onmessage = event => done(event.data) })"))
        .isEqualTo("4");
    assertThat(fetched("'/index.html'")).startsWith("200 <!doctype");
    assertThat(seen).doesNotContain("/shop/index.html");

    HttpRequest foreign =
        HttpRequest.newBuilder(server.uri().resolve("/secret"))
            .header("Origin", "http://example.test")
            .POST(HttpRequest.BodyPublishers.ofString("x"))
            .build();
    assertThat(
            HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(foreign, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(403);
    assertThat(seen).doesNotContain("/shop/secret");

    app.close();
    assertThat(fetched("'/echo'"))
        .startsWith("502")
        .contains("No application answers at localhost:");
    browser.evaluate("document.cookie = 'user=; Max-Age=0; Path=/'");
  }

  @Test
  void theRulesOfAViteConfigurationAreFollowed() throws Exception {
    sources.write(
        "vite.config.js",
        "export default { server: { proxy: { '/api': { target: 'http://localhost:%s', rewrite: path => path.replace(/^\\/api/, '/v2') } } } }"
            .formatted(app.getLocalPort()));
    routes = Proxies.of(settings(Goal.WATCH, output(Goal.WATCH)).config());
    watchAndOpen("");
    assertThat(fetched("'/api/echo', {method: 'DELETE'}")).startsWith("200 DELETE");
    assertThat(fetched("'/echo'")).startsWith("404");
    assertThat(seen).containsExactly("/v2/echo");
  }
}
