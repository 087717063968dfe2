package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;

/** Rewrites the links to icons and screenshots in a web app manifest. */
final class WebManifest {
  private WebManifest() {}

  static Asset rewrite(Asset asset, PageLinks links, Context context) {
    JsonElement json;
    try {
      json = JsonParser.parseString(links.text(asset));
    } catch (JsonParseException e) {
      context.report(
          Diagnostic.warning("This is not valid JSON, so its links stay as written.")
              .withCure(
                  "Correct it: " + String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
      return asset;
    }
    if (!rewrite(json, links)) {
      return asset;
    }
    String text =
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create()
            .toJson(json);
    return asset.withCharset(UTF_8).withText(text + "\n");
  }

  private static boolean rewrite(JsonElement json, PageLinks links) {
    boolean changed = false;
    if (json instanceof JsonArray array) {
      for (JsonElement item : array) {
        changed |= rewrite(item, links);
      }
    } else if (json instanceof JsonObject object) {
      for (JsonElement member : object.asMap().values()) {
        changed |= rewrite(member, links);
      }
      if (object.has("src") && object.get("src").isJsonPrimitive()) {
        String link = object.get("src").getAsString();
        String rewritten = links.rewriteUrl(link);
        object.addProperty("src", rewritten);
        changed |= !rewritten.equals(link);
      }
    }
    return changed;
  }
}
