package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Input;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import dev.assetline.graph.internal.evaluation.StableTest;
import dev.assetline.graph.internal.state.Sharing;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.hot.CompileModules;
import dev.assetline.web.internal.hot.JoinModules;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.AppFiles;
import dev.assetline.web.internal.model.handover.Shelf;
import dev.assetline.web.internal.model.handover.SideFolder;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.stages.Decode;
import dev.assetline.web.internal.stages.ListAppFiles;
import dev.assetline.web.internal.stages.MergeParts;
import dev.assetline.web.internal.stages.StartCompilers;
import dev.assetline.web.internal.stages.compile.Compile;
import dev.assetline.web.internal.stages.compile.FindLinks;
import dev.assetline.web.internal.stages.compile.Plan;
import dev.assetline.web.internal.stages.compile.PublishRest;
import dev.assetline.web.internal.stages.compile.WarnOfUncompiled;
import dev.assetline.web.internal.stages.publish.Compress;
import dev.assetline.web.internal.stages.publish.Link;
import dev.assetline.web.internal.stages.publish.ListRenames;
import dev.assetline.web.internal.stages.publish.LiveReloadLoader;
import dev.assetline.web.internal.stages.publish.Manifest;
import dev.assetline.web.internal.stages.publish.PlainCopies;
import dev.assetline.web.internal.stages.publish.PublishLibraryFiles;
import dev.assetline.web.internal.typescript.BackgroundCheck;
import dev.assetline.web.internal.typescript.EditorTypes;
import dev.assetline.web.internal.typescript.TypeCheck;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts the stages of a site in order, and owns the compilers that they use. */
public final class Site implements AutoCloseable {
  private static final String FILTER = "filter templates";
  private static final String CHECK = "check types";
  private static final String TYPES = "write types for editors";

  private final SiteSettings settings;
  private final Toolchain tools;

  private final StartCompilers starter;
  private @Nullable TypeCheck typeCheck;
  private @Nullable BackgroundCheck background;
  private final Pipeline pipeline;

  /**
   * Builds the pipeline, and starts nothing.
   *
   * @throws IllegalArgumentException if the output and the sources overlap
   */
  public Site(SiteSettings settings) {
    this(new Toolchain(settings, List.of(), List.of()));
  }

  Site(Toolchain tools) {
    this.tools = tools;
    SiteModel site = tools.model();
    settings = site.settings();
    Pipeline.Builder builder = Pipeline.builder();
    // Jobs mostly wait for a compiler, so even a small machine gains from three.
    builder.threads(
        settings.threads() > 0
            ? settings.threads()
            : Math.max(3, Runtime.getRuntime().availableProcessors()));

    addSources(builder, site);
    starter = new StartCompilers(site, tools.esbuild());
    builder.generate("start compilers", starter);
    add(builder, "merge parts", new MergeParts());
    if (settings.typeCheck()) {
      typeCheck = new TypeCheck(site, tools.v8());
      background = settings.watching() ? new BackgroundCheck(CHECK, typeCheck) : null;
      builder.generate(TYPES, new EditorTypes(site));
      builder.generate(CHECK, background == null ? typeCheck : background);
    }
    addTemplates(builder);
    addOtherFiles(builder);
    if (settings.isHot()) {
      add(builder, "compile modules", new CompileModules(site, tools.esbuild()));
    }
    addCompiling(builder, "find links", new FindLinks(site, tools.esbuild()));
    builder.generate("plan", new Plan(site));
    addCompiling(builder, "compile", new Compile(site, tools.esbuild()));
    add(builder, "publish the rest", new PublishRest(site, tools.esbuild()));
    builder.generate("publish library files", new PublishLibraryFiles(site));
    builder.generate("warn of uncompiled files", new WarnOfUncompiled(site));
    builder.generate("list renames", new ListRenames());
    add(builder, "link", new Link(site));
    builder.generate("manifest", new Manifest());
    if (settings.gzip() || settings.brotli()) {
      add(builder, "compress", new Compress(settings));
    }
    builder.generate(PlainCopies.NAME, new PlainCopies(site));
    if (!settings.liveReload().isEmpty()) {
      builder.generate("live reload", new LiveReloadLoader(settings));
    }
    if (settings.isHot()) {
      add(builder, "join modules", new JoinModules(settings));
    }
    if (!settings.app().folders().isEmpty()) {
      builder.transform(
          "tidy", (StableTest) asset -> AppFiles.isTable(asset.path()), (asset, context) -> null);
    }

    builder.output(output());
    if (settings.codeVersion() != null) {
      builder.cache(settings.work().resolve("saved"), SettingsKey.of(settings));
    }
    SiteSettings.Cache cache = settings.cache();
    if (cache != null) {
      builder.share(
          new Sharing(
              cache.folder(),
              cache.limit(),
              settings.project(),
              () -> SettingsKey.portable(settings),
              this::isShared));
    }
    pipeline = builder.build();
    for (SiteSettings.Templates templates : settings.templates()) {
      if (templates.filter() != null) {
        pipeline.rerun(FILTER); // Nobody knows which of Maven's properties have changed.
      }
    }
  }

  /**
   * Whether a job's result may outlive {@code mvn clean}. A user's step may read what we do not
   * know of, and a filtered template may hold a password.
   */
  private boolean isShared(String step, Object key) {
    String path = key.toString();
    for (Transform transform : settings.transforms()) {
      if (step.equals(transform.getClass().getName())) {
        return false;
      }
    }
    for (int i = 0; SideFolder.TEMPLATES.holds(path) && i < settings.templates().size(); i++) {
      if (settings.templates().get(i).filter() != null) {
        return false;
      }
    }
    return !step.equals(TYPES);
  }

  private static void add(Pipeline.Builder builder, String name, ChoosyStage stage) {
    builder.transform(name, stage, stage);
  }

  private void addCompiling(Pipeline.Builder builder, String name, ChoosyStage stage) {
    builder.transform(name, stage, starter.announcing(stage));
  }

  private void addSources(Pipeline.Builder builder, SiteModel site) {
    for (SiteSettings.Source source : settings.sources()) {
      Input input =
          Input.of(source.directory())
              .optional()
              .prefix(source.targetPath())
              .includes(source.includes().toArray(new String[0]))
              .excludes(source.excludes().toArray(new String[0]))
              .excludes(Conventions.ignored());
      Path asItIs = settings.publicDirectory();
      builder.input(
          asItIs != null && asItIs.startsWith(source.directory())
              ? input.excludes(AssetPaths.below(source.directory(), asItIs) + "/**")
              : input);
    }
    if (!settings.transforms().isEmpty()) {
      add(builder, "decode", new Decode(site));
    }
    for (Transform transform : settings.transforms()) {
      builder.transform(transform.getClass().getName(), transform);
    }
  }

  private void addTemplates(Pipeline.Builder builder) {
    for (int i = 0; i < settings.templates().size(); i++) {
      SiteSettings.Templates templates = settings.templates().get(i);
      builder.input(
          Input.of(templates.directory())
              .optional()
              .prefix(SideFolder.TEMPLATES.folder(i))
              .filter(FileTypes::isTemplateType)
              .filter(templates.accepts())
              .excludes(Conventions.ignored()));
      if (templates.filter() != null) {
        builder.transform(FILTER, SideFolder.TEMPLATES.folder(i) + "/**", templates.filter());
      }
    }
  }

  private void addOtherFiles(Pipeline.Builder builder) {
    if (settings.publicDirectory() != null) {
      builder.input(
          Input.of(settings.publicDirectory())
              .optional()
              .prefix(SideFolder.PUBLIC.folder(0))
              .excludes(Conventions.ignored()));
    }
    List<SiteSettings.StaticFolder> folders = settings.app().folders();
    for (int i = 0; i < folders.size(); i++) {
      Path directory = folders.get(i).directory();
      if (settings.templates().stream()
          .noneMatch(templates -> directory.startsWith(templates.directory()))) {
        builder.input(
            ListAppFiles.input(folders.get(i), i, settings)
                .filter(path -> FileTypes.isPage(path) || FileTypes.isJavaScript(path)));
      }
    }
    if (!folders.isEmpty()) {
      builder.graft("", ListAppFiles.pipeline(settings));
    }
  }

  private Output output() {
    Output output = Output.to(settings.output()).workDirectory(settings.work());
    for (int i = 0; i < settings.templates().size(); i++) {
      output = output.route(SideFolder.TEMPLATES.folder(i), settings.templates().get(i).target());
    }
    return output
        .writeLast(asset -> isPageOrItsCopy(asset.path()))
        .writeLast(asset -> asset.path().equals(Conventions.MANIFEST));
  }

  private static boolean isPageOrItsCopy(String path) {
    return SideFolder.TEMPLATES.holds(path)
        || FileTypes.isPage(path)
        || FileTypes.isPage(AssetPaths.withExtension(path, ""));
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /**
   * Has a watch check types after each wave, and tells a listener of each check. Call this after
   * adding the pipeline's own listeners, which then hear of a wave first.
   */
  public void checkTypesBehind(Listener listener) {
    if (background != null) {
      background.pipeline().listen(listener);
      pipeline.listen(background);
    }
  }

  /** A wave's templates, by the file that each is written to. */
  public Map<Path, Asset> templates(Wave wave) {
    Map<Path, Asset> templates = new HashMap<>();
    for (int i = 0; i < settings.templates().size(); i++) {
      String prefix = SideFolder.TEMPLATES.folder(i);
      Path target = settings.templates().get(i).target();
      // The character after the slash ends the range.
      for (Asset page : wave.results().subMap(prefix + "/", prefix + "0").values()) {
        templates.put(target.resolve(SideFolder.TEMPLATES.below(page.path())), page);
      }
    }
    return templates;
  }

  /** All of a wave's results, by the file that each is written to. */
  public Map<Path, Asset> files(Wave wave) {
    Map<Path, Asset> files = templates(wave);
    for (Asset asset : wave.results().values()) {
      if (!Shelf.isPrivate(asset.path())) {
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
      if (background != null) {
        background.close();
      }
      if (typeCheck != null) {
        typeCheck.close();
      }
      starter.close();
      tools.close();
    }
  }
}
