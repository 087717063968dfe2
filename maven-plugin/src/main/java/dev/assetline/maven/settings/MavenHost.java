package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;

/** Maven's log, offline mode, proxies, servers and repositories, as a build uses them. */
public final class MavenHost implements Host {
  private final MavenModule module;
  private final RepositorySystem repositories;
  private final Level least;

  /** Messages below the level {@code least} are left out. */
  public MavenHost(MavenModule module, RepositorySystem repositories, Level least) {
    this.module = module;
    this.repositories = repositories;
    this.least = least;
  }

  @Override
  public boolean isOffline() {
    return module.session().isOffline();
  }

  @Override
  public @Nullable Proxy proxyFor(URI address) {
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
      return new Proxy(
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
  public void log(Level level, String message) {
    switch (level.getSeverity() < least.getSeverity() ? Level.DEBUG : level) {
      // A cure may be a dependency to paste.
      case ERROR ->
          module
              .log()
              .error(
                  message.replace(
                      "<scope>provided</scope>",
                      "<scope>" + SpringBoot.libraryScope(module.project()) + "</scope>"));
      case WARNING -> module.log().warn(message);
      case INFO -> module.log().info(message);
      default -> module.log().debug(message);
    }
  }

  @Override
  public boolean isVerbose() {
    return module.log().isDebugEnabled();
  }

  @Override
  public boolean sharesLog() {
    return module.session().getProjects().size() > 1;
  }

  @Override
  public Path workingDirectory() {
    return Path.of(module.session().getExecutionRootDirectory());
  }

  /** Fetches a tool as Maven fetches plugins, through the same mirrors. */
  @Override
  public Path jar(String coordinates) throws IOException {
    ArtifactRequest request =
        new ArtifactRequest(
            new DefaultArtifact(coordinates), module.project().getRemotePluginRepositories(), null);
    try {
      return repositories
          .resolveArtifact(module.session().getRepositorySession(), request)
          .getArtifact()
          .getFile()
          .toPath();
    } catch (ArtifactResolutionException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
