package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.tools.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Authenticator;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.util.Base64;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Fetches one archive, again after what a network may cause. */
final class Download {
  private static final int MOST_REDIRECTS = 10;
  private static final String TUNNELLING = "jdk.http.auth.tunneling.disabledSchemes";
  private static final String CHECK_NETWORK =
      "Check the network, the registry in .npmrc and the proxy in Maven's settings.xml, and build again.";

  private final Npmrc npmrc;
  private final Network network;
  private final Checksum checksum;
  private final Path file;

  Download(Npmrc npmrc, Network network, Checksum checksum, Path file) {
    this.npmrc = npmrc;
    this.network = network;
    this.checksum = checksum;
    this.file = file;
  }

  /** An IOException is about the file that is written. */
  void from(String address) throws Unfetched, IOException, InterruptedException {
    int retries = npmrc.number("fetch-retries", 3);
    for (int attempt = 0; ; attempt++) {
      try {
        attempt(uri(null, address));
        return;
      } catch (Unfetched e) {
        if (!e.isPassing() || attempt >= retries) {
          throw e;
        }
        Thread.sleep(
            Math.min(
                10_000,
                (long) npmrc.number("fetch-retry-mintimeout", 300) << Math.min(2 * attempt, 10)));
      }
    }
  }

  void from(Path archive) throws Unfetched, IOException {
    if (!Files.isRegularFile(archive)) {
      throw new Unfetched("there is no " + archive, "Put the file back, or update the lock file.");
    }
    try (InputStream in = Files.newInputStream(archive)) {
      save(in, archive.toString(), Long.MAX_VALUE);
    }
  }

  private static URI uri(@Nullable URI base, String address) throws Unfetched {
    try {
      URI uri = base == null ? new URI(address) : base.resolve(new URI(address));
      if (uri.getHost() != null && String.valueOf(uri.getScheme()).matches("https?")) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // Its message would quote a password that the address may hold.
    }
    throw new Unfetched(
        "its address is no http or https URL", "Correct the registry in .npmrc, or the lock file.");
  }

  /** Without the user and the query, which may be secrets. */
  private static String shown(URI uri) {
    return uri.getScheme() + "://" + hostAndPort(uri) + uri.getRawPath();
  }

  private static String hostAndPort(URI uri) {
    return uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  private void attempt(URI first) throws Unfetched, IOException {
    int limit = npmrc.number("fetch-timeout", 300_000);
    long deadline = System.nanoTime() + (limit == 0 ? 86_400_000L : limit) * 1_000_000L;
    URI uri = first;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpURLConnection connection;
      int status;
      InputStream body;
      try {
        // Each address gets its own credentials alone, and none go out in the clear after a secure
        // start.
        connection = open(uri, uri.getScheme().equals("https") || first.getScheme().equals("http"));
        connection.setConnectTimeout(limit == 0 ? 15_000 : Math.min(limit, 15_000));
        connection.setReadTimeout(limit == 0 ? 30_000 : Math.min(limit, 30_000));
        status = connection.getResponseCode();
        body = status == 200 ? connection.getInputStream() : null;
      } catch (IOException e) {
        throw broken(shown(uri), e);
      }
      if (body != null) {
        try (InputStream in = body) {
          save(in, shown(uri), deadline);
        }
        return;
      }
      String location = status / 100 == 3 ? connection.getHeaderField("Location") : null;
      connection.disconnect();
      if (location == null) {
        throw refused(uri, status);
      }
      uri = uri(uri, location);
    }
    throw new Unfetched(shown(first) + " redirects without end", CHECK_NETWORK);
  }

  private HttpURLConnection open(URI uri, boolean withCredentials) throws IOException {
    Network.Gateway gateway = network.proxyFor(uri);
    if (gateway != null && gateway.user() != null && System.getProperty(TUNNELLING) == null) {
      System.setProperty(TUNNELLING, ""); // Or Java would tell a proxy no password for https.
    }
    HttpURLConnection connection =
        (HttpURLConnection)
            (gateway == null
                ? uri.toURL().openConnection()
                : uri.toURL()
                    .openConnection(
                        new Proxy(
                            Proxy.Type.HTTP,
                            InetSocketAddress.createUnresolved(gateway.host(), gateway.port()))));
    if (gateway != null && gateway.user() != null) {
      connection.setAuthenticator(new ProxyLogin(gateway));
    }
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("Accept", "*/*");
    String authorization = npmrc.authorization(uri);
    if (authorization == null && uri.getUserInfo() != null) {
      authorization =
          "Basic " + Base64.getEncoder().encodeToString(uri.getUserInfo().getBytes(UTF_8));
    }
    if (authorization != null && withCredentials) {
      connection.setRequestProperty("Authorization", authorization);
    }
    return connection;
  }

  private static final class ProxyLogin extends Authenticator {
    private final Network.Gateway gateway;

    ProxyLogin(Network.Gateway gateway) {
      this.gateway = gateway;
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(
              gateway.user(), requireNonNullElse(gateway.password(), "").toCharArray())
          : null;
    }
  }

  private static Unfetched refused(URI uri, int status) {
    String cure =
        switch (status) {
          case 401, 403 ->
              "Put a valid token into ~/.npmrc, as //" + hostAndPort(uri) + "/:_authToken=...";
          case 404, 410 ->
              "Check that the registry in .npmrc has this package. A private one also needs a token there.";
          case 407 -> "Give the proxy in Maven's settings.xml its user name and password.";
          default -> CHECK_NETWORK;
        };
    return new Unfetched(
        shown(uri) + " answers with status " + status,
        cure,
        status >= 500 || status == 408 || status == 429 || status < 0);
  }

  private static Unfetched broken(String place, IOException e) {
    if (e instanceof SSLHandshakeException && e.getCause() instanceof CertificateException) {
      return new Unfetched(
          "Java does not trust the certificate of " + place,
          "Add the certificate of your registry or proxy to the JDK's trust store.");
    }
    String how =
        e instanceof SocketTimeoutException
            ? " does not answer in time"
            : e instanceof UnknownHostException
                ? " cannot be reached, since the host is unknown"
                : e instanceof ConnectException
                    ? " cannot be reached"
                    : " has broken off its answer";
    return new Unfetched(place + how, CHECK_NETWORK, true);
  }

  private void save(InputStream in, String place, long deadline) throws Unfetched, IOException {
    MessageDigest digest = Hashes.digest(checksum.algorithm());
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int read = read(in, buffer, place); read >= 0; read = read(in, buffer, place)) {
        size += read;
        if (size > Unpacking.LARGEST) {
          throw Unpacking.tooLarge();
        }
        if (deadline != Long.MAX_VALUE && System.nanoTime() - deadline > 0) {
          throw broken(place, new SocketTimeoutException());
        }
        digest.update(buffer, 0, read);
        out.write(buffer, 0, read);
      }
    }
    if (!Hashes.hex(digest).equals(checksum.hex())) {
      throw new Unfetched(
          "the "
              + size
              + " bytes from "
              + place
              + " do not have the hash that the lock file states",
          "Build again, in case the download was cut. If this stays, the registry has other content than was locked: find out why before you update the lock file.",
          true);
    }
  }

  private static int read(InputStream in, byte[] buffer, String place) throws Unfetched {
    try {
      return in.read(buffer);
    } catch (IOException e) {
      throw broken(place, e);
    }
  }
}
