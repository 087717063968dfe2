package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.web.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Downloads files, again after what a network may cause. Many threads may share one. */
public final class Downloads {
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);
  private static final String PROXY_LOGIN =
      "Give the proxy its user name and password, in Maven's settings.xml or in .npmrc.";

  private final Npmrc npmrc;
  private final Host network;
  private final String setting;
  private final OkHttpClient client;

  /**
   * @param setting names what chooses the server, for a cure, such as "the registry in .npmrc"
   */
  public Downloads(Npmrc npmrc, Host network, String setting) throws FetchException {
    this.npmrc = npmrc;
    this.network = network;
    this.setting = setting;
    this.client = Connections.client(npmrc, network);
  }

  /**
   * Writes what is at an address into a file. An IOException is about that file.
   *
   * @param base the address of the registry or mirror, whose login holds for its whole host
   * @param checksum null where none is known, as for a list of checksums
   */
  public void save(String address, String base, @Nullable Checksum checksum, Path file)
      throws FetchException, IOException, InterruptedException {
    if (network.isOffline()) {
      throw FetchException.offline();
    }
    HttpUrl url = HttpUrl.parse(address);
    if (url == null) {
      throw new FetchException("its address is no http or https URL", "Correct " + setting + ".");
    }
    OkHttpClient signedIn =
        client
            .newBuilder()
            .addNetworkInterceptor(hop -> hop.proceed(signed(hop.request(), url, base)))
            .build();
    for (int attempt = 0; ; attempt++) {
      try {
        attempt(signedIn, url, checksum, file);
        return;
      } catch (FetchException e) {
        Duration asked = e.retryAfter();
        if (asked == null || attempt >= npmrc.number("fetch-retries", 3)) {
          throw e;
        }
        long growing =
            (long) npmrc.number("fetch-retry-mintimeout", 300) << Math.min(2 * attempt, 10);
        long own = Math.min(growing, npmrc.number("fetch-retry-maxtimeout", 10_000));
        Thread.sleep(Math.max(own, asked.toMillis()));
      }
    }
  }

  /** Each hop gets its own login alone, and none goes out in the clear after a secure start. */
  private Request signed(Request request, HttpUrl first, String base) {
    HttpUrl url = request.url();
    String login = loginFor(url);
    HttpUrl home = HttpUrl.parse(base);
    if (login == null && home != null && origin(home).equals(origin(url))) {
      login = loginFor(home);
    }
    Host.Login ofMaven = login == null ? network.loginFor(url.uri()) : null;
    login = ofMaven == null ? login : Credentials.basic(ofMaven.user(), ofMaven.password(), UTF_8);
    return login == null || (first.isHttps() && !url.isHttps())
        ? request
        : request.newBuilder().header("Authorization", login).build();
  }

  private @Nullable String loginFor(HttpUrl url) {
    String login = npmrc.authorization(url.uri());
    return login != null || url.username().isEmpty()
        ? login
        : Credentials.basic(url.username(), url.password(), UTF_8);
  }

  private void attempt(OkHttpClient client, HttpUrl url, @Nullable Checksum checksum, Path file)
      throws FetchException, IOException {
    // A server may call an archive's own compression an encoding, which must not be undone.
    Request request = new Request.Builder().url(url).header("Accept-Encoding", "identity").build();
    Response response;
    try {
      response = client.newCall(request).execute();
    } catch (IOException e) {
      throw broken(url, e);
    }
    try (response) {
      if (response.code() != 200) {
        throw refused(response);
      }
      copy(response, file);
    }
    if (checksum != null) {
      checksum.require(file, shown(response.request().url()));
    }
  }

  private void copy(Response response, Path file) throws FetchException, IOException {
    InputStream in = response.body().byteStream();
    byte[] buffer = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long size = 0; size <= Unpacking.LARGEST; ) {
        int read;
        try {
          read = in.read(buffer);
        } catch (IOException e) {
          throw broken(response.request().url(), e);
        }
        if (read < 0) {
          return;
        }
        out.write(buffer, 0, read);
        size += read;
      }
    }
    throw Unpacking.tooLarge();
  }

  private FetchException refused(Response response) {
    HttpUrl url = response.request().url();
    int status = response.code();
    String cure =
        switch (status) {
          case 401, 403 ->
              "Put a valid token into ~/.npmrc, as %s/:_authToken=... Or give Maven's settings.xml a <server> with the id %s."
                  .formatted(origin(url).substring(url.scheme().length() + 1), url.host());
          case 404, 410 -> "Check that " + setting + " has it. A private one also needs a token.";
          case 407 -> PROXY_LOGIN;
          default -> checkNetwork();
        };
    Duration pause = retryAfter(response);
    boolean passing = status >= 500 || status == 408 || status == 429;
    String why = shown(url) + " answers with status " + status;
    return passing && pause.compareTo(LONGEST_PAUSE) > 0
        ? new FetchException(
            why, "It asks to wait " + pause.toMinutes() + " minutes. Build again then.")
        : new FetchException(why, cure, passing ? pause : null);
  }

  /** The header has seconds or a date. */
  private static Duration retryAfter(Response response) {
    String seconds = requireNonNullElse(response.header("Retry-After"), "");
    Instant date = response.headers().getInstant("Retry-After");
    return seconds.matches("\\d{1,9}")
        ? Duration.ofSeconds(Long.parseLong(seconds))
        : date == null ? Duration.ZERO : Duration.between(Instant.now(), date);
  }

  private FetchException broken(HttpUrl url, IOException e) {
    if (e instanceof SSLPeerUnverifiedException
        || (e instanceof SSLHandshakeException && e.getCause() instanceof CertificateException)) {
      return new FetchException(
          "the certificate of " + shown(url) + " is not trusted",
          "Name the file with your company's certificate in .npmrc, as cafile=..., or add it to the JDK's trust store.");
    }
    if (String.valueOf(e.getMessage()).contains("authenticate with proxy")) {
      return new FetchException("the proxy refuses the way to " + shown(url), PROXY_LOGIN);
    }
    String how =
        e instanceof InterruptedIOException
            ? " does not answer in time"
            : e instanceof UnknownHostException
                ? " cannot be reached, since the host is unknown"
                : e instanceof ConnectException
                    ? " cannot be reached"
                    : String.valueOf(e.getMessage()).contains("follow-up")
                        ? " redirects without end"
                        : " has broken off its answer";
    return new FetchException(shown(url) + how, checkNetwork(), Duration.ZERO);
  }

  private String checkNetwork() {
    return "Check the network, the proxy and " + setting + ", and build again.";
  }

  /** Without the user and the query, which may be secrets. */
  private static String shown(HttpUrl url) {
    return origin(url) + url.encodedPath();
  }

  private static String origin(HttpUrl url) {
    boolean usual = url.port() == HttpUrl.defaultPort(url.scheme());
    return url.scheme() + "://" + url.host() + (usual ? "" : ":" + url.port());
  }
}
