package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.assetline.internal.Hashes;
import dev.assetline.serve.internal.Route;
import dev.assetline.web.internal.project.Proxies;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The dev server passes on what it cannot answer. */
class ProxyIT extends WatchFixture {
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private volatile List<String> lastHead = List.of();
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
      lastHead = head;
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

  /** The response to a request with these further headers. */
  private String exchange(String path, String headers) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.uri().getPort())) {
      String request = "GET " + path + " HTTP/1.1\r\nHost: localhost:81\r\nConnection: close\r\n";
      socket.getOutputStream().write((request + headers + "\r\n").getBytes(ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String arriving(String path) {
    seen.clear();
    exchange(path, "");
    return String.join(" ", seen);
  }

  private void watchWith(String rules) throws Exception {
    sources.write(
        "vite.config.js",
        "const target = 'http://localhost:%s'; export default { server: { proxy: { %s } } }"
            .formatted(app.getLocalPort(), rules));
    routes = Proxies.of(settings(Goal.WATCH, output(Goal.WATCH)).config());
    watch();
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
    assertThat(List.of("/shop?x=1", "/shop;id=1", "/shopping").stream().map(this::arriving))
        .containsExactly("/shop?x=1", "/shop;id=1", "/shop/shopping");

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
    watchWith(
        """
        '/api': { target, rewrite: path => path.replace(/^\\/api/, '/v2') },
        '/shop': target + '/shop',
        '/query': target + '/q/?key=1',
        '/bare': { target: target + '/shop', prependPath: false },
        '/fixed': { target: target + '/one', ignorePath: true },
        '/deep': { target, rewrite: path => path.replace(/\\/v(\\d)\\//i, '/$1$$/').replaceAll('.', '-') },
        '/cut': { target: { host: 'localhost', port: target.split(':')[2] }, rewrite: path => `/new${path.slice(4)}` },
        '/login': { target, changeOrigin: true, headers: { 'X-Team': 7 }, auth: 'a:b', xfwd: true, autoRewrite: true,
          cookieDomainRewrite: { 'app.test': 'localhost', '*': '' }, cookiePathRewrite: '/' },
        '/plain': { target, rewrite: path => path.replace('plain', 'login') },
        '/whole': { target: target + '/t', rewrite: path => path.replace('/whole', '') },
        '/off': false
        """);
    assertThat(setupWarnings).isEmpty();
    Map.of(
            "/api/echo",
            "/v2/echo",
            "/shop/a?x=1",
            "/shop/shop/a?x=1",
            "/query?x=1",
            "/q/query?key=1&x=1",
            "/bare/a",
            "/bare/a",
            "/fixed/a",
            "/one",
            "/deep/a/V3/b.c.d",
            "/deep/a/3$/b-c-d",
            "/cut/a",
            "/new/a",
            "/whole?x=1",
            "/t?x=1",
            "/echo",
            "")
        .forEach((asked, arrives) -> assertThat(arriving(asked)).as(asked).isEqualTo(arrives));

    assertThat(exchange("/login", "Origin: http://localhost:81\r\n"))
        .contains("Location: http://localhost:81/shop/echo", "user=ann; Path=/; Domain=localhost");
    assertThat(lastHead)
        .contains(
            "Host: localhost:" + app.getLocalPort(),
            "Origin: http://localhost:81",
            "X-Team: 7",
            "Authorization: Basic YTpi",
            "X-Forwarded-Host: localhost:81",
            "X-Forwarded-Port: 81");
    assertThat(exchange("/plain", ""))
        .contains(":" + app.getLocalPort() + "/shop/echo", "Path=/shop; Domain=app.test");

    assertThat(exchange("/api/echo", "Origin: null\r\nSec-Fetch-Site: same-origin\r\n"))
        .startsWith("HTTP/1.1 200");
    for (String site : List.of("Sec-Fetch-Site: cross-site\r\n", "")) {
      assertThat(exchange("/api/echo", "Origin: null\r\n" + site)).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void whatCannotBeFollowedIsNamed() throws Exception {
    watchWith(
        """
        '/a': { target, configure() {}, bypass() {}, proxyTimeout: 5, followRedirects: false },
        '/b': { target, rewrite: path => path.endsWith('.json') ? '/data' + path : path },
        '/c': { target, rewrite: path => /x/.test(path) ? '/data' + path : path },
        '/d': { target, rewrite: path => path === '/d' ? '/' : path },
        '/e': { target: 'nowhere' }
        """);
    assertThat(setupWarnings)
        .map(
            warning ->
                warning
                    .message()
                    .replaceAll("The option | is not followed.*|server.proxy for ", ""))
        .containsExactlyInAnyOrder(
            "configure of /a", "bypass of /a", "proxyTimeout of /a", "/b", "/c", "/d", "/e");
    assertThat(arriving("/a")).isEqualTo("/a");
  }

  @Test
  void onlyARuleThatSaysSoTakesAnyCertificate() throws Exception {
    Path store = dir.resolve("keys.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString());
    keytool
        .command()
        .addAll(
            List.of("-genkeypair -keyalg EC -dname CN=app.test -storepass secret".split(" ", -1)));
    assertThat(keytool.start().waitFor()).isZero();
    char[] password = "secret".toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store.toFile(), password), password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    HttpsServer secure =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    secure.createContext(
        "/",
        call -> {
          call.sendResponseHeaders(204, -1);
          call.close();
        });
    secure.start();
    try {
      watchWith(
          "'/any': { target: 'URL', secure: false }, '/checked': 'URL'"
              .replace("URL", "https://localhost:" + secure.getAddress().getPort()));
      assertThat(exchange("/any", "")).startsWith("HTTP/1.1 204");
      assertThat(exchange("/checked", "")).startsWith("HTTP/1.1 502").contains("its certificate");
    } finally {
      secure.stop(0);
    }
  }
}
