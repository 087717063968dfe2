package dev.assetline.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;

final class ManifestExample {
  private ManifestExample() {}

  // begin example
  static String url(ClassLoader loader, String plainName) throws IOException {
    try (InputStream in = loader.getResourceAsStream("META-INF/resources/assets-manifest.json")) {
      JsonObject manifest =
          JsonParser.parseReader(new InputStreamReader(in, UTF_8)).getAsJsonObject();
      return "/" + manifest.getAsJsonObject(plainName).get("file").getAsString();
    }
  }
  // end example
}
