package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.tools.Network;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.RemoteRepository;
import org.jspecify.annotations.Nullable;

/** Maven's offline mode, proxies, servers and log, for what is fetched from npm registries. */
public final class MavenNetwork implements Network {
  private final MavenModule module;

  public MavenNetwork(MavenModule module) {
    this.module = module;
  }

  @Override
  public boolean isOffline() {
    return module.session().isOffline();
  }

  @Override
  public @Nullable Gateway proxyFor(URI address) {
    RepositorySystemSession session = module.session().getRepositorySession();
    RemoteRepository.Builder place =
        new RemoteRepository.Builder(
            "npm", "default", address.getScheme() + "://" + address.getHost());
    org.eclipse.aether.repository.Proxy proxy = session.getProxySelector().getProxy(place.build());
    if (proxy == null) {
      return null;
    }
    try (AuthenticationContext login =
        AuthenticationContext.forProxy(session, place.setProxy(proxy).build())) {
      return new Gateway(
          proxy.getHost(),
          proxy.getPort(),
          login == null ? null : login.get(AuthenticationContext.USERNAME),
          login == null ? null : login.get(AuthenticationContext.PASSWORD));
    }
  }

  /** That of the server whose id is the host, or else of a Maven repository at that host. */
  @Override
  public @Nullable Login loginFor(URI address) {
    RepositorySystemSession session = module.session().getRepositorySession();
    String port = address.getPort() < 0 ? "" : ":" + address.getPort();
    String origin = address.getScheme() + "://" + address.getHost() + port + "/";
    List<RemoteRepository> known = new ArrayList<>();
    for (String id : List.of(address.getHost() + port, String.valueOf(address.getHost()))) {
      RemoteRepository.Builder named = new RemoteRepository.Builder(id, "default", origin);
      known.add(
          named
              .setAuthentication(
                  session.getAuthenticationSelector().getAuthentication(named.build()))
              .build());
    }
    known.addAll(module.project().getRemoteProjectRepositories());
    known.addAll(module.project().getRemotePluginRepositories());
    for (RemoteRepository repository : known) {
      try (AuthenticationContext login = AuthenticationContext.forRepository(session, repository)) {
        String user = login == null ? null : login.get(AuthenticationContext.USERNAME);
        if (login != null && user != null && (repository.getUrl() + "/").startsWith(origin)) {
          return new Login(user, requireNonNullElse(login.get(AuthenticationContext.PASSWORD), ""));
        }
      }
    }
    return null;
  }

  @Override
  public void progress(String line) {
    module.log().info(line);
  }
}
