package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.layer.Facades;
import dev.assetline.web.internal.bundler.layer.LayerPlan;
import dev.assetline.web.internal.bundler.layer.LibraryProxies;
import dev.assetline.web.internal.bundler.layer.LibraryUse;
import dev.assetline.web.internal.bundler.scripts.SelfLocating;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.syntax.RecordText;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bundles a site's modules in two layers. The first has its own code, and reads no library. The
 * second has the libraries. It is a query about a {@link LayerPlan}, so an edit that takes no other
 * names from them leaves its files as they are.
 */
public final class LibraryLayer {
  private static final Query<LayerPlan, Layer> OF = Query.named("bundle the libraries of");

  private LibraryLayer() {}

  /**
   * The built libraries. They have no files if they cannot be built apart from the site.
   *
   * @param facades the plain name of each group's
   * @param sheets for each use of each group, the stylesheets that it imports at once
   * @param styles the stylesheets in each file that the libraries' own lazy imports need
   * @param sought the entries whose tags a library looks for by their names
   */
  public record Layer(
      List<Asset> files,
      List<String> facades,
      List<List<List<String>>> sheets,
      Map<String, List<String>> styles,
      List<String> sought,
      Notes notes) {}

  public static void addTo(Pipeline.Builder builder, Function<Context, Builds> builds) {
    builder.answer(OF, (plan, context) -> build(plan, builds.apply(context)));
  }

  /**
   * Null if the libraries must be bundled together with the site. That also places any error best.
   */
  static @Nullable Layered apart(Bundle own, List<String> entries, Builds builds) {
    LibraryProxies proxies = requireNonNull(own.run.proxies());
    Metafile meta = own.run.meta();
    if (proxies.isUnfit()
        || meta.inputs().keySet().stream()
            .anyMatch(name -> isLibraryScript(own.run.files().places().pathOfName(name), builds))) {
      return null;
    }
    Map<String, String> texts = new TreeMap<>();
    own.scripts.forEach((output, script) -> texts.put(output, script.text()));
    List<String> first =
        entries.size() == 1
            ? meta.loadingOrder(builds.outputStem(entries.get(0)) + ".js")
            : List.of();
    List<LibraryUse> base = proxies.groupOf(first.stream().map(texts::get).toList());
    Map<String, List<LibraryUse>> groups = new TreeMap<>();
    // esbuild's names of chunks change with their code, and must not decide the order.
    Map<String, List<LibraryUse>> sorted = new TreeMap<>();
    texts.forEach(
        (output, text) -> {
          List<LibraryUse> group = proxies.groupOf(List.of(text));
          if (!group.isEmpty()) {
            groups.put(output, first.contains(output) ? base : group);
            sorted.put(
                requireNonNull(groups.get(output)).equals(base) ? "" : RecordText.encode(group),
                requireNonNull(groups.get(output)));
          }
        });
    if (groups.isEmpty()) {
      return new Layered(Map.of(), List.of(), Map.of(), List.of());
    }
    LayerPlan plan = new LayerPlan(entries, List.copyOf(sorted.values()), !base.isEmpty());
    Layer layer = builds.sources().context().ask(OF.about(plan));
    if (layer.files.isEmpty()) {
      return null;
    }
    builds.notes().add(layer.notes);
    Map<String, List<String>> imports = new HashMap<>();
    layer.files.forEach(file -> imports.put(file.path(), Built.of(file).imports()));
    Map<String, List<String>> loaded = new HashMap<>();
    groups.forEach(
        (output, group) -> {
          int number = plan.groups().indexOf(group);
          String facade = layer.facades.get(number);
          String text = requireNonNull(texts.get(output));
          own.scripts.put(
              output,
              requireNonNull(own.scripts.get(output))
                  .withEdits(proxies.importFrom(Chunks.token(facade), text, group)));
          loaded.put(
              output,
              Stream.concat(requireNonNull(imports.get(facade)).stream(), Stream.of(facade))
                  .toList());
          proxies
              .placesIn(text, group)
              .forEach((proxy, use) -> addSheets(proxy, layer.sheets.get(number).get(use), own));
        });
    return new Layered(loaded, layer.files, layer.styles, layer.sought);
  }

  /**
   * What the layer adds to a bundle. {@code loaded} has the files that each of its outputs loads at
   * once.
   */
  record Layered(
      Map<String, List<String>> loaded,
      List<Asset> files,
      Map<String, List<String>> styles,
      List<String> sought) {}

  private static boolean isLibraryScript(@Nullable String path, Builds builds) {
    return path != null
        && Libraries.isLibraryPath(path)
        && !path.contains("?")
        && builds.sources().types().isScript(path);
  }

  /** From now on, a proxy counts as the importer of its library's stylesheets. */
  private static void addSheets(String proxy, List<String> sheets, Bundle own) {
    for (String sheet : sheets) {
      String name = "sheet of the layer " + sheet;
      requireNonNull(own.run.meta().inputs().get(proxy))
          .add(new Metafile.Import(name, "", false, false));
      own.sheets.put(name, sheet);
    }
  }

  private static Layer build(LayerPlan plan, Builds builds) throws InterruptedException {
    Facades facades = new Facades(plan);
    for (String path : facades.paths()) {
      builds.rename(path, "chunks/libraries" + AssetPaths.name(path).substring("facade".length()));
    }
    List<String> flags = new ScriptCompiler(builds).flagsFor(plan.entries());
    Compilation<Bundle> built =
        builds
            .sources()
            .collect(
                view ->
                    new Bundling(
                            builds.in(view),
                            facades.paths(),
                            new BundleTarget.OfLibraries(plan.entries()),
                            flags,
                            new FacadeHook(facades))
                        .run());
    Bundle bundle = built.result().orElse(null);
    // A module of the site that a library imports must be the one that the site has.
    if (bundle == null
        || bundle.run.files().imports().loaded().stream()
            .anyMatch(path -> isOwnCode(path, builds))) {
      return new Layer(
          List.of(), List.of(), List.of(), Map.of(), List.of(), new Notes.Taker().notes());
    }
    built.diagnostics().stream()
        .filter(one -> !EsbuildPlugin.isVirtual(one.file()))
        .forEach(builds.sources()::report);
    ChunkStyles styles = bundle.styles();
    List<String> outputs =
        facades.paths().stream().map(path -> builds.outputStem(path) + ".js").toList();
    for (String output : outputs) {
      Asset facade = requireNonNull(bundle.scripts.get(output));
      bundle.scripts.put(output, facade.withEdits(List.of(Facades.deferring(facade.text()))));
    }
    List<List<List<String>>> sheets = new ArrayList<>();
    for (int group = 0; group < outputs.size(); group++) {
      sheets.add(new ArrayList<>());
      for (int use = 0; use < plan.groups().get(group).size(); use++) {
        sheets.get(group).add(styles.importedBy(facades.starter(group, use)));
      }
    }
    Map<String, List<String>> lazyStyles = new TreeMap<>(styles.files());
    outputs.forEach(output -> lazyStyles.keySet().removeAll(styles.neededBy(output)));
    Chunks chunks =
        new Chunks(
            bundle.run.meta(),
            styles,
            Map.of(),
            bundle.run.files().places(),
            bundle.scripts,
            Map.of());
    return new Layer(
        List.copyOf(chunks.link(false).values()),
        outputs.stream().map(chunks::nameOf).toList(),
        sheets,
        lazyStyles,
        plan.entries().stream().filter(entry -> isSought(entry, bundle, builds)).toList(),
        builds.notes().notes());
  }

  private static boolean isSought(String entry, Bundle layer, Builds builds) {
    return layer.scripts.values().stream()
            .anyMatch(file -> SelfLocating.mayBeIn(file.text(), entry))
        && layer
            .run
            .libraries()
            .reads()
            .scripts()
            .anyMatch(
                text -> SelfLocating.isIn("library.js", text, entry, builds.sources().types()));
  }

  private static boolean isOwnCode(String path, Builds builds) {
    return !Libraries.isLibraryPath(path)
        && !EsbuildPlugin.isVirtual(path)
        && (builds.sources().types().isScript(path) || AssetPaths.type(path).equals("json"));
  }

  /** Gives esbuild the facades and their starters. */
  private record FacadeHook(Facades facades) implements ResolveLoadHook {
    @Override
    public @Nullable Answer resolve(
        String specifier, String importer, String kind, GraphPlugin usual)
        throws InterruptedException {
      LibraryUse use = facades.useOf(importer);
      if (use == null) {
        return Facades.isPart(specifier) ? Answer.file(specifier) : null;
      }
      return usual.libraries().resolveFor(use, importer, kind);
    }

    @Override
    public Answer load(String path, String file, GraphPlugin usual) throws InterruptedException {
      if (!Facades.isPart(path)) {
        return usual.loadAsUsual(file);
      }
      LibraryUse use = facades.useOf(path);
      boolean module =
          use != null
              && use.manner() == LibraryUse.Manner.NAMESPACE
              && usual.libraries().isModule(use.specifier());
      return usual.standIn(
          path, use == null ? facades.code(path) : Facades.starterCode(use, module), "js");
    }
  }
}
