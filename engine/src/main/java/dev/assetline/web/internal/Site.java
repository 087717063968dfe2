package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Input;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.handover.TemplateFiles;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.stages.ChoosyStage;
import dev.assetline.web.internal.stages.Compile;
import dev.assetline.web.internal.stages.Compress;
import dev.assetline.web.internal.stages.Decode;
import dev.assetline.web.internal.stages.FindLinks;
import dev.assetline.web.internal.stages.Link;
import dev.assetline.web.internal.stages.ListRenames;
import dev.assetline.web.internal.stages.Manifest;
import dev.assetline.web.internal.stages.MergeParts;
import dev.assetline.web.internal.stages.Plan;
import dev.assetline.web.internal.stages.PublishLibraryFiles;
import dev.assetline.web.internal.stages.PublishRest;
import dev.assetline.web.internal.stages.StartCompilers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the stages of a site in order, and owns the compilers that they use. */
public final class Site implements AutoCloseable {
  private static final String FILTER = "filter templates";

  private final SiteSettings settings;
  private final Toolchain tools;
  private final StartCompilers starter;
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
    Pipeline.Builder builder = Pipeline.builder().threads(settings.threads());

    addSources(builder, site);
    starter = new StartCompilers(site, tools.esbuild());
    builder.generate("start compilers", starter);
    add(builder, "merge parts", new MergeParts());
    if (settings.esm() || !settings.bundles().isEmpty() || !settings.entries().isEmpty()) {
      builder.generate("plan", new Plan(site));
    }
    addTemplates(builder);
    add(builder, "find links", new FindLinks(site));
    add(builder, "compile", new Compile(site, tools.esbuild()));
    add(builder, "publish the rest", new PublishRest(site, tools.esbuild()));
    builder.generate("publish library files", new PublishLibraryFiles(site));
    builder.generate("list renames", new ListRenames());
    builder.transform("link", new Link(site));
    builder.generate("manifest", new Manifest());
    if (settings.gzip() || settings.brotli()) {
      add(builder, "compress", new Compress(settings));
    }

    builder.output(output());
    if (settings.codeVersion() != null) {
      builder.cache(settings.work().resolve("saved"), SettingsKey.of(settings));
    }
    pipeline = builder.build();
    for (SiteSettings.Templates templates : settings.templates()) {
      if (templates.filter() != null) {
        pipeline.rerun(FILTER); // Nobody knows which of Maven's properties have changed.
      }
    }
  }

  private static void add(Pipeline.Builder builder, String name, ChoosyStage stage) {
    builder.transform(name, stage::accepts, stage);
  }

  private void addSources(Pipeline.Builder builder, SiteModel site) {
    for (SiteSettings.Source source : settings.sources()) {
      builder.input(
          Input.of(source.directory())
              .prefix(source.targetPath())
              .includes(source.includes().toArray(new String[0]))
              .excludes(source.excludes().toArray(new String[0]))
              .excludes(Conventions.ignored()));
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
              .prefix(TemplateFiles.folder(i))
              .filter(FileTypes::isTemplateType)
              .filter(templates.accepts())
              .excludes(Conventions.ignored()));
      if (templates.filter() != null) {
        builder.transform(FILTER, TemplateFiles.folder(i) + "/**", templates.filter());
      }
    }
  }

  private Output output() {
    Output output = Output.to(settings.output()).workDirectory(settings.work());
    for (int i = 0; i < settings.templates().size(); i++) {
      output = output.route(TemplateFiles.folder(i), settings.templates().get(i).target());
    }
    return output
        .writeLast(asset -> isPageOrItsCopy(asset.path()))
        .writeLast(asset -> asset.path().equals(Conventions.MANIFEST));
  }

  private static boolean isPageOrItsCopy(String path) {
    return TemplateFiles.holds(path)
        || FileTypes.isPage(path)
        || FileTypes.isPage(AssetPaths.withExtension(path, ""));
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** A wave's templates, by the file that each is written to. */
  public Map<Path, Asset> templates(Wave wave) {
    Map<Path, Asset> templates = new HashMap<>();
    for (int i = 0; i < settings.templates().size(); i++) {
      String prefix = TemplateFiles.folder(i);
      Path target = settings.templates().get(i).target();
      // The character after the slash ends the range.
      for (Asset page : wave.results().subMap(prefix + "/", prefix + "0").values()) {
        templates.put(target.resolve(TemplateFiles.below(page.path())), page);
      }
    }
    return templates;
  }

  @Override
  public void close() {
    try {
      pipeline.close();
    } finally {
      starter.close();
      tools.close();
    }
  }
}
