package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.links.SrcsetGuard;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.model.handover.pages.Use;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The stage that adds the versions which pages, scripts and stylesheets want of the pictures. */
public final class Pictures {
  private static final long MOST_PIXELS = 100_000_000;
  private static final Query<String, Header> HEADER = Query.named("measure");
  private static final Query<Version, Asset> VERSION = Query.named("convert");
  private static final Query<Document, List<WidthRule>> RULES = Query.named("find the widths in");
  private static final Query.Call<List<WidthRule>> ALL_RULES = Query.single("collect the widths");

  private final SiteModel site;
  private final Webp webp;
  private final Globs wanted;

  record Version(String picture, int width) {
    private static final Pattern NAME = Pattern.compile("(.*)\\.(\\d+)w\\.webp");

    /** Null if the path is not of that form. */
    static @Nullable Version at(String path) {
      Matcher parts = NAME.matcher(path);
      return parts.matches() ? new Version(parts.group(1), Integer.parseInt(parts.group(2))) : null;
    }

    @Override
    public String toString() {
      return picture + "." + width + "w.webp";
    }
  }

  private Pictures(SiteModel site, Webp webp) {
    this.site = site;
    this.webp = webp;
    this.wanted = Globs.of(site.settings().content().images());
  }

  public static void addTo(Pipeline.Builder builder, SiteModel site, Webp webp) {
    Pictures pictures = new Pictures(site, webp);
    builder
        .answer(HEADER, Pictures::measure)
        .answer(SrcsetCalls.ANY, context -> SrcsetCalls.find(context, site.settings()))
        .answer(VERSION, pictures::convert)
        .answer(RULES, pictures::rules)
        .answer(ALL_RULES, pictures::allRules)
        .answer(Document.PICTURES, pictures::offers)
        .answer(Picture.ASKED, pictures::asked)
        .generate("add the pictures", pictures::add);
  }

  private static @Nullable Header measure(String path, Context context) throws IOException {
    Header header;
    try (InputStream in = context.read(path).open()) {
      header = Header.read(in);
    }
    if ((long) header.width() * header.height() > MOST_PIXELS) {
      throw new AssetException(
          Diagnostic.error(
                  "This picture has "
                      + header.width()
                      + " by "
                      + header.height()
                      + " pixels, and the limit is 100 million.")
              .withCure("Scale it down, or narrow <images> so that it is published as it is."));
    }
    if (!header.obstacle().isEmpty()) {
      context.report(unconverted(path, header.obstacle()));
    }
    return header.obstacle().isEmpty() ? header : null;
  }

  private static Diagnostic unconverted(String path, String why) {
    return Diagnostic.warning("This picture is published as it is, since " + why + ".")
        .in(path)
        .withCure("Save it again as a still picture in sRGB, or narrow <images>.");
  }

  private @Nullable Asset convert(Version version, Context context)
      throws IOException, InterruptedException {
    Header header = context.ask(HEADER.about(version.picture()));
    try {
      byte[] bytes =
          webp.convert(
              context.read(version.picture()),
              header,
              version.width(),
              PictureWidths.height(version.width(), header));
      return Asset.of(version.toString(), Content.of(bytes));
    } catch (Webp.Unreadable e) {
      context.report(unconverted(version.picture(), String.valueOf(e.getMessage())));
      return null;
    }
  }

  private boolean isWanted(String path) {
    String type = AssetPaths.type(path);
    // Cameras write the extension in capitals.
    return type.matches("jpe?g|png")
        && (wanted.matches(path) || wanted.matches(AssetPaths.withExtension(path, type)));
  }

  private @Nullable Header header(String path, Context context) {
    return isWanted(path) && context.exists(path) ? context.askOrNull(HEADER.about(path)) : null;
  }

  private List<Document> pages(Context context) {
    List<Document> pages = new ArrayList<>(Document.Role.SOURCE.list(context, site.settings()));
    pages.addAll(Document.Role.TEMPLATE.list(context, site.settings()));
    pages.removeIf(page -> !page.isPage());
    return pages;
  }

  /** Those of a stylesheet, or of a page's own styles. A sheet from elsewhere may have any. */
  private List<WidthRule> rules(Document document, Context context) {
    String text = new String(document.find(context).orElseThrow().bytes(), UTF_8);
    if (!document.isPage()) {
      return WidthRule.in(text);
    }
    List<WidthRule> rules = new ArrayList<>();
    Pattern.compile("(?is)<style[^>]*>(.*?)</style")
        .matcher(text)
        .results()
        .forEach(style -> rules.addAll(WidthRule.in(style.group(1))));
    FoundLinks found = context.askOrNull(LinkFinder.LINKS.about(document));
    for (FoundLinks.Link link : found == null ? List.<FoundLinks.Link>of() : found.links()) {
      if (link.use() == Use.STYLESHEET
          && new LinkPaths(document, requireNonNull(found).base(), site.settings())
              .candidates(link).stream()
                  .noneMatch(path -> context.exists(site.types().compiledName(path)))) {
        rules.add(WidthRule.ANY);
      }
    }
    return rules;
  }

  private List<WidthRule> allRules(Context context) {
    List<Document> all = pages(context);
    context.list("**/*.css").forEach(path -> all.add(Document.source(path)));
    return context.askAll(RULES.aboutEach(all)).stream()
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private record Wish(
      Picture tag, FoundLinks.Link link, String path, Header header, PictureWidths fitting) {
    List<Version> versions() {
      return fitting.widths().stream().map(width -> new Version(path, width)).toList();
    }
  }

  private List<Picture.Offer> offers(Document page, Context context) {
    FoundLinks found = context.askOrNull(LinkFinder.LINKS.about(page));
    if (found == null) {
      return List.of();
    }
    LinkPaths paths = new LinkPaths(page, found.base(), site.settings());
    List<Wish> wishes = new ArrayList<>();
    // A gallery has thousands of tags with the same classes.
    Map<@Nullable List<String>, List<WidthRule>> rules = new HashMap<>();
    for (Picture tag : found.pictures()) {
      FoundLinks.Link link = tag.link(found);
      String path =
          link == null
              ? null
              : paths.candidates(link).stream().filter(context::exists).findFirst().orElse(null);
      Header header = path == null ? null : header(path, context);
      if (link != null && path != null && header != null) {
        wishes.add(
            new Wish(
                tag,
                link,
                path,
                header,
                PictureWidths.of(
                    tag,
                    rules.computeIfAbsent(
                        tag.names(), names -> WidthRule.of(tag, context.ask(ALL_RULES))),
                    header)));
      }
    }
    context.askAll(
        VERSION.aboutEach(wishes.stream().flatMap(wish -> wish.versions().stream()).toList()));
    return wishes.stream()
        .map(wish -> offer(wish, context))
        .filter(offer -> !offer.versions().isEmpty())
        .toList();
  }

  private static Picture.Offer offer(Wish wish, Context context) {
    List<List<String>> versions = new ArrayList<>();
    int whole = wish.header().shownWidth();
    for (Version version : wish.versions()) {
      Asset made = context.askOrNull(VERSION.about(version));
      if (made == null || made.size() >= context.read(wish.path()).size()) {
        if (!versions.isEmpty()) {
          versions.add(List.of(wish.path(), whole + "w"));
        }
        break;
      }
      versions.add(List.of(version.toString(), version.width() + "w"));
    }
    String sizes =
        !wish.fitting().choice()
            ? whole + "px"
            : wish.tag().sizes().isEmpty() ? wish.tag().width() + "px" : "";
    return new Picture.Offer(wish.tag(), wish.link(), wish.path(), versions, sizes);
  }

  private Map<String, String> asked(String path, Context context) {
    Map<String, Version> wished = new TreeMap<>();
    for (LinkToken token : Targets.tokens(context.read(path))) {
      Header header = token.width() > 0 ? header(token.target(), context) : null;
      if (header != null) {
        wished.put(
            token.target() + token.suffix(),
            new Version(token.target(), PictureWidths.possible(token.width(), header)));
      }
    }
    context.askAll(VERSION.aboutEach(wished.values()));
    Map<String, String> made = new TreeMap<>();
    wished.forEach(
        (link, version) ->
            Optional.ofNullable(context.askOrNull(VERSION.about(version)))
                .ifPresent(asset -> made.put(link, asset.path())));
    return made;
  }

  private void add(Context context) {
    Set<String> names = new TreeSet<>();
    for (List<Picture.Offer> offers : context.askAll(Document.PICTURES.aboutEach(pages(context)))) {
      for (Picture.Offer offer : requireNonNullElse(offers, List.<Picture.Offer>of())) {
        offer.versions().forEach(version -> names.add(version.get(0)));
      }
    }
    if (!names.isEmpty()) {
      context.emit(SrcsetGuard.file());
    }
    List<String> code =
        context.list("**").stream()
            .filter(path -> FileTypes.isCss(path) || FileTypes.isJavaScript(path))
            .toList();
    context.askAll(Picture.ASKED.aboutEach(code)).stream()
        .filter(Objects::nonNull)
        .forEach(asked -> names.addAll(asked.values()));
    Set<Version> versions = new LinkedHashSet<>();
    names.stream().map(Version::at).filter(Objects::nonNull).forEach(versions::add);
    List<Version> offered = offeredAtRunTime(context);
    context.askAll(VERSION.aboutEach(offered));
    versions.addAll(offered);
    Set<Version> marked = new HashSet<>(offered);
    for (Version version : versions) {
      Optional.ofNullable(context.askOrNull(VERSION.about(version)))
          .ifPresent(
              made ->
                  context.emit(
                      made.with(
                          Picture.VERSION_OF,
                          marked.contains(version) ? version.picture() : null)));
    }
  }

  private List<Version> offeredAtRunTime(Context context) {
    List<String> pictures = context.list("**").stream().filter(this::isWanted).toList();
    List<Version> versions = new ArrayList<>();
    for (String path :
        !pictures.isEmpty() && context.ask(SrcsetCalls.ANY) ? pictures : List.<String>of()) {
      Optional.ofNullable(header(path, context))
          .ifPresent(
              header ->
                  PictureWidths.forAnyTag(header)
                      .forEach(width -> versions.add(new Version(path, width))));
    }
    return versions;
  }
}
