package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A proxy on loopback that asks for a login, and leads each tunnel to one local port. */
final class Tunnel implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** The heads of the requests that it has let through. */
  final List<String> passed = new CopyOnWriteArrayList<>();

  Tunnel(String login, int target) throws IOException {
    String header =
        "Proxy-Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    threads.execute(
        () -> {
          try {
            while (true) {
              Socket client = server.accept();
              threads.execute(() -> serve(client, header, target));
            }
          } catch (IOException closed) {
            // The test is over.
          }
        });
  }

  private void serve(Socket client, String header, int target) {
    try (client) {
      StringBuilder head = new StringBuilder();
      for (int c = client.getInputStream().read(); c >= 0; c = client.getInputStream().read()) {
        if (head.append((char) c).indexOf("\r\n\r\n") >= 0) {
          break;
        }
      }
      if (head.indexOf(header) < 0) {
        answer(
            client,
            "407 Login\r\nProxy-Authenticate: Basic realm=\"a\"\r\nConnection: close\r\nContent-Length: 0");
        return;
      }
      passed.add(head.toString());
      try (Socket registry = new Socket(InetAddress.getLoopbackAddress(), target)) {
        answer(client, "200 OK");
        threads.execute(() -> pass(registry, client));
        pass(client, registry);
      }
    } catch (IOException gone) {
      // The build reports what it has missed.
    }
  }

  private static void answer(Socket client, String head) throws IOException {
    client.getOutputStream().write(("HTTP/1.1 " + head + "\r\n\r\n").getBytes(UTF_8));
  }

  private static void pass(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException closed) {
      // Either side may end a tunnel.
    }
  }

  int port() {
    return server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
