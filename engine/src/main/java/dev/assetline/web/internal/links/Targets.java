package dev.assetline.web.internal.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Lookalikes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Renames;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.handover.SideFolder;
import dev.assetline.web.internal.model.handover.Tickets;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One link job's knowledge of where links lead, and of the names that their targets end up with.
 */
public final class Targets {
  private final Context context;
  private final Conventions conventions;
  private final SiteSettings settings;
  private final FileTypes types;
  private final Map<String, List<String>> links = new HashMap<>();
  private @Nullable Map<String, String> renames;

  public Targets(Context context, SiteModel site) {
    this.context = context;
    this.conventions = site.conventions();
    this.settings = site.settings();
    this.types = site.types();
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
      // The source of an entry that a page has made stays beside what it was compiled to.
      if (renames().containsKey(path)) {
        return renames().get(path);
      }
      if (context.exists(Loading.SHELF.path(path))
          || context.exists(Tickets.LEFT_TO_MODULES.path(path))) {
        return null; // Its job has failed, and has said why.
      }
      throw new AssetException(
          Diagnostic.error("This links to " + path + ", which is not published.")
              .withCure(
                  Conventions.isToolFile(path)
                      ? "Files with such names never are, even through <entries>. Rename it."
                      : "List it in <entries> beside the other entries, or link to the entry or bundle that takes it in."));
    }
    return path;
  }

  /** What a source was compiled to, even if it is published as it is too; else the path itself. */
  String compiledFrom(String path) {
    return types.language(path) == null ? path : renames().getOrDefault(path, path);
  }

  private Map<String, String> renames() {
    renames = renames == null ? Renames.read(context).byEarlierPath() : renames;
    return renames;
  }

  /** Whether a job has failed, so that files may be missing which the sources do have. */
  boolean isIncomplete() {
    return !Renames.exist(context);
  }

  /** An asset, or a source that is compiled by now, that differs from a candidate only in case. */
  @Nullable String lookalike(List<String> candidates) {
    String asset = Lookalikes.among(context.list("**"), candidates);
    return asset != null ? asset : Lookalikes.among(renames().keySet(), candidates);
  }

  public boolean keepsName(String path) {
    return conventions.keepsName(path)
        || (FileTypes.isJavaScript(path) && Built.of(context.read(path)).selfLocating());
  }

  /** Whether one file's name would depend on another's, directly or through others. */
  boolean dependsOn(String from, String goal) {
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty() && !pending.contains(goal)) {
      String next = pending.remove();
      if (seen.add(next) && !keepsName(next)) {
        pending.addAll(linksOf(next));
      }
    }
    return !pending.isEmpty();
  }

  /** The final path of the asset with this plain name. */
  public String finalPath(String path) {
    if (keepsName(path)) {
      return path;
    }
    // No name depends on a page, so a page can take what the script's own job has found.
    return FileTypes.isJavaScript(path) && !isForPage() ? scriptPath(path) : linked(path).path();
  }

  private boolean isForPage() {
    String job = context.job().path();
    return FileTypes.isPage(job) || SideFolder.TEMPLATES.holds(job);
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
      if (next.equals(path) || (FileTypes.isJavaScript(next) && !keepsName(next))) {
        reached.put(next, digest(context.read(next)));
        pending.addAll(linksOf(next));
      } else {
        reached.put(next, finalPath(next));
      }
    }
    return fingerprinted(path, Hashes.sha256(settings.publicPath() + reached));
  }

  /** The plain names of the files that one links to. */
  private List<String> linksOf(String path) {
    List<String> targets = links.get(path);
    if (targets == null) {
      targets = new ArrayList<>();
      Asset file = context.read(path);
      if (FoundLinks.MARK.isOn(file)) {
        FoundLinks found = FoundLinks.MARK.get(file);
        LinkPaths paths = new LinkPaths(path, found.base(), settings);
        for (FoundLinks.Link link : found.links()) {
          paths.candidates(link).stream()
              .map(this::renamed)
              .filter(context::exists)
              .forEach(targets::add);
        }
      }
      for (LinkToken token : tokens(file)) {
        String target = token.followsTarget() ? find(token.target()) : null;
        if (target != null) {
          targets.add(target);
        }
      }
      links.put(path, targets);
    }
    return targets;
  }

  private String renamed(String path) {
    return context.exists(path) ? path : renames().getOrDefault(path, path);
  }

  /** A file that was passed on as it is has no tokens, and need not be valid text. */
  public static List<LinkToken> tokens(Asset file) {
    boolean code = FileTypes.isJavaScript(file.path()) || FileTypes.isCss(file.path());
    return code
            && file.size() <= SourceText.LARGEST
            && new String(Content.shared(file), ISO_8859_1).contains(Esbuild.RESOLVED)
        ? LinkToken.findAll(file.text())
        : List.of();
  }

  /** How the asset with this plain name was built. */
  Built built(String path) {
    return Built.of(context.read(path));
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
}
