package dev.assetline.web.internal.weight;

import dev.assetline.asset.Attribute;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.links.Targets;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says how a Vite project's site differs from Vite's own, where that breaks nothing. */
public final class Remarks {
  /** The sentences, each on a line. */
  public static final Query.Call<String> OF_SITE = Query.single("compare with Vite");

  /** The manifest carries them to the log, also from saved results. */
  public static final Attribute<String> KEY = Attribute.of("assetline.remarks", String.class);

  private static final int NAMED = 3;

  private final Context context;
  private final SiteModel site;
  private final List<String> lines = new ArrayList<>();
  private final Deque<String> loaded = new ArrayDeque<>();

  private Remarks(Context context, SiteModel site) {
    this.context = context;
    this.site = site;
  }

  /** Before the link stage, whose names would hide which file is which. */
  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(OF_SITE, context -> new Remarks(context, site).find());
  }

  private String find() {
    readPages();
    findUnloaded();
    List<String> options = Compilers.texts(site.settings().config().options("build"), "unfollowed");
    if (!options.isEmpty()) {
      lines.add(
          "Not followed: "
              + String.join(", ", options)
              + ". Files keep their own names and folders, and each lazy import gets a chunk.");
    }
    return String.join("\n", lines);
  }

  private void readPages() {
    int modules = 0;
    for (Document.Role role : Document.Role.values()) {
      for (Document page : role.list(context, site.settings())) {
        int own = page.isPage() ? readPage(page) : 0;
        modules += page.isSource() ? own : 0;
      }
    }
    if (modules > 1) {
      lines.add(
          "The pages' module scripts keep their tags, and run in the browser's order. Vite would merge and move the tags, and may run shared modules in another order.");
    }
  }

  /** Notes what a page loads, and returns the number of its module scripts. */
  private int readPage(Document page) {
    Targets targets = new Targets(context, site, page);
    int modules = 0;
    for (Map.Entry<FoundLinks.Link, String> link : targets.ofLinksIn(page)) {
      loaded.add(link.getValue());
      modules += link.getKey().use() == Use.MODULE ? 1 : 0;
    }
    return modules;
  }

  private void findUnloaded() {
    List<String> unloaded = new ArrayList<>();
    for (String path : context.list("**")) {
      if (FileTypes.isJavaScript(path) || FileTypes.isCss(path)) {
        (isAskedFor(path) ? loaded : unloaded).add(path);
      }
    }
    Targets targets = new Targets(context, site, Document.source("index.html"));
    Set<String> seen = new HashSet<>();
    while (!loaded.isEmpty()) {
      String file = loaded.remove();
      if (seen.add(file) && context.exists(file)) {
        loaded.addAll(targets.linksOf(file));
        if (FileTypes.isJavaScript(file)) {
          Optional.ofNullable(Built.of(context.read(file)).styles()).ifPresent(loaded::add);
        }
      }
    }
    // A chunk or an imported stylesheet is there for another file, whose name says more.
    seen.addAll(context.ask(LinkedStyles.OF_SITE).parts());
    unloaded.removeIf(path -> seen.contains(path) || path.startsWith("chunks/"));
    if (!unloaded.isEmpty()) {
      lines.add(
          "Published, though no page links to them: "
              + some(unloaded)
              + ". Vite would leave them out. Those that nothing imports can go into <excludes>.");
    }
  }

  /** Whether the user has named a file to be published, or browsers fetch it by its name. */
  private boolean isAskedFor(String path) {
    Conventions conventions = site.conventions();
    String source = context.read(path).originalPath();
    SiteSettings settings = site.settings();
    return conventions.isNamedToKeep(path)
        || conventions.isServiceWorker(source)
        || settings.config().inputs().contains(source)
        || (!settings.entries().isEmpty() && conventions.isEntry(source))
        || settings.bundles().stream().anyMatch(bundle -> bundle.name().equals(path));
  }

  private static String some(List<String> paths) {
    String named = String.join(", ", paths.subList(0, Math.min(NAMED, paths.size())));
    return paths.size() > NAMED ? named + " and " + (paths.size() - NAMED) + " more" : named;
  }
}
