package dev.assetline.web.internal.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Spelling;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Renames;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One link job's knowledge of where links lead, and of the names that their targets end up with.
 */
public final class Targets {
  /**
   * What do the tokens in this file lead to? Each chunk of an app must know that of every other.
   */
  private static final Query<String, List<String>> FOLLOWED = Query.named("list the links of");

  /** What is this script's final name? Each of its importers asks. */
  private static final Query<String, String> SCRIPT_NAME = Query.named("name the script");

  /** Each path and earlier path, by what all its spellings fold to. Each dead link asks. */
  private static final Query.Call<Map<String, String>> SPELLINGS = Query.single("list spellings");

  private final Context context;
  private final Conventions conventions;
  private final SiteSettings settings;
  private final FileTypes types;
  private final Map<String, List<String>> links = new HashMap<>();
  private final SiteModel site;
  private final Document origin;
  private final Set<String> named = new TreeSet<>();
  private @Nullable Renames renames;

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(
        SPELLINGS, context -> new Targets(context, site, Document.source("")).spellings());
    builder.answer(
        SCRIPT_NAME,
        (path, context) -> new Targets(context, site, Document.source(path)).scriptPath(path));
    builder.answer(
        FOLLOWED,
        (path, context) -> {
          Set<String> targets = new LinkedHashSet<>();
          for (LinkToken token : tokens(context.read(path))) {
            if (token.followsTarget()) {
              targets.add(token.target());
            }
          }
          return List.copyOf(targets);
        });
  }

  public Targets(Context context, SiteModel site, Document origin) {
    this.site = site;
    this.origin = origin;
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
    if (context.exists(path)) {
      return path;
    }
    String renamed = renames().byEarlierPath().get(path);
    // Templates link to thousands of routes, and each question would be a job.
    if (renamed == null
        && (conventions.needsBuilding(path)
            || conventions.publication().isPrivate(path)
            || (conventions.isOnDemand(path) && path.contains(".")))
        && context.ask(Renames.IS_WITHHELD.about(path))) {
      throw new AssetException(
          Diagnostic.error("This links to " + path + ", which is not published.")
              .withCure(
                  (types.isScript(path) || types.isStyleSource(path))
                          && !Conventions.isToolFile(path)
                          && !conventions.publication().isPrivate(path)
                      ? "List it in <entries> beside the other entries, or link to the entry or bundle that takes it in."
                      : "If every visitor may read it, add <publish>"
                          + path
                          + "</publish> to the plugin's configuration."));
    }
    return renamed;
  }

  /** Null if it is no file whose links are rewritten. */
  public @Nullable FoundLinks foundIn(Document document) {
    return site.finder(document) == null
        ? null
        : context.askOrNull(LinkFinder.LINKS.about(document));
  }

  /** What a source was compiled to, even if it is published as it is too; else the path itself. */
  public String compiledFrom(String path) {
    return types.language(path) == null ? path : renames().byEarlierPath().getOrDefault(path, path);
  }

  /** Whether an output comes from a source that browsers cannot read. */
  boolean isCompiled(String output) {
    return renames().byEarlierPath().entrySet().stream()
        .anyMatch(
            source -> source.getValue().equals(output) && types.isSourceOnly(source.getKey()));
  }

  private Renames renames() {
    if (renames == null) {
      // After an error there may be no table, but this file's other links are still checked.
      Renames table = context.askAll(List.of(Renames.OF_SITE)).get(0);
      renames = table == null ? new Renames(Map.of(), false) : table;
    }
    return renames;
  }

  /** Whether a job has failed, so that files may be missing which the sources do have. */
  boolean isIncomplete() {
    return !renames().complete();
  }

  /** An asset, or a source that is compiled by now, that differs from a candidate only in case. */
  @Nullable String lookalike(List<String> candidates) {
    Map<String, String> spellings = context.ask(SPELLINGS);
    return candidates.stream()
        .map(path -> spellings.get(Spelling.fold(path)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private Map<String, String> spellings() {
    Map<String, String> all = new TreeMap<>();
    context.list("**").forEach(path -> all.putIfAbsent(Spelling.fold(path), path));
    renames().byEarlierPath().keySet().forEach(path -> all.putIfAbsent(Spelling.fold(path), path));
    return all;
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
    named.add(path);
    if (keepsName(path)) {
      return path;
    }
    // No name depends on a page, so a page can take what the script's own job has found.
    return FileTypes.isJavaScript(path) && !origin.isPage()
        ? context.ask(SCRIPT_NAME.about(path))
        : linked(path).path();
  }

  /** The plain names of the files that the linking file names. */
  public Set<String> named() {
    return named;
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
    int limit = settings.config().inlineLimit();
    String facts =
        settings.finish().publicPath()
            + reached
            + (limit == 0 ? "" : limit)
            + (settings.convertsPictures() ? settings.content().images() : "");
    return fingerprinted(path, Hashes.sha256(facts));
  }

  /** The plain names of the files that one links to. */
  public List<String> linksOf(String path) {
    List<String> targets = links.get(path);
    if (targets == null) {
      targets = new ArrayList<>();
      for (Map.Entry<FoundLinks.Link, String> link : ofLinksIn(Document.source(path))) {
        targets.add(link.getValue());
      }
      boolean code = FileTypes.isJavaScript(path) || FileTypes.isCss(path);
      for (String named : code ? context.ask(FOLLOWED.about(path)) : List.<String>of()) {
        String target = find(named);
        if (target != null) {
          targets.add(target);
        }
      }
      links.put(path, targets);
    }
    return targets;
  }

  /** Each link of a page or the like, with the plain name of each file that it may lead to. */
  public List<Map.Entry<FoundLinks.Link, String>> ofLinksIn(Document document) {
    List<Map.Entry<FoundLinks.Link, String>> targets = new ArrayList<>();
    FoundLinks found = foundIn(document);
    if (found != null) {
      LinkPaths paths = new LinkPaths(document, found.base(), settings);
      for (FoundLinks.Link link : found.links()) {
        for (String candidate : paths.candidates(link)) {
          if (context.exists(renamed(candidate))) {
            targets.add(Map.entry(link, renamed(candidate)));
          }
        }
      }
    }
    return targets;
  }

  private String renamed(String path) {
    return context.exists(path) ? path : renames().byEarlierPath().getOrDefault(path, path);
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
    return asset.sourceMap().isEmpty() || settings.finish().maps() == SiteSettings.Maps.NONE
        ? asset.sha256()
        : Hashes.sha256(
            asset.sha256()
                + settings.finish().maps()
                + EncodedMap.of(asset.sourceMap().get()).digest());
  }

  public static String fingerprinted(String path, String digest) {
    return AssetPaths.withExtension(
        path, digest.substring(0, 10) + "." + AssetPaths.extension(path));
  }
}
