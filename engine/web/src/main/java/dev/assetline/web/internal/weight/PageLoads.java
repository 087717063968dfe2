package dev.assetline.web.internal.weight;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a page loads, by their plain names.
 *
 * @param lazy what its scripts may import later
 */
public record PageLoads(List<String> first, List<String> lazy) {
  static final Query<Document, PageLoads> OF = Query.named("list what is loaded by");

  private static final Pattern FACE = Pattern.compile("@font-face\\s*\\{[^}]*}");
  private static final Pattern LATIN =
      Pattern.compile("(?i)U\\+(0*[0-4]?\\p{XDigit}-|0*\\?\\?|0*[EF]\\p{XDigit}{3}\\b)");

  /** Before the stage of final names, whose names would hide which file is which. */
  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(OF, (page, context) -> of(page, context, site));
  }

  private static void addLinked(Document page, Context context, SiteModel site, Set<String> first) {
    Targets targets = new Targets(context, site, page);
    FoundLinks found = requireNonNullElse(targets.foundIn(page), FoundLinks.of(List.of()));
    LinkPaths paths = new LinkPaths(page, found.base(), site.settings());
    Map<FoundLinks.Link, String> versions = new HashMap<>();
    for (Picture.Offer offer :
        site.settings().convertsPictures()
            ? context.ask(Document.PICTURES.about(page))
            : List.<Picture.Offer>of()) {
      versions.put(offer.link(), offer.versions().get(0).get(0));
    }
    List<FoundLinks.Link> pictures =
        found.pictures().stream().map(tag -> tag.link(found)).filter(Objects::nonNull).toList();
    for (FoundLinks.Link link : found.links()) {
      if (link.use().needsCompiling() || pictures.contains(link)) {
        paths.candidates(link).stream()
            .map(path -> targets.find(targets.compiledFrom(path)))
            .filter(Objects::nonNull)
            .findFirst()
            .ifPresent(file -> addWithImports(versions.getOrDefault(link, file), context, first));
      }
    }
  }

  private static PageLoads of(Document page, Context context, SiteModel site) {
    Targets targets = new Targets(context, site, page);
    Set<String> first = new LinkedHashSet<>();
    Includes.withAll(page, context, site.settings())
        .forEach(part -> addLinked(part, context, site, first));
    for (String sheet : first.stream().filter(FileTypes::isCss).toList()) {
      fontsOf(context.read(sheet)).map(targets::find).filter(Objects::nonNull).forEach(first::add);
    }
    Set<String> all = new LinkedHashSet<>(first);
    for (Deque<String> open = new ArrayDeque<>(first); !open.isEmpty(); ) {
      String file = open.remove();
      for (LinkToken token :
          FileTypes.isJavaScript(file)
              ? Targets.tokens(context.read(file))
              : List.<LinkToken>of()) {
        String target = token.followsTarget() ? targets.find(token.target()) : null;
        if (target != null
            && (FileTypes.isJavaScript(target) || FileTypes.isCss(target))
            && all.add(target)) {
          open.add(target);
        }
      }
    }
    all.removeAll(first);
    return new PageLoads(List.copyOf(first), List.copyOf(all));
  }

  /** Of each face that has Latin letters or icons, the file that today's browsers take. */
  private static Stream<String> fontsOf(Asset sheet) {
    return FACE.matcher(new String(sheet.bytes(), UTF_8))
        .results()
        .map(MatchResult::group)
        .filter(face -> !face.contains("unicode-range") || LATIN.matcher(face).find())
        .flatMap(
            face ->
                LinkToken.findAll(face).stream()
                    .map(LinkToken::target)
                    .filter(file -> !file.endsWith(".eot"))
                    .limit(1));
  }

  private static void addWithImports(String file, Context context, Set<String> files) {
    if (context.exists(file) && files.add(file)) {
      Built built = Built.of(context.read(file));
      built.imports().forEach(chunk -> addWithImports(chunk, context, files));
      Optional.ofNullable(built.styles())
          .ifPresent(styles -> addWithImports(styles, context, files));
    }
  }
}
