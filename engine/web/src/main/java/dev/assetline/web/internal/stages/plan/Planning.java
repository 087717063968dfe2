package dev.assetline.web.internal.stages.plan;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.Publication;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the queries about the {@link Plan} and its parts. */
public final class Planning {
  private Planning() {}

  public static void addTo(Pipeline.Builder builder, SiteModel site, Esbuild esbuild) {
    FindUses finder = new FindUses(site, esbuild, new ScriptChecks(site));
    builder
        .answer(LinkFinder.LINKS, finder::links)
        .answer(Document.USES, finder::uses)
        .answer(Plan.OF_SITE, context -> plan(context, site, finder))
        .answer(Plan.Modules.OF_SITE, context -> context.ask(Plan.OF_SITE).modules())
        .answer(ImportMap.OF_SITE, context -> context.ask(Plan.OF_SITE).importMap())
        .answer(LinkedStyles.OF_SITE, context -> context.ask(Plan.OF_SITE).styles())
        .answer(
            Uses.READS_NAMES,
            context ->
                !context.ask(Plan.OF_SITE).with(Uses.Trait.READS_NAMES).isEmpty()
                    || site.libraries(context).has("angular"))
        .answer(
            Plan.CHECK, (key, context) -> check(key, new Sources(context, site), finder.checks()))
        .answer(
            Loading.OF,
            (path, context) ->
                context.ask(Plan.OF_SITE).loaded().getOrDefault(path, Loading.NEVER));
  }

  private static Plan plan(Context context, SiteModel site, FindUses finder) {
    checkGlobs(context, site);
    List<Document> documents = new ArrayList<>();
    for (Document.Role role : Document.Role.values()) {
      for (Document document : role.list(context, site.settings())) {
        if (finder.reads(document)) {
          documents.add(document);
        }
      }
    }
    Publication publication = site.conventions().publication();
    publication.paths(context);
    if (site.settings().layout().startsAtPages()) {
      checkStart(context, site);
      context.ask(Document.LINKED_PAGES).forEach(page -> documents.add(Document.source(page)));
    }
    // The scripts that pages load may lie among those that count only on demand.
    while (true) {
      Plan plan = sum(documents, context, site);
      Set<Document> known = new HashSet<>(documents);
      for (String path : plan.loaded().keySet()) {
        if (publication.isOnDemand(path) && !known.contains(Document.source(path))) {
          documents.add(Document.source(path));
        }
      }
      if (documents.size() == known.size()) {
        return plan;
      }
    }
  }

  /** In Vite's layout, a site that starts nowhere would be empty. */
  private static void checkStart(Context context, SiteModel site) {
    List<String> sources =
        context.list("**").stream().filter(path -> !Libraries.isLibraryPath(path)).toList();
    if (!sources.isEmpty()
        && sources.stream().allMatch(site.conventions()::isOnDemand)
        && Stream.of(Document.Role.TEMPLATE, Document.Role.APPLICATION)
            .allMatch(role -> role.list(context, site.settings()).isEmpty())) {
      context.report(
          Diagnostic.error(
                  "This folder has Vite's layout, but no page, so the site would be empty.")
              .in(site.settings().sources().get(0).directory().toString())
              .withCure(
                  "Add an index.html, or name the pages or scripts under build.rollupOptions.input."));
    }
  }

  private static Plan sum(List<Document> documents, Context context, SiteModel site) {
    List<@Nullable Uses> found = context.askAll(Document.USES.aboutEach(documents));
    List<Uses> all = new ArrayList<>();
    List<Uses> ofVendoredPages = new ArrayList<>();
    Map<String, List<String>> imports = new TreeMap<>();
    Map<Uses.Trait, List<String>> traits = new TreeMap<>();
    for (int i = 0; i < documents.size(); i++) {
      Document document = documents.get(i);
      Uses uses = found.get(i);
      if (uses != null) {
        boolean demo =
            Conventions.isVendored(document.path())
                && site.finder(document) != null
                && !(document.isSource() && site.conventions().isOnDemand(document.path()));
        (demo ? ofVendoredPages : all).add(uses);
        if (!uses.imports().isEmpty()) {
          imports.put(document.path(), uses.imports());
        }
        for (Uses.Trait trait : uses.traits()) {
          traits.computeIfAbsent(trait, unused -> new ArrayList<>()).add(document.path());
        }
      }
    }
    Sources sources = new Sources(context, site);
    VendoredPages vendored = new VendoredPages(sources, ofVendoredPages, imports);
    all.add(vendored.ofOwnFiles());
    return new LoadedFiles(sources, all).plan(imports, vendored.kept(), traits);
  }

  private static boolean check(Plan.Check key, Sources sources, ScriptChecks checks)
      throws InterruptedException {
    for (Diagnostic fault : checks.faultsOf(key.script(), sources.text(key.script()), sources)) {
      sources
          .context()
          .report(
              key.inSite()
                  ? fault
                  : Diagnostic.warning(fault.message())
                      .in(fault.file())
                      .at(fault.line(), fault.column(), fault.sourceLine())
                      .withCure(fault.cure()));
    }
    return true;
  }

  private static void checkGlobs(Context context, SiteModel site) {
    for (String glob : site.settings().content().entries()) {
      if (!glob.equals("none")
          && context.list(glob).stream().noneMatch(site.conventions()::isEntry)) {
        context.report(
            Diagnostic.warning(glob + " matches no script, and no stylesheet that needs compiling.")
                .in("<entries>")
                .withCure("Give a path below the sources, such as js/app.ts."));
      }
    }
    for (String glob : site.settings().content().publish()) {
      if (context.list(glob).isEmpty()
          && (site.settings().content().publicDirectory() == null
              || context.in(Document.Role.PUBLIC.input(0)).list(glob).isEmpty())) {
        context.report(
            Diagnostic.warning(glob + " matches no file.")
                .in("<publish>")
                .withCure("Give a path below the sources, such as docs/guide.pdf."));
      }
    }
    for (List<String> globs :
        List.of(site.settings().finish().keepNames(), site.settings().finish().plainCopies())) {
      for (String glob : globs) {
        if (Globs.hasBraces(glob)) {
          context.list(glob); // That warns if it matches nothing.
        }
      }
    }
  }
}
