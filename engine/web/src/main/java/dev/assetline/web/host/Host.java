package dev.assetline.web.host;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the program around a build, such as Maven, does for it. Each method has a default for a
 * plain Java program, and may be called from any thread.
 */
public interface Host {

  /** A proxy for HTTP. The user is null if it asks for none. */
  record Proxy(String host, int port, @Nullable String user, @Nullable String password) {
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

  /**
   * Takes a message of one or more lines. By default it is printed, with warnings and errors on the
   * standard error.
   */
  @SuppressWarnings("SystemOut")
  default void log(Level level, String message) {
    if (level.getSeverity() >= Level.WARNING.getSeverity()) {
      System.err.println("[" + level + "] " + message);
    } else {
      System.out.println(message);
    }
  }

  /** Whether the log also gets each job with the reason why it ran, and stack traces. */
  default boolean isVerbose() {
    return false;
  }

  /** Whether several sites write into one log, so that a watch's lines start with its name. */
  default boolean sharesLog() {
    return false;
  }

  /** The log names the files below this folder by their relative paths. */
  default Path workingDirectory() {
    return Path.of("").toAbsolutePath();
  }

  /** Whether nothing may be downloaded. */
  default boolean isOffline() {
    return false;
  }

  /** The proxy for a download; null for a direct connection. */
  default @Nullable Proxy proxyFor(URI address) {
    return null;
  }

  /** The login for a download; null if none is known for that server. */
  default @Nullable Login loginFor(URI address) {
    return null;
  }

  /** The environment variables. */
  default Map<String, String> variables() {
    return System.getenv();
  }

  /**
   * Fetches a tool's jar by coordinates such as {@code group:artifact:version}. Null has the build
   * fetch it by itself.
   */
  default @Nullable Path jar(String coordinates) throws IOException {
    return null;
  }
}
