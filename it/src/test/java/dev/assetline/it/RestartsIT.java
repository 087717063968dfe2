package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page of the user's own application follows it through restarts. */
class RestartsIT extends WatchFixture {
  /** A page with a nonce polls, and any other listens to the event stream. */
  private static final String NONCE = "<script nonce=n></script>";

  private static final String HAS_ASKED =
      "performance.getEntriesByType('resource').some(entry => entry.name.endsWith('/application'))";

  private ExecutorService threads;
  private int port;
  private volatile HttpServer app;
  private volatile Future<?> stopping;

  /** What the application does with a request for the page. */
  private interface Answer {
    void send(HttpExchange exchange, String page) throws IOException;
  }

  private volatile Answer answer;

  @BeforeEach
  void choosePort() {
    threads = Executors.newCachedThreadPool();
    port = Running.freePort();
    answer = RestartsIT::whole;
    stopping = null;
  }

  @AfterEach
  void stopApplication() {
    app.stop(0);
    threads.shutdownNow();
  }

  private static void whole(HttpExchange exchange, String page) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(page.getBytes(UTF_8));
  }

  private void startApplication(String version) throws IOException {
    app = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    app.setExecutor(threads);
    app.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            String page = new Project(output(Goal.WATCH)).read("index.html");
            answer.send(exchange, page.replace("</div>", version + "</div>"));
          }
        });
    app.start();
  }

  private boolean isRefusing() {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.getLocalPort() == port;
    } catch (IOException refused) {
      return true;
    }
  }

  /** As Boot does, it closes its port at once, and its connections when they are answered. */
  private void stopGracefully() {
    HttpServer old = app;
    stopping = threads.submit(() -> old.stop((int) Running.PATIENCE.toSeconds()));
    await().atMost(Running.PATIENCE).until(this::isRefusing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", NONCE})
  void aPageStaysIfTheApplicationStopsAsItAnswers(String tag) throws Exception {
    page(tag);
    watch();
    startApplication(" first");
    open("http://localhost:" + port + "/", " first");
    // Only then has the dev server seen the application run.
    edit("index.html", "</div>", "a</div>");
    showsAfterReload("a first");

    answer =
        (exchange, page) -> {
          stopGracefully();
          whole(exchange, page);
        };
    edit("index.html", "a</div>", "b</div>");
    browser.shows("!window.mark || " + HAS_ASKED, "true");
    stopping.get();
    assertThat(browser.evaluate("location.protocol")).isEqualTo("http:");

    answer = RestartsIT::whole;
    startApplication(" second");
    showsAfterReload("b second");
  }

  private void restart(String version, Answer next) throws IOException {
    app.stop(0);
    // No real application is back this soon, so the dev server is made to look.
    browser.evaluate("fetch('" + server.uri() + "__assetline/application').then(() => true)");
    answer = next;
    startApplication(version);
  }

  /** So does Boot answer if devtools restarts it while Maven has deleted its classes. */
  @ParameterizedTest
  @ValueSource(ints = {302, 401, 404})
  void aPageOutlivesAnApplicationThatLacksItsClasses(int status) throws Exception {
    page("");
    watch();
    startApplication("first");
    open("http://localhost:" + port + "/", "first");

    AtomicBoolean asked = new AtomicBoolean();
    restart(
        "",
        (exchange, page) -> {
          exchange.getResponseHeaders().set("Location", "/login");
          exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=shop");
          exchange.sendResponseHeaders(status, -1);
          asked.set(true);
        });
    await().atMost(Running.PATIENCE).untilTrue(asked);
    if (status != 401) {
      browser.shows(OVERLAY + ".includes('Since its restart it answers with')", "true");
    }

    restart("whole", RestartsIT::whole);
    showsAfterReload("whole");
  }

  @Test
  void aPageWaitsForTheWatchToPutItsTagBack() throws Exception {
    page("");
    watch();
    startApplication("first");
    open("http://localhost:" + port + "/", "first");

    AtomicInteger originals = new AtomicInteger(2);
    restart(
        "second",
        (exchange, page) ->
            whole(exchange, originals.getAndDecrement() > 0 ? sources.read("index.html") : page));
    showsAfterReload("second");
  }
}
