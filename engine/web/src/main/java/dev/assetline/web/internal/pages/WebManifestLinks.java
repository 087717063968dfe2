package dev.assetline.web.internal.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.util.ArrayList;
import java.util.List;

/** Finds the links to icons and screenshots in a web app manifest. */
public final class WebManifestLinks implements LinkFinder {
  @Override
  public boolean reads(Document document) {
    return AssetPaths.type(document.path()).equals("webmanifest")
        || AssetPaths.name(document.path()).equalsIgnoreCase("manifest.json");
  }

  @Override
  public FoundLinks find(Document document, String text, Context context) {
    List<FoundLinks.Link> links = new ArrayList<>();
    try {
      JsonElement unused = JsonParser.parseString(text);
      for (JsonStrings.Member member : JsonStrings.members(text, 0, text.length())) {
        if (member.key().equals("src")) {
          links.add(member.link(text, Use.OTHER));
        }
      }
    } catch (JsonParseException e) {
      context.report(
          Diagnostic.warning("This is not valid JSON, so its links stay as written.")
              .withCure(
                  "Correct it: " + String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
    }
    return FoundLinks.of(links);
  }

  /** Browsers read a manifest as strict JSON in UTF-8, whatever it was saved as. */
  @Override
  public Asset finish(Asset rewritten, String text) {
    String strict =
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create()
            .toJson(JsonParser.parseString(text));
    return rewritten.withCharset(UTF_8).withText(strict + "\n");
  }
}
