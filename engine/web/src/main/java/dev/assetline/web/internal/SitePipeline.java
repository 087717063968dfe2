package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.graph.Input;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.hot.DeferredImports;
import dev.assetline.web.internal.hot.HotModule;
import dev.assetline.web.internal.hot.JoinModules;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.PrivateFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.StyleStep;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.pages.PagePreparation;
import dev.assetline.web.internal.pictures.Pictures;
import dev.assetline.web.internal.script.ScriptRun;
import dev.assetline.web.internal.script.TypeRun;
import dev.assetline.web.internal.script.TypeTools;
import dev.assetline.web.internal.stages.Decode;
import dev.assetline.web.internal.stages.LockedVersions;
import dev.assetline.web.internal.stages.MergeParts;
import dev.assetline.web.internal.stages.SharedVersions;
import dev.assetline.web.internal.stages.SideInputs;
import dev.assetline.web.internal.stages.compile.Compile;
import dev.assetline.web.internal.stages.plan.LinkedPages;
import dev.assetline.web.internal.stages.plan.Planning;
import dev.assetline.web.internal.stages.publish.PrivateKeys;
import dev.assetline.web.internal.stages.publish.Publish;
import dev.assetline.web.internal.stages.publish.Templates;
import dev.assetline.web.internal.typescript.BackgroundCheck;
import dev.assetline.web.internal.typescript.EditorTypes;
import dev.assetline.web.internal.typescript.TypeCheck;
import dev.assetline.web.internal.weight.Inventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the stages of a site in order, and owns the compilers that they use. */
public final class SitePipeline implements AutoCloseable {

  private static final String CHECK = "check types";
  private static final Query.Call<Outputs> CHECKED = Query.single(CHECK);
  private static final String TYPES = "write types for editors";

  private final SiteSettings settings;
  private final Toolchain tools;

  private final Templates templates;
  private @Nullable TypeCheck typeCheck;
  private @Nullable TypeTools typeTools;
  private @Nullable BackgroundCheck background;
  private final Pipeline pipeline;
  private final SiteModel model;
  private final Supplier<Set<String>> wanted;
  private List<Diagnostic> checked = List.of();
  private @Nullable Drafts drafts;
  private final @Nullable ScriptRun script;

  /**
   * Builds the pipeline, and starts nothing.
   *
   * @throws IllegalArgumentException if the output and the sources overlap
   */
  public SitePipeline(SettingsBuilder settings) {
    this(new Toolchain(settings, List.of(), List.of()));
  }

  SitePipeline(Toolchain tools) {
    this(tools, tools.model(), Set::of);
  }

  /** {@code wanted} gives the lazy imports that a draft must have. */
  private SitePipeline(Toolchain tools, SiteModel site, Supplier<Set<String>> wanted) {
    this.tools = tools;
    this.model = site;
    this.wanted = wanted;
    settings = site.settings();
    Pipeline.Builder builder = Pipeline.builder();
    // Jobs mostly wait for a compiler, so even a small machine gains from three.
    builder.threads(
        settings.compiling().threads() > 0
            ? settings.compiling().threads()
            : Math.max(3, Runtime.getRuntime().availableProcessors()));

    builder.surroundings(site.services().environment()::quoted);
    script = settings.script() == null ? null : new ScriptRun(site);
    if (script == null) {
      SideInputs.addTo(builder, site);
      addSources(builder, site);
    } else {
      script.addSources(builder);
    }
    boolean written = settings.purpose().isWritten();
    if (settings.compiling().typeCheck() && written) {
      typeTools = TypeTools.of(site);
      typeCheck = typeTools == null ? new TypeCheck(site, tools.v8()) : null;
      if (settings.purpose().isRepeated()) {
        background =
            typeCheck != null
                ? new BackgroundCheck(CHECK, typeCheck)
                : new BackgroundCheck(toolsCheck(requireNonNull(typeTools)));
      }
    }
    // The sources decide who checks types, and so which stages there are.
    String stages = typeCheck == null ? "" : CHECK;
    templates = new Templates(settings);
    builder.finishLater(this::addStages);
    if (written) {
      builder.output(output());
    }
    if (settings.caching().codeVersion() != null) {
      builder.cache(
          settings.work().resolve(settings.purpose().stateFolder()),
          SettingsKey.of(settings) + stages);
    }
    settings
        .caching()
        .share(
            builder,
            script == null ? settings.project() : script.top(),
            () ->
                SettingsKey.portable(settings)
                    + stages
                    + (script == null ? "" : script.top().relativize(settings.project())),
            this::isShared);
    try {
      pipeline = builder.build();
    } catch (IllegalArgumentException overlap) {
      throw new IllegalArgumentException("<outputDirectory>: " + overlap.getMessage(), overlap);
    }
    if (settings.purpose().isRepeated()) {
      pipeline.listen(new CacheChecks(site));
    }
    if (isFiltering()) {
      // Nobody knows which of Maven's properties have changed.
      pipeline.rerun(SideInputs.FILTER);
    }
  }

  private void addStages(Pipeline.Builder builder) {
    SiteModel site = model;
    if (script != null) {
      PrivateKeys.addSearchTo(builder);
      builder.generate(ScriptRun.NAME, path -> true, script);
      add(builder, PrivateKeys.NAME, new PrivateKeys(site));
      Publish.addManifestTo(builder, settings, false);
      return;
    }
    if (settings.isPackage()) {
      PrivateKeys.addSearchTo(builder);
      addTypeCheck(builder);
      // What it imports from other modules is for those to ship.
      builder.generate(
          "leave other modules out",
          path -> settings.packages().sharedAt(path) != null,
          context -> {});
      add(builder, PrivateKeys.NAME, new PrivateKeys(site));
      return;
    }
    if (!settings.packages().shared().isEmpty()) {
      builder.generate("compare with the modules' versions", new SharedVersions(site));
    }
    if (settings.packages().lock() != null) {
      builder.generate("compare versions", new LockedVersions(site, settings.packages().lock()));
    }
    add(builder, "merge parts", new MergeParts());
    LinkedPages.addTo(builder, site);
    add(builder, "prepare", new PagePreparation(site));
    PrivateKeys.addSearchTo(builder);
    for (StyleStep step : site.styleSteps()) {
      step.addTo(builder, site);
    }
    addTypeCheck(builder);
    Planning.addTo(builder, site, tools.esbuild());
    if (settings.isHot()) {
      HotModule.addTo(builder, site, tools.esbuild(), drafts == null ? () -> {} : drafts);
    } else if (settings.isDraft()) {
      builder.answer(DeferredImports.WANTED, context -> wanted.get());
    }
    Compile.addTo(
        builder,
        site,
        tools.esbuild(),
        typeCheck != null && background == null ? List.of(CHECKED) : List.of());
    if (settings.convertsPictures()) {
      Pictures.addTo(builder, site, tools.webp());
    }
    Publish.addTo(builder, site);
    if (settings.isHot()) {
      add(builder, "join modules", new JoinModules(settings));
    }
    add(builder, PrivateKeys.NAME, new PrivateKeys(site));
    if (settings.purpose() == BuildPurpose.INVENTORY) {
      builder.generate("list the libraries", new Inventory(site));
    }
    if (!settings.backend().templates().isEmpty()) {
      builder.generate(Templates.NAME, templates);
    }
  }

  private void addTypeCheck(Pipeline.Builder builder) {
    if (typeCheck != null) {
      builder.generate(TYPES, new EditorTypes(model));
      if (background != null || settings.isPackage()) {
        builder.generate(CHECK, background == null ? typeCheck : background);
      } else {
        TypeCheck check = typeCheck;
        builder.answer(
            CHECKED,
            context -> {
              check.generate(context);
              return Outputs.join(List.of());
            });
      }
    }
  }

  private Pipeline toolsCheck(TypeTools chosen) {
    return TypeRun.pipeline(chosen, new EditorTypes(model)::write);
  }

  /** What a build finds besides its wave: the messages of tools that check types. */
  public List<Diagnostic> checked() {
    return checked;
  }

  private boolean isFiltering() {
    for (SiteSettings.Templates folder : settings.backend().templates()) {
      if (folder.filter() != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a job's result may outlive {@code mvn clean}. A user's step may read what we do not
   * know of, and a filtered template may hold a password.
   */
  private boolean isShared(String step, Object key) {

    for (Transform transform : settings.content().transforms()) {
      if (step.equals(transform.getClass().getName())) {
        return false;
      }
    }
    boolean ofTemplates =
        step.equals(SideInputs.FILTER)
            || step.equals(Templates.NAME)
            || (key instanceof Document document && document.isTemplate());
    return !step.equals(TYPES) && !(ofTemplates && isFiltering());
  }

  private static void add(Pipeline.Builder builder, String name, FilteredTransform stage) {
    builder.transform(name, stage, stage);
  }

  private void addSources(Pipeline.Builder builder, SiteModel site) {
    for (SiteSettings.Source source : settings.sources()) {
      Input input =
          Input.of(source.directory())
              .optional()
              .prefix(source.targetPath())
              .includes(source.includes().toArray(new String[0]))
              .excludes(source.excludes().toArray(new String[0]))
              .excludes(Conventions.ignored())
              // No step and no import gets to see the project's variables.
              .filter(
                  path ->
                      !AssetPaths.name(path).startsWith(".env")
                          || site.conventions()
                              .publication()
                              .isNamed(AssetPaths.join(source.targetPath(), path)));
      if (settings.isPackage() || settings.packages().sharedAt(source.targetPath() + "/") != null) {
        // A jar goes to more people than the sources do, and siblings must see the same.
        input = input.filter(path -> !PrivateFiles.isSecret(path) && !PrivateFiles.isHidden(path));
      }
      // In Vite's layout, sources may import public files.
      Path publicFolder =
          settings.layout().hasOpenPublicFolder() && source.targetPath().isEmpty()
              ? null
              : settings.content().publicDirectory();
      builder.input(
          publicFolder != null && publicFolder.startsWith(source.directory())
              ? input.excludes(AssetPaths.below(source.directory(), publicFolder) + "/**")
              : input);
    }
    if (!settings.content().transforms().isEmpty()) {
      add(builder, "decode", new Decode(site));
    }
    for (Transform transform : settings.content().transforms()) {
      builder.transform(transform.getClass().getName(), transform);
    }
  }

  private Output output() {
    return templates
        .route(Output.to(settings.output()).workDirectory(settings.work()))
        .writeLast(asset -> Templates.isOne(asset) || isPageOrItsCopy(asset.path()))
        .writeLast(asset -> asset.path().equals(Conventions.MANIFEST));
  }

  private static boolean isPageOrItsCopy(String path) {
    return FileTypes.isPage(path) || FileTypes.isPage(AssetPaths.withExtension(path, ""));
  }

  /**
   * The results with their source maps, by their paths. Nothing is written, and errors leave some
   * out.
   */
  public static Map<String, Asset> withMaps(SettingsBuilder settings) throws InterruptedException {
    if (settings.build().script() != null) {
      return Map.of();
    }
    try (SitePipeline site = new SitePipeline(settings.purpose(BuildPurpose.SOURCE_MAPS))) {
      return site.pipeline().run().results();
    }
  }

  /** Builds the site once. */
  public Wave build() throws IOException, InterruptedException {
    if (typeTools == null || background != null) {
      return bundle();
    }
    if (script == null) {
      typeTools.install();
    }
    try (Pipeline check = toolsCheck(typeTools)) {
      FutureTask<Wave> types = new FutureTask<>(check::run);
      Thread beside = new Thread(types, "assetline-check");
      // A script installs packages, and may generate sources.
      if (script == null) {
        beside.start();
      }
      try {
        Wave wave = bundle();
        if (script == null || wave.succeeded()) {
          types.run();
          checked =
              Stream.concat(types.get().warnings().stream(), types.get().errors().stream())
                  .toList();
        }
        return wave;
      } catch (ExecutionException e) {
        throw new IllegalStateException(e);
      } finally {
        types.cancel(true);
      }
    }
  }

  private Wave bundle() throws InterruptedException {
    Wave wave = pipeline.run();
    if (script != null && wave.succeeded() && script.hasChangedItsSources()) {
      pipeline.run();
    }
    return wave;
  }

  public SiteSettings settings() {
    return settings;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /**
   * Has a watch check types after each wave, and tells listeners of each check. Call this after
   * adding the pipeline's own listeners, which then hear of a wave first.
   */
  public void checkTypesBehind(Listener... listeners) {
    if (background != null) {
      List.of(listeners).forEach(background.pipeline()::listen);
      pipeline.listen(background);
    }
  }

  /**
   * Has a watch show {@link Drafts} until its first wave has ended. Call this before that starts.
   *
   * @param same the settings of this site, which this changes
   */
  public void showDrafts(
      SettingsBuilder same, BiConsumer<Map<String, Asset>, Consumer<String>> show) {
    // Elsewhere a page may load scripts by links that we cannot see, which a draft would lack.
    if (settings.isHot() && settings.layout().startsAtPages()) {
      same.purpose(BuildPurpose.DRAFT).maps(SiteSettings.Maps.NONE);
      SiteModel draft = model.with(same.codeVersion(null).cache(null));
      drafts = new Drafts(asked -> new SitePipeline(tools, draft, asked).pipeline, show);
      pipeline.listen(drafts);
    }
  }

  /**
   * Writes the libraries' types if the project's tsconfig.json looks for them. A check does so
   * anyway.
   */
  public void writeTypesForEditors() throws IOException {
    Path config = settings.project().resolve("tsconfig.json");
    if (typeCheck == null
        && typeTools == null
        && script == null
        && config.toFile().isFile()
        && Files.readString(config, ISO_8859_1).contains("assetline")) {
      try {
        new EditorTypes(tools.model()).write();
      } catch (AssetException | Breakdown e) {
        // A build that needs the library says what is wrong with it.
      }
    }
  }

  /** A wave's templates, by the file that each is written to. */
  public Map<Path, Asset> templates(Wave wave) {
    return templates.byFile(wave.results());
  }

  /** All of a wave's results, by the file that each is written to. */
  public Map<Path, Asset> files(Wave wave) {
    Map<Path, Asset> files = templates(wave);
    for (Asset asset : wave.results().values()) {
      if (!Templates.isOne(asset)) {
        files.put(settings.output().resolve(asset.path()), asset);
      }
    }
    return files;
  }

  @Override
  public void close() {
    try {
      pipeline.close();
    } finally {
      if (drafts != null) {
        drafts.close();
      }
      if (background != null) {
        background.close();
      }
      if (typeCheck != null) {
        typeCheck.close();
      }

      tools.close();
    }
  }
}
