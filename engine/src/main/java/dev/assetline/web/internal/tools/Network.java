package dev.assetline.web.internal.tools;

import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the build's surroundings say about fetching from other hosts. */
public interface Network {
  /** For a build that nobody has told anything. */
  Network DIRECT = new Network() {};

  /** A proxy for HTTP. The user is null if it asks for none. */
  record Gateway(String host, int port, @Nullable String user, @Nullable String password) {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  /** A user and a password for a server. */
  record Login(String user, String password) {
    @Override
    public String toString() {
      return user;
    }
  }

  default boolean isOffline() {
    return false;
  }

  /** Null for a direct connection. */
  default @Nullable Gateway proxyFor(URI address) {
    return null;
  }

  /** Null if none is known for the server at this address. */
  default @Nullable Login loginFor(URI address) {
    return null;
  }

  /** The environment variables, among which npm's settings may be. */
  default Map<String, String> variables() {
    return System.getenv();
  }

  /** Tells the user what takes a while. */
  default void progress(String line) {}
}
