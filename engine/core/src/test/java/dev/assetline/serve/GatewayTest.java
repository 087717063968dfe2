package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.serve.internal.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class GatewayTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private static final class OneAsset implements Gateway.Answers {
    @Override
    public boolean has(String path) {
      return path.equals("/app.js");
    }

    @Override
    public boolean hasPageFor(String path) {
      return false;
    }
  }

  private static void send(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  /** Sends a request, and returns the server's end once the head of its answer has come back. */
  private static Socket ask(Socket browser, String path, ServerSocket server) throws IOException {
    send(browser, "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    Socket taken = server.accept();
    assertThat(Head.read(taken.getInputStream()).word(1)).isEqualTo(path);
    send(taken, "HTTP/1.1 200 OK\r\n\r\n");
    assertThat(Head.read(browser.getInputStream()).word(1)).isEqualTo("200");
    return taken;
  }

  @Test
  @Timeout(60)
  void aStreamOutlivesTheIdleConnectionThatBroughtAnAsset() throws Exception {
    Semaphore ended = new Semaphore(0);
    Executor threads =
        task ->
            new Thread(
                    () -> {
                      task.run();
                      ended.release();
                    })
                .start();
    try (ServerSocket own = new ServerSocket(0, 0, LOOPBACK);
        ServerSocket app = new ServerSocket(0, 0, LOOPBACK);
        Gateway gateway =
            new Gateway(
                new ServerSocket(0, 0, LOOPBACK),
                own.getLocalPort(),
                List.of(Route.fallback(URI.create("http://localhost:" + app.getLocalPort()))),
                threads,
                new OneAsset());
        Socket browser = new Socket(LOOPBACK, gateway.port())) {
      threads.execute(gateway::accept);
      Socket idle = ask(browser, "/app.js", own);
      try (Socket stream = ask(browser, "/events", app)) {
        idle.close();
        ended.acquire();
        send(stream, "late");
        assertThat(browser.getInputStream().readNBytes(4)).asString().isEqualTo("late");
      }
    }
  }
}
