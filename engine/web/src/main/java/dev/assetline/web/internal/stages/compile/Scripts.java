package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.Components;
import dev.assetline.web.internal.bundler.ImportedSheets;
import dev.assetline.web.internal.bundler.LibraryLayer;
import dev.assetline.web.internal.bundler.order.OwnBarrels;
import dev.assetline.web.internal.bundler.packages.Barrels;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.plan.Plan;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The queries that build a site's scripts: first the entries, and then what those have left. */
final class Scripts {
  static final Query.Call<Outputs> ALL = Query.single("collect the scripts");

  /** What have the entries taken in, and what can be imported from them? */
  static final Query.Call<Notes> NOTES = Query.single("see what the entries hold");

  private static final Query.Call<Outputs> ENTRIES = Query.single("collect the entries");
  private static final Query.Call<Outputs> MODULES = Query.single("bundle the modules");
  private static final Query<String, Outputs> ALONE = Query.named("publish alone");

  private Scripts() {}

  static void addTo(Pipeline.Builder builder, SiteModel site, Esbuild esbuild) {
    Function<Context, Builds> builds = context -> new Builds(new Sources(context, site), esbuild);
    Components.addTo(builder, site, esbuild);
    OwnBarrels.addTo(builder, site);
    Barrels.addTo(builder, site);
    LibraryLayer.addTo(builder, builds);
    ImportedSheets.addTo(builder, builds);
    builder
        .answer(Bundles.CHUNK, (path, context) -> Bundles.compileChunk(path, builds.apply(context)))
        .answer(Bundles.BUNDLE, (name, context) -> Bundles.merge(name, builds.apply(context)))
        .answer(MODULES, context -> new ScriptEntries(builds.apply(context)).compileModules())
        .answer(ENTRIES, context -> entries(context, site))
        .answer(NOTES, context -> context.ask(ENTRIES).notes())
        .answer(
            ALONE,
            (path, context) -> LooseScript.compile(path, new Sources(context, site), esbuild))
        .answer(
            LinkedSources.STARTED,
            (start, context) ->
                new ScriptEntries(builds.apply(context))
                    .compileApart(start.script(), start.loading()))
        .answer(ALL, context -> all(context, site));
  }

  private static Outputs entries(Context context, SiteModel site) {

    Plan plan = context.ask(Plan.OF_SITE);
    Set<String> paths = new TreeSet<>(plan.loaded().keySet());
    // Where the sources look like an app's, a script in "src" is an entry only if no other imports
    // it.
    boolean app =
        site.settings().content().entries().isEmpty()
            && (context.exists("index.html") || context.exists("package.json"));
    List<String> doubtful = new ArrayList<>();
    for (String path : site.conventions().publication().paths(context)) {
      if (site.conventions().isEntry(path)
          && site.types().isScript(path)
          && !paths.contains(path)) {
        (app
                    && path.startsWith("src/")
                    && !site.conventions().isServiceWorker(path)
                    && !site.conventions().isNamedToKeep(path)
                ? doubtful
                : paths)
            .add(path);
      }
    }
    List<Query.Call<Outputs>> jobs = new ArrayList<>(Outputs.OF_SOURCE.aboutEach(paths));
    for (SiteSettings.Bundle bundle : site.settings().content().bundles()) {
      jobs.add(Bundles.BUNDLE.about(bundle.name()));
    }
    // It takes longest, so it starts first. Its notes count last, since it may build an entry
    // again.
    jobs.add(0, MODULES);
    List<@Nullable Outputs> parts = new ArrayList<>(context.askAll(jobs));
    Collections.rotate(parts, -1);
    Outputs sure = Outputs.join(parts);
    doubtful.removeIf(path -> !isAllKnown(sure, site) || sure.notes().isTaken(path));
    parts.addAll(context.askAll(Outputs.OF_SOURCE.aboutEach(doubtful)));
    Notes.Taker linked = new Notes.Taker();
    plan.linkedFiles().forEach(linked::linked);
    parts.add(Outputs.of(null, linked));
    return Outputs.join(parts);
  }

  /** Nobody knows which scripts a failed entry would have taken in, or a draft has left out. */
  private static boolean isAllKnown(Outputs entries, SiteModel site) {
    return entries.complete() && !site.settings().isDraft();
  }

  private static Outputs all(Context context, SiteModel site) {
    Outputs entries = context.ask(ENTRIES);
    Plan plan = context.ask(Plan.OF_SITE);
    List<Plan.Check> checks = new ArrayList<>();
    for (String path : plan.with(Uses.Trait.FAULTY)) {
      checks.add(
          new Plan.Check(
              path,
              plan.loaded().containsKey(path)
                  || entries.notes().isTaken(path)
                  || site.conventions().isEntry(path)));
    }
    context.askAll(Plan.CHECK.aboutEach(checks));
    if (!isAllKnown(entries, site)) {
      return entries;
    }
    Set<String> built = new HashSet<>();
    for (Asset file : entries.files()) {
      if (!site.conventions().isEntry(file.originalPath())) {
        built.add(file.path());
      }
    }
    List<String> loose = new ArrayList<>();
    for (String path : site.conventions().publication().paths(context)) {
      if (LooseScript.mayBe(path, site.conventions())
          && !built.contains(path)
          && !plan.loaded().containsKey(path)
          && (!entries.notes().isTaken(path) || plan.modules().kept().containsKey(path))) {
        loose.add(path);
      }
    }
    List<@Nullable Outputs> parts = new ArrayList<>(List.of(entries));
    parts.addAll(context.askAll(ALONE.aboutEach(loose)));
    return Outputs.join(parts);
  }
}
