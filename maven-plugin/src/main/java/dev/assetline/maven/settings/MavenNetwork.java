package dev.assetline.maven.settings;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.internal.tools.Network;
import java.net.URI;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.RemoteRepository;
import org.jspecify.annotations.Nullable;

/** Maven's offline mode, proxies and log, for what is fetched from npm registries. */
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

  @Override
  public void progress(String line) {
    module.log().info(line);
  }
}
