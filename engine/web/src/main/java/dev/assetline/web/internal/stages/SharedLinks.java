package dev.assetline.web.internal.stages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Leads the links in another module's template to where that module's files are in the site. */
record SharedLinks(SiteModel site, SiteSettings.Shared origin) implements Transform {
  @Override
  public Asset apply(Asset template, Context context) throws InterruptedException {
    Document document = new Document(Document.Role.TEMPLATE, 0, template.path());
    // Latin-1 carries any ASCII-compatible charset through unchanged.
    String text = new String(template.bytes(), ISO_8859_1);
    StringBuilder led = new StringBuilder(text);
    NavigableSet<Integer> starts = new TreeSet<>();
    for (FoundLinks.Link link :
        requireNonNull(site.finder(document)).find(document, text, context).links()) {
      String url = new String(link.url().getBytes(ISO_8859_1), UTF_8);
      if (text.startsWith("/", link.start())
          && !url.startsWith("//")
          && has(AssetPaths.normalize(Urls.decode(url)), context)) {
        starts.add(link.start());
      }
    }
    String served = site.settings().backend().app().outputPath();
    String prefix = "/" + AssetPaths.join(served.replaceAll("^/|/$", ""), origin.folder());
    starts.descendingSet().forEach(start -> led.insert(start, prefix));
    return template.withBytes(led.toString().getBytes(ISO_8859_1));
  }

  /** Other links are the application's: its routes, and files that it is expected to have. */
  private boolean has(@Nullable String path, Context context) {
    if (path == null || AssetPaths.extension(path).isEmpty()) {
      return false;
    }
    List<String> sources = new ArrayList<>(List.of(path));
    if (FileTypes.isCss(path)) {
      sources.addAll(site.types().styleSources(path));
    } else if (FileTypes.isJavaScript(path)) {
      sources.addAll(site.types().scriptSources(path));
    }
    return sources.stream()
        .anyMatch(
            source ->
                context.look(Outside.TYPE, origin.directory().resolve(source)).equals("file"));
  }
}
