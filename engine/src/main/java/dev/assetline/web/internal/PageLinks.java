package dev.assetline.web.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites the links of one page or template in place. Every other byte stays as it was. */
final class PageLinks {
  private final Context context;
  private final Targets targets;
  private final Toolchain tools;
  private final SiteSettings settings;
  private final PublicPath publicPath;
  private final boolean template;
  private final List<Edit> edits = new ArrayList<>();
  private String page = "";

  /** The asset path that relative links start from; null if they lead off the site. */
  private @Nullable String home;

  /**
   * The new text for the part of a link from {@code start} to {@code end}, and the asset linked.
   */
  private record Rewrite(int start, int end, String text, String target) {}

  PageLinks(Context context, Targets targets, Toolchain tools, String path) {
    this.context = context;
    this.targets = targets;
    this.tools = tools;
    this.settings = tools.settings();
    this.publicPath = PublicPath.of(settings.publicPath);
    this.template = Conventions.isTemplate(path);
    this.home = template ? Conventions.templatePath(path) : path;
  }

  String text(Asset asset) {
    page = SourceText.read(asset, settings.encoding);
    return page;
  }

  Asset rewrite(Asset asset) throws InterruptedException {
    PageText text = PageText.of(asset, settings.encoding);
    page = text.text();
    PageScanner scanner = new PageScanner(page, template);
    applyBase(scanner.base());
    RuntimeException blocked = null;
    for (PageScanner.Place place : scanner.places()) {
      String source = place.kind() == PageScanner.Kind.APP_URL ? page : scanner.text();
      Excerpt excerpt =
          new Excerpt(
              source, place.start(), place.end(), place.kind() != PageScanner.Kind.STYLESHEET);
      for (LinkSpans.Span span : LinkSpans.find(place.kind(), excerpt.text(), tools)) {
        try {
          rewrite(place, excerpt, span);
        } catch (AssetException e) {
          context.report(e.diagnostic().at(page, excerpt.offset(span.start())));
        } catch (RuntimeException e) {
          // One target has failed. The other links may have errors of their own to report.
          blocked = e;
        }
      }
    }
    if (blocked != null) {
      throw blocked;
    }
    if (!settings.liveReload.isEmpty() && scanner.scriptPlace() >= 0) {
      String tag =
          "<script src=\""
              + settings.liveReload
              + "\" async=\"async\" crossorigin=\"anonymous\"></script>";
      edits.add(new Edit(scanner.scriptPlace(), scanner.scriptPlace(), tag));
    }
    return text.edited(edits);
  }

  private void applyBase(String base) {
    if (!base.isEmpty() && !template) {
      String file = Urls.withoutSuffix(base) + "_";
      home =
          file.startsWith("/") || Urls.isAbsolute(file)
              ? publicPath.assetPath(file)
              : AssetPaths.resolve(requireNonNull(home), file);
    }
  }

  private void rewrite(PageScanner.Place place, Excerpt excerpt, LinkSpans.Span span) {
    int start = span.start();
    while (start < span.end() && excerpt.text().charAt(start) == TemplateSyntax.CONTEXT_PATH) {
      start++;
    }
    String link = excerpt.text().substring(start, span.end());
    PageScanner.Kind kind = place.kind();
    boolean inApp =
        start > span.start()
            || kind == PageScanner.Kind.APP_URL
            || kind == PageScanner.Kind.EXPRESSION;
    boolean css = kind == PageScanner.Kind.DECLARATIONS || kind == PageScanner.Kind.STYLESHEET;
    Rewrite rewrite = resolve(link, inApp, css, excerpt.offset(start));
    if (rewrite == null) {
      return;
    }
    if (!rewrite.text().isEmpty()) {
      edits.add(
          new Edit(
              excerpt.offset(start + rewrite.start()),
              excerpt.offset(start + rewrite.end()),
              rewrite.text()));
    }
    // An expression may choose among several files.
    boolean sole = excerpt.text().lastIndexOf("@{") <= 0;
    if (settings.integrity && place.checked() != null && sole) {
      addIntegrity(place.checked(), rewrite.target(), Urls.isAbsolute(link));
    }
  }

  /** A whole URL with its target's final name. */
  String rewriteUrl(String link) {
    Rewrite rewrite = resolve(link, false, false, Math.max(0, page.indexOf(link)));
    return rewrite == null || rewrite.text().isEmpty()
        ? link
        : link.substring(0, rewrite.start()) + rewrite.text() + link.substring(rewrite.end());
  }

  private @Nullable Rewrite resolve(String link, boolean inApp, boolean css, int offset) {
    String url = Urls.withoutSuffix(link);
    if (url.isEmpty() || url.endsWith("/") || url.indexOf(TemplateSyntax.HIDDEN) >= 0) {
      return null;
    }
    List<String> candidates = candidates(url, inApp);
    for (String path : candidates) {
      String target = targets.find(path);
      if (target != null) {
        String file = targets.finalPath(target);
        // From the last slash on, so that the link stays as relative or absolute as it was.
        String text = file.equals(path) ? "" : Urls.encode(AssetPaths.relativize(path, file));
        return new Rewrite(url.lastIndexOf('/') + 1, url.length(), text, target);
      }
    }
    if (!candidates.isEmpty() && !AssetPaths.extension(url).isEmpty()) {
      complain(link, candidates, css && !url.startsWith("/") && !template, offset);
    }
    return null;
  }

  private List<String> candidates(String url, boolean inApp) {
    List<@Nullable String> paths = new ArrayList<>();
    if (url.startsWith("/") || Urls.isAbsolute(url)) {
      paths.add(publicPath.assetPath(url));
      // The public path may start with the context path, which such a link leaves out.
      String prefix = publicPath.path();
      for (int slash = prefix.indexOf('/', 1);
          inApp && slash > 0;
          slash = prefix.indexOf('/', slash + 1)) {
        paths.add(PublicPath.of(prefix.substring(slash)).assetPath(url));
      }
    } else if (home != null) {
      paths.add(AssetPaths.resolve(home, Urls.decode(url)));
      if (template) {
        // A template's URL is unknown, so its relative link may also start at the root.
        String rooted = url;
        while (rooted.startsWith("../") || rooted.startsWith("./")) {
          rooted = rooted.substring(rooted.indexOf('/') + 1);
        }
        paths.addAll(candidates("/" + rooted, true));
      }
    }
    List<String> candidates = new ArrayList<>();
    for (String path : paths) {
      if (path != null && !path.isEmpty()) {
        candidates.add(path);
      }
    }
    return candidates;
  }

  private void complain(String link, List<String> candidates, boolean mustMatch, int offset) {
    String lookalike = new Sources(context, tools).lookalike(candidates);
    lookalike = lookalike == null ? targets.sourceLike(candidates) : lookalike;
    if (lookalike != null) {
      context.report(Sources.misspelling(link, lookalike, false).at(page, offset));
    } else if (mustMatch) {
      context.report(StyleLinks.unmatched(link).at(page, offset));
    }
  }

  private void addIntegrity(PageScanner.CheckedTag tag, String target, boolean otherOrigin) {
    if (!Conventions.isCss(target) && !Conventions.isJavaScript(target)) {
      return;
    }
    String attribute =
        "integrity=\"" + targets.linked(target).attribute(Link.INTEGRITY).orElseThrow() + "\"";
    // A browser checks a file from another origin only if it was fetched with CORS.
    attribute += otherOrigin && !tag.crossOrigin() ? " crossorigin=\"anonymous\"" : "";
    Edit old = tag.integrity();
    edits.add(
        old == null
            ? new Edit(tag.insertAt(), tag.insertAt(), " " + attribute)
            : new Edit(old.start(), old.end(), attribute));
  }
}
