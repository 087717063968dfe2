package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** An npm registry on loopback, which can be told to misbehave. */
final class Registry implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, byte[]> archives = new ConcurrentHashMap<>();

  /** The name of each file that was asked for, and the credentials that came with the request. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** Each takes the place of one proper answer. */
  final Queue<Answer> next = new ConcurrentLinkedQueue<>();

  interface Answer {
    void send(HttpExchange exchange, byte[] archive) throws Exception;
  }

  /** One entry of an archive. The type is tar's: '0' for a file, '2' for a link. */
  record Entry(String name, char type, long size, String text) {}

  Registry() throws IOException {
    this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
  }

  /** One that speaks TLS, with a new certificate that is written to a file. */
  static Registry secure(Path certificate) throws Exception {
    Path keys = certificate.resolveSibling("keys.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", keys.toString()));
    command.addAll(
        List.of(
            "-genkeypair -alias a -keyalg EC -storepass secret -dname CN=a -ext san=ip:127.0.0.1"
                .split(" ", -1)));
    if (new ProcessBuilder(command).start().waitFor() != 0) {
      throw new IOException("keytool has failed");
    }
    KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
    String encoded = Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded());
    Files.writeString(
        certificate, "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, "secret".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(factory.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return new Registry(server);
  }

  private Registry(HttpServer server) {
    this.server = server;
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      String credentials = exchange.getRequestHeaders().getFirst("Authorization");
      requests.add(AssetPaths.name(path) + (credentials == null ? "" : " " + credentials));
      byte[] archive = archives.get(path.replaceFirst("^/(npm/)?", ""));
      Answer answer = next.poll();
      (answer != null ? answer : archive == null ? status(404) : (Answer) Registry::send)
          .send(exchange, archive);
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  static void send(HttpExchange exchange, byte[] body) throws IOException {
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }

  static Answer status(int status) {
    return (exchange, archive) -> exchange.sendResponseHeaders(status, -1);
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort()
        + "/";
  }

  static String path(String name, String version) {
    return name + "/-/" + AssetPaths.name(name) + "-" + version + ".tgz";
  }

  /**
   * Takes a package with this index.js, and pairs of more paths and texts. Returns its integrity.
   */
  String publish(String name, String version, String index, String... more) throws IOException {
    Map<String, String> files = new TreeMap<>();
    files.put("index.js", index);
    files.put("package.json", "{\"name\": \"%s\", \"version\": \"%s\"}".formatted(name, version));
    for (int i = 0; i < more.length; i += 2) {
      files.put(more[i], more[i + 1]);
    }
    List<Entry> entries = new ArrayList<>();
    files.forEach(
        (path, text) -> entries.add(new Entry("package/" + path, '0', text.length(), text)));
    return publish(name, version, entries);
  }

  String publish(String name, String version, List<Entry> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      for (Entry entry : entries) {
        ByteBuffer header = ByteBuffer.allocate(512).put(entry.name().getBytes(UTF_8));
        header
            .put(124, "%011o".formatted(entry.size()).getBytes(UTF_8))
            .put(156, (byte) entry.type());
        header.put(148, " ".repeat(8).getBytes(UTF_8));
        int sum = IntStream.range(0, 512).map(at -> header.get(at) & 0xff).sum();
        out.write(header.put(148, "%06o\0".formatted(sum).getBytes(UTF_8)).array());
        out.write(
            Arrays.copyOf(entry.text().getBytes(UTF_8), (entry.text().length() + 511) / 512 * 512));
      }
      out.write(new byte[1024]);
    }
    archives.put(path(name, version), bytes.toByteArray());
    return "sha512-"
        + Base64.getEncoder().encodeToString(Hashes.digest("SHA-512").digest(bytes.toByteArray()));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
