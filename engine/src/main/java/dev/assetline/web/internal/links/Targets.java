package dev.assetline.web.internal.links;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Lookalikes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Renames;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One link job's knowledge of where links lead, and of the names that their targets end up with.
 */
public final class Targets {
  private final Context context;
  private final Conventions conventions;
  private final SiteSettings settings;
  private final Map<String, List<String>> scriptLinks = new HashMap<>();
  private @Nullable Map<String, String> renames;

  public Targets(Context context, SiteModel site) {
    this.context = context;
    this.conventions = site.conventions();
    this.settings = site.settings();
  }

  /**
   * The plain output name of the asset that a path names, perhaps by its source; null if none.
   *
   * @throws AssetException if it names a source that is not published
   */
  public @Nullable String find(String path) {
    if (Shelf.isPrivate(path)) {
      return null;
    }
    if (!context.exists(path)) {
      String renamed = renames().get(path);
      return renamed == null ? null : find(renamed);
    }
    // By the path where that is enough, since reading the target ties this job to its content.
    if (conventions.needsBuilding(path) && !conventions.isPublished(context.read(path))) {
      throw new AssetException(
          Diagnostic.error("This links to " + path + ", which is not published.")
              .withCure(
                  Conventions.isToolFile(path)
                      ? "Files with such names never are, even through <entries>. Rename it."
                      : "Add it to <entries>, or link to the entry or bundle that takes it in."));
    }
    return path;
  }

  private Map<String, String> renames() {
    renames = renames == null ? Renames.read(context).byEarlierPath() : renames;
    return renames;
  }

  /** An asset, or a source that is compiled by now, that differs from a candidate only in case. */
  @Nullable String lookalike(List<String> candidates) {
    String asset = Lookalikes.among(context.list("**"), candidates);
    return asset != null ? asset : Lookalikes.among(renames().keySet(), candidates);
  }

  boolean getsFingerprint(String path) {
    return !conventions.keepsName(path) && (context.exists(path) || renames().containsKey(path));
  }

  /** The final path of the asset with this plain name. */
  public String finalPath(String path) {
    if (conventions.keepsName(path)) {
      return path;
    }
    return FileTypes.isJavaScript(path) ? scriptPath(path) : linked(path).path();
  }

  Asset linked(String path) {
    return context.result(path).orElseThrow();
  }

  /**
   * Scripts may import each other in a ring, so a script's name is taken from all that it reaches,
   * as that is before linking.
   */
  private String scriptPath(String path) {
    Map<String, String> reached = new TreeMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(path));
    while (!pending.isEmpty()) {
      String next = pending.remove();
      if (reached.containsKey(next)) {
        continue;
      }
      if (next.equals(path) || (FileTypes.isJavaScript(next) && !conventions.keepsName(next))) {
        reached.put(next, digest(context.read(next)));
        pending.addAll(linksOf(next));
      } else {
        reached.put(next, finalPath(next));
      }
    }
    return fingerprinted(path, Hashes.sha256(settings.publicPath() + reached));
  }

  private List<String> linksOf(String script) {
    List<String> targets = scriptLinks.get(script);
    if (targets == null) {
      targets = new ArrayList<>();
      for (LinkToken token : LinkToken.findAll(context.read(script).text())) {
        targets.add(Objects.requireNonNullElse(find(token.target()), token.target()));
      }
      scriptLinks.put(script, targets);
    }
    return targets;
  }

  /** Covers the map and its comment too, since the map's file is named after this one. */
  public String digest(Asset asset) {
    return asset.sourceMap().isEmpty()
        ? asset.sha256()
        : Hashes.sha256(
            asset.sha256() + settings.maps() + EncodedMap.of(asset.sourceMap().get()).digest());
  }

  public static String fingerprinted(String path, String digest) {
    return AssetPaths.withExtension(
        path, digest.substring(0, 10) + "." + AssetPaths.extension(path));
  }

  /** The value of an integrity attribute. */
  public static String integrity(Asset asset) {
    byte[] hash = Hashes.digest("SHA-384").digest(asset.bytes());
    return "sha384-" + Base64.getEncoder().encodeToString(hash);
  }
}
