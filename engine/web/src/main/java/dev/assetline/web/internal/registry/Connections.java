package dev.assetline.web.internal.registry;

import dev.assetline.web.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Sets up an HTTP client with the user's proxy and certificates.
 *
 * <p>The JDK's clients tell a proxy a password only after a switch for the whole JVM. Apache's
 * would print each token under {@code mvn -X}.
 */
final class Connections {
  private Connections() {}

  static OkHttpClient client(Npmrc npmrc, Host network) throws FetchException {
    Proxies proxies = new Proxies(npmrc, network);
    Duration whole = Duration.ofMillis(npmrc.number("fetch-timeout", 300_000));
    Duration silence = Duration.ofMillis(npmrc.number("fetch-timeout", 30_000));
    OkHttpClient.Builder client =
        new OkHttpClient.Builder()
            .protocols(List.of(Protocol.HTTP_1_1))
            // Nothing is left open for long in a Maven daemon.
            .connectionPool(new ConnectionPool(12, 5, TimeUnit.SECONDS))
            .callTimeout(whole)
            .connectTimeout(silence)
            .readTimeout(silence)
            .proxySelector(proxies)
            .proxyAuthenticator((route, refusal) -> proxies.withLogin(refusal.request()));
    List<Path> authorities = npmrc.certificateFiles();
    if (!authorities.isEmpty()) {
      trust(authorities, client);
    }
    return client.build();
  }

  private static void trust(List<Path> files, OkHttpClient.Builder client) throws FetchException {
    try {
      List<Certificate> all = new ArrayList<>(List.of(trusting(null).getAcceptedIssuers()));
      for (Path file : files) {
        all.addAll(certificates(file));
      }
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (int i = 0; i < all.size(); i++) {
        store.setCertificateEntry(String.valueOf(i), all.get(i));
      }
      X509TrustManager trust = trusting(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, new TrustManager[] {trust}, null);
      client.sslSocketFactory(tls.getSocketFactory(), trust);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This JDK cannot make a trust store.", e);
    }
  }

  private static Collection<? extends Certificate> certificates(Path file) throws FetchException {
    try (InputStream in = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCertificates(in);
    } catch (CertificateException | IOException e) {
      throw new FetchException(
          "no certificates can be read from " + file,
          "Let cafile in .npmrc, or NODE_EXTRA_CA_CERTS, name a file of certificates in PEM format.");
    }
  }

  /** With null, it trusts what the JDK does. */
  private static X509TrustManager trusting(@Nullable KeyStore store)
      throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }
}
