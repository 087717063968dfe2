package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.web.host.Host;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** Chooses the proxy for an address: that of npm's settings, of Maven, or of the environment. */
final class Proxies extends ProxySelector {
  private final Host network;
  private final Host.@Nullable Proxy ofNpm;
  private final List<String> exempt;

  Proxies(Npmrc npmrc, Host network) throws FetchException {
    this.network = network;
    String given = first(npmrc.text("https-proxy"), npmrc.text("proxy"));
    this.ofNpm = gateway(given);
    if (ofNpm == null && !given.matches("|false|null")) {
      throw new FetchException(
          "the proxy in npm's settings is no http URL",
          "Write it in .npmrc as https-proxy=http://<host>:<port>");
    }
    String hosts = first(npmrc.text("noproxy"), npmrc.text("no-proxy"), variable("no_proxy"));
    this.exempt = List.of(hosts.toLowerCase(Locale.ROOT).split("[,\\s]+", -1));
  }

  private String variable(String name) {
    Map<String, String> all = network.variables();
    return all.getOrDefault(name, all.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
  }

  private static String first(String... values) {
    return Stream.of(values).filter(value -> !value.isEmpty()).findFirst().orElse("");
  }

  private static Host.@Nullable Proxy gateway(String address) {
    HttpUrl url = HttpUrl.parse(address.matches("[^/]+:\\d+/?") ? "http://" + address : address);
    if (url == null || url.isHttps()) {
      return null;
    }
    String user = url.username().isEmpty() ? null : url.username();
    return new Host.Proxy(url.host(), url.port(), user, url.password());
  }

  private Host.@Nullable Proxy gatewayFor(URI address) {
    boolean direct = exempt.stream().anyMatch(rule -> covers(rule, address));
    if (ofNpm != null) {
      return direct ? null : ofNpm;
    }
    Host.Proxy ofMaven = network.proxyFor(address);
    String plain = "http".equals(address.getScheme()) ? variable("http_proxy") : "";
    return ofMaven != null || direct ? ofMaven : gateway(first(variable("https_proxy"), plain));
  }

  private static boolean covers(String rule, URI address) {
    String domain = rule.replaceFirst("^\\*?\\.", "");
    return rule.equals("*") || ("." + address.getHost()).endsWith("." + domain);
  }

  @Override
  public List<Proxy> select(URI address) {
    Host.Proxy gateway = gatewayFor(address);
    if (gateway == null) {
      ProxySelector ofJvm = ProxySelector.getDefault();
      return ofJvm == null ? List.of(Proxy.NO_PROXY) : ofJvm.select(address);
    }
    SocketAddress place = InetSocketAddress.createUnresolved(gateway.host(), gateway.port());
    return List.of(new Proxy(Proxy.Type.HTTP, place));
  }

  @Override
  public void connectFailed(URI address, SocketAddress proxy, IOException cause) {
    // There is no other to try.
  }

  /** Null if there is no login, or the proxy has refused it already. */
  @Nullable Request withLogin(Request request) {
    Host.Proxy gateway = gatewayFor(request.url().uri());
    if (gateway == null
        || gateway.user() == null
        || request.header("Proxy-Authorization") != null) {
      return null;
    }
    String login =
        Credentials.basic(gateway.user(), requireNonNullElse(gateway.password(), ""), UTF_8);
    return request.newBuilder().header("Proxy-Authorization", login).build();
  }
}
