package dev.assetline.web.internal.stages.publish;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.PrivateFiles;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Publication;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Published;
import java.util.List;
import java.util.stream.Stream;

/** Fails the build if a published text holds a private key, wherever that has come from. */
public record PrivateKeys(SiteModel site) implements FilteredTransform {
  public static final String NAME = "look for private keys";

  /** Which sources hold the key with this digest? */
  private static final Query<String, List<String>> HOLDERS = Query.named("look for the key");

  /** Before the sources are replaced. */
  public static void addSearchTo(Pipeline.Builder builder) {
    builder.answer(
        HOLDERS,
        (key, context) ->
            context.readAll("**").stream()
                .filter(source -> mayBeText(source) && KeyText.digestsIn(source).contains(key))
                .map(Asset::path)
                .toList());
  }

  private static boolean mayBeText(Asset asset) {
    String type = asset.mediaType();
    return type.startsWith("text/")
        || type.endsWith("xml")
        || type.endsWith("json")
        || type.endsWith("yaml")
        || type.endsWith("octet-stream");
  }

  @Override
  public boolean test(Asset asset) {
    return (mayBeText(asset) || PrivateFiles.isSecret(asset.path()))
        && asset.attribute(Published.COPY_OF).isEmpty();
  }

  @Override
  public Asset apply(Asset asset, Context context) {
    Publication publication = site.conventions().publication();
    String secret = SecretFiles.contentOf(asset);
    if (secret != null && !publication.isNamedItself(asset.originalPath())) {
      context.report(
          refusal(
                  "This holds " + secret + ", and every visitor could read it.",
                  asset.originalPath())
              .in(asset.path()));
    }
    for (String key : KeyText.digestsIn(asset)) {
      List<String> holders = context.ask(HOLDERS.about(key));
      if (Stream.concat(holders.stream(), asset.history().stream())
          .noneMatch(publication::isNamedItself)) {
        boolean own = holders.isEmpty() || holders.contains(asset.originalPath());
        String source = own ? asset.originalPath() : holders.get(0);
        context.report(
            refusal(
                    holders.isEmpty() && asset.history().size() > 1
                        ? "A variable or a library puts a private key into this file, and every visitor could read it."
                        : "This holds a private key, and every visitor could read it.",
                    source)
                .in(
                    own
                        ? asset.path()
                        : new ProjectFiles(new Sources(context, site)).onDisk(source).toString()));
      }
    }
    return asset;
  }

  private static Diagnostic refusal(String why, String source) {
    return Diagnostic.error(why)
        .withCure(
            "Take it out of the site. If it protects nothing, add <publish>"
                + source
                + "</publish> to the plugin's configuration.");
  }
}
