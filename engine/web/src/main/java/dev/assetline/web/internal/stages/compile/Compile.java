package dev.assetline.web.internal.stages.compile;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ImportedSheets;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Publication;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.Renames;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.model.handover.pages.Loading;
import dev.assetline.web.internal.stages.plan.Plan;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks for all that must be compiled, side by side, and puts the results in place of the sources.
 */
public final class Compile {
  private static final Query.Call<Outputs> ALL = Query.single("collect the outputs");
  private static final Query.Call<Boolean> IS_COMPLETE = Query.single("look for failures");

  private final SiteModel site;

  private final List<Query.Call<Outputs>> checks;

  private Compile(SiteModel site, List<Query.Call<Outputs>> checks) {
    this.site = site;
    this.checks = checks;
  }

  /** {@code checks} run beside the compilers. */
  public static void addTo(
      Pipeline.Builder builder, SiteModel site, Esbuild esbuild, List<Query.Call<Outputs>> checks) {
    Compile compile = new Compile(site, checks);
    Scripts.addTo(builder, site, esbuild);
    builder
        .answer(
            Outputs.OF_SOURCE,
            (path, context) -> {
              Sources sources = new Sources(context, site);
              if (site.types().isStyle(path)) {
                return StyleEntries.compile(sources.read(path), sources, esbuild);
              }
              // That fails for a file which is no script at all, and says so better.
              context.ask(Document.USES.about(Document.source(path)));
              return new ScriptEntries(new Builds(sources, esbuild)).compile(path);
            })
        .answer(OldCopies.OF, (paths, context) -> new OldCopies(context, site).warn(paths))
        .answer(ALL, compile::collect)
        .answer(IS_COMPLETE, context -> context.ask(ALL).complete())
        .answer(Renames.IS_WITHHELD, compile::isWithheld)
        .generate("replace the sources", compile::replaces, Compile::emit)
        .answer(Renames.OF_SITE, Compile::renames);
  }

  private boolean replaces(String path) {
    return site.conventions().needsBuilding(path)
        || FileTypes.isCss(path)
        || isMapOfCode(path)
        || site.conventions().isOnDemand(path);
  }

  private boolean isMapOfCode(String path) {
    String mapped = path.endsWith(".map") ? AssetPaths.withExtension(path, "") : "";
    return site.settings().hasMaps() && (FileTypes.isCss(mapped) || FileTypes.isJavaScript(mapped));
  }

  private static void emit(Context context) {
    for (Asset file : context.ask(ALL).files()) {
      context.emit(file);
    }
  }

  private Outputs collect(Context context) {
    Publication publication = site.conventions().publication();
    List<String> paths = publication.paths(context);
    // The slowest first: the scripts, and then the stylesheets that need a compiler.
    List<Query.Call<Outputs>> jobs = new ArrayList<>(List.of(Scripts.ALL));
    List<String> plain = new ArrayList<>();
    for (String path : paths) {
      if (FileTypes.isCss(path) && !publication.isOnDemand(path)) {
        plain.add(path);
      } else if (site.types().isStyleSource(path)
          && (site.conventions().isEntry(path)
              || site.settings().config().inputs().contains(path))) {
        jobs.add(Outputs.OF_SOURCE.about(path));
      }
    }
    jobs.addAll(Outputs.OF_SOURCE.aboutEach(plain));
    int unasked = jobs.size();
    jobs.addAll(checks);
    Sources sources = new Sources(context, site);
    LinkedSources linked = new LinkedSources(sources);
    if (site.settings().layout().startsAtPages()
        || !site.settings().packages().shared().isEmpty()) {
      jobs.addAll(linked.stylesheets(context.ask(Plan.OF_SITE).linkedFiles()));
    }
    List<@Nullable Outputs> parts = context.askAll(jobs);
    Outputs compiled = linked.complete(Outputs.join(parts));
    List<Asset> files = new ArrayList<>(compiled.files());
    List<Outputs.ScriptStyles> wanted = withRemainders(compiled, context);
    Map<String, Asset> stylesheets = new LinkedHashMap<>();
    for (int i = 1; i < unasked; i++) {
      Outputs part = parts.get(i);
      if (part != null && !part.files().isEmpty()) {
        stylesheets.put(jobs.get(i).key().toString(), part.files().get(0));
      }
    }
    List<String> unloaded = new OldCopies(context, site).unloaded(stylesheets, wanted);
    if (!unloaded.isEmpty()) {
      context.ask(OldCopies.OF.about(unloaded));
    }
    List<@Nullable Outputs> joined =
        new ArrayList<>(
            context.askAll(
                ImportedSheets.JOINED.aboutEach(
                    wanted.stream().map(Outputs.ScriptStyles::sheets).toList())));
    for (int i = 0; i < wanted.size(); i++) {
      Outputs sum = joined.get(i);
      if (sum != null && !sum.files().isEmpty()) {
        add(wanted.get(i), sum.files().get(0), files);
      }
    }
    joined.add(compiled);
    compiled = Outputs.join(joined);
    compiled =
        linked.complete(new Outputs(files, List.of(), compiled.notes(), compiled.complete()));
    files = new ArrayList<>(compiled.files());
    files.addAll(new UncompiledSources(sources).publish(paths));
    Set<String> names = new HashSet<>();
    for (Asset file : files) {
      names.addAll(file.history());
    }
    for (String path : paths) {
      // A map whose file is there has gone into the map that we write for that.
      String mapped = isMapOfCode(path) ? AssetPaths.withExtension(path, "") : null;
      if (mapped != null
          ? !names.contains(mapped) && !context.exists(mapped) && !publication.isOnDemand(path)
          : publication.isNamed(path) && replaces(path) && names.add(path)) {
        files.add(context.read(path));
      }
    }
    for (Asset file : LibraryFiles.of(compiled.notes(), sources)) {
      // A stylesheet or script that a page loads is there already, compiled.
      if (!names.contains(file.path())
          && (!context.exists(file.path()) || site.conventions().isOnDemand(file.path()))) {
        files.add(file);
      }
    }
    return new Outputs(files, List.of(), compiled.notes(), compiled.complete());
  }

  /** The scripts' stylesheets, and what is left of each where it follows others in a page. */
  private static List<Outputs.ScriptStyles> withRemainders(Outputs compiled, Context context) {
    Map<String, Built> styled = new HashMap<>();
    for (Asset file : compiled.files()) {
      if (Built.of(file).styles() != null) {
        styled.put(file.originalPath(), Built.of(file));
      }
    }
    Set<Outputs.ScriptStyles> wanted = new LinkedHashSet<>(compiled.styles());
    for (List<String> page :
        styled.size() > 1
            ? context.ask(LinkedStyles.OF_SITE).together()
            : List.<List<String>>of()) {
      Set<String> present = new HashSet<>();
      for (Built script : page.stream().map(styled::get).filter(Objects::nonNull).toList()) {
        Outputs.ScriptStyles rest = script.stylesAfter(present);
        if (present.addAll(rest.sheets())) {
          wanted.add(rest);
        }
      }
    }
    return List.copyOf(wanted);
  }

  /** A script that imports the stylesheet beside it gives one file, with all of its styles. */
  private static void add(Outputs.ScriptStyles styles, Asset sum, List<Asset> files) {
    for (int i = 0; i < files.size(); i++) {
      Asset file = files.get(i);
      if (file.path().equals(styles.name())
          && !Collections.disjoint(file.history(), styles.sheets())) {
        files.set(i, Built.from(file, sum, styles.name()));
        return;
      }
    }
    files.add(Built.from(Asset.of(styles.name(), ""), sum, styles.name()));
  }

  private boolean isWithheld(String path, Context context) {
    Publication publication = site.conventions().publication();
    if (!context.exists(path)) {
      return isUnread(path, context);
    }
    if (publication.isOnDemand(path)) {
      return publication.isPrivate(path) || context.ask(IS_COMPLETE);
    }
    if (!site.conventions().needsBuilding(path)) {
      return false;
    }
    // After an error, a script that could be published may be missing because of that.
    return context.ask(IS_COMPLETE)
        || !(site.conventions().isEntry(path)
            || LooseScript.mayBe(path, site.conventions())
            || !context.ask(Loading.OF.about(path)).uses().isEmpty());
  }

  /** Whether a file is there that no input takes, since it may hold secrets. */
  private boolean isUnread(String path, Context context) {
    if (site.conventions().publication().takesPublic(path)) {
      return false;
    }
    return Stream.of(
            site.settings().content().publicDirectory(),
            site.settings().sources().get(0).directory())
        .filter(Objects::nonNull)
        .anyMatch(folder -> context.look(Outside.TYPE, folder.resolve(path)).equals("file"));
  }

  private static Renames renames(Context context) {
    Map<String, String> table = new TreeMap<>();
    for (Asset asset : context.describeAll("**")) {
      List<String> history = asset.history();
      for (String earlier : history.subList(0, history.size() - 1)) {
        table.putIfAbsent(earlier, asset.path());
      }
    }
    return new Renames(table, context.ask(IS_COMPLETE));
  }
}
