package example;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

// begin example
public final class Assets {
  private static volatile JsonNode manifest;

  /** The URL of a file, with its fingerprint. */
  public static String url(String plainName) {
    URL file = Assets.class.getResource("/META-INF/resources/assets-manifest.json");
    // In a jar it stays as it is. In a folder, a build or a watch may have replaced it.
    if (manifest == null || file.getProtocol().equals("file")) {
      try (InputStream in = file.openStream()) {
        manifest = JsonMapper.shared().readTree(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return "/" + manifest.required(plainName).get("file").asString();
  }

  /** Whether a watch has written the site. */
  public static boolean watched() {
    return Assets.class.getResource("/META-INF/resources/assets-live.js") != null;
  }
}
// end example
