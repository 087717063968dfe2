package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One jar with the starter on and off, under the same load on loopback. */
final class ServingBenchmark {
  private static final int CONNECTIONS = 4;
  private static final int REQUESTS = 2500;

  private ServingBenchmark() {}

  static void run(Path work) throws Exception {
    for (String stack : List.of("webmvc", "webflux")) {
      Folders.delete(work.resolve(stack));
      BootApp boot = new BootApp(work.resolve(stack), "4.2.0", "starter-" + stack);
      boot.project.mvn(BootApp.INIT, "-Dassets.template=react");
      boot.project.write(Project.ASSETS + "de.json", "{}").mvn("package");
      String script =
          Project.list(boot.project.dir.resolve(Project.OUTPUT)).stream()
              .filter(path -> path.matches("chunks/libraries\\.\\w+\\.\\w{10}\\.js"))
              .findFirst()
              .orElseThrow();
      int other = Running.freePort();
      try (Running ours = start(boot);
          Running theirs =
              start(
                  boot,
                  "--server.port=" + other,
                  "--assetline.enabled=false",
                  "--spring.web.resources.chain.enabled=true",
                  "--spring.web.resources.chain.compressed=true")) {
        ours.awaitLog("Started App");
        theirs.awaitLog("Started App");
        for (String path : List.of(script, "de.json")) {
          boolean again = path.equals("de.json");
          Race race =
              new Race()
                  .add("ours", () -> load(boot.port, path, again))
                  .add("Boot", () -> load(other, path, again))
                  .run(Race.ROUNDS);
          Race.print(
              stack + (again ? ": revalidations" : ": a fingerprinted script"),
              race.median("ours"),
              "Boot's handler",
              race.median("Boot"));
        }
      }
    }
  }

  /** With the JVM's usual options, as in production. */
  private static Running start(BootApp boot, String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(System.getProperty("java.home") + "/bin/java", "-jar", "target/shop-1.jar"));
    Collections.addAll(command, options);
    return new Running(command, boot.project.dir, Map.of());
  }

  private static double load(int port, String path, boolean again) throws Exception {
    HttpHeaders first =
        BootApp.ask("GET", "http://localhost:" + port + "/" + path, "Accept-Encoding", "br")
            .headers();
    String condition =
        !again
            ? ""
            : first
                    .firstValue("ETag")
                    .map(tag -> "If-None-Match: " + tag)
                    .orElseGet(
                        () ->
                            "If-Modified-Since: " + first.firstValue("Last-Modified").orElseThrow())
                + "\r\n";
    byte[] request =
        ("GET /"
                + path
                + " HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: br\r\n"
                + condition
                + "\r\n")
            .getBytes(UTF_8);
    Callable<Void> client = () -> ask(port, request, again ? "304" : "200");
    ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
    try {
      return Race.time(
          () -> {
            for (Future<Void> done : clients.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
              done.get();
            }
            return null;
          });
    } finally {
      clients.shutdown();
    }
  }

  /** A bare socket, since a client library would take more of the two cores than the server. */
  private static Void ask(int port, byte[] request, String status) throws IOException {
    // Tomcat ends a connection after 100 requests.
    for (int left = REQUESTS; left > 0; left -= 50) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        InputStream in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
        for (int i = 0; i < 50; i++) {
          socket.getOutputStream().write(request);
          StringBuilder head = new StringBuilder();
          while (head.length() < 4 || head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            head.append(Character.toChars(in.read()));
          }
          assertThat(head.substring(9, 12)).isEqualTo(status);
          int length = head.toString().toLowerCase(Locale.ROOT).indexOf("content-length: ");
          in.readNBytes(
              status.equals("304")
                  ? 0
                  : Integer.parseInt(head.substring(length + 16, head.indexOf("\r", length))));
        }
      }
    }
    return null;
  }
}
