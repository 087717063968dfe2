package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Input;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Wires the web steps into a pipeline, and owns the compilers that they use. */
public final class Site implements AutoCloseable {
  private static final String FILTER = "filter templates";

  private final Toolchain tools;
  private final Pipeline pipeline;

  /**
   * Builds the pipeline, and starts nothing.
   *
   * @throws IllegalArgumentException if the output and the sources overlap
   */
  public Site(SiteSettings settings) {
    tools = new Toolchain(settings);
    Conventions conventions = new Conventions(settings);
    Pipeline.Builder builder = Pipeline.builder().threads(settings.threads);
    addSources(builder, settings);
    builder.transform("merge parts", asset -> MergeParts.accepts(asset.path()), new MergeParts());
    if (settings.esm || !settings.bundles.isEmpty() || !settings.entries.isEmpty()) {
      builder.generate("plan", new Plan(tools, conventions));
    }
    Output output = addTemplates(builder, settings, Output.to(settings.output));
    Compile compile = new Compile(tools, conventions);
    builder.transform("compile", asset -> compile.accepts(asset.path()), compile);
    Settle settle = new Settle(tools, conventions);
    builder.transform("settle", settle::accepts, settle);
    builder.generate("libraries", new LibraryFiles(tools));
    builder.generate("renames", new Renames());
    builder.transform("link", new Link(tools, conventions));
    builder.generate("manifest", new Manifest());
    if (settings.gzip || settings.brotli) {
      builder.transform("compress", Compress::accepts, new Compress(settings));
    }
    builder.output(
        output
            .workDirectory(settings.work)
            .writeLast(asset -> isPageOrItsCopy(asset.path()))
            .writeLast(asset -> asset.path().equals(Conventions.MANIFEST)));
    if (settings.codeVersion != null) {
      builder.cache(settings.work.resolve("saved"), settings.key());
    }
    pipeline = builder.build();
    for (SiteSettings.Templates templates : settings.templates) {
      if (templates.filter() != null) {
        pipeline.rerun(FILTER); // Nobody knows which of Maven's properties have changed.
      }
    }
  }

  private static boolean isPageOrItsCopy(String path) {
    return Conventions.isTemplate(path)
        || Conventions.isPage(path)
        || Conventions.isPage(AssetPaths.withExtension(path, ""));
  }

  private static void addSources(Pipeline.Builder builder, SiteSettings settings) {
    for (SiteSettings.Source source : settings.sources) {
      builder.input(
          Input.of(source.directory())
              .prefix(source.targetPath())
              .includes(source.includes().toArray(new String[0]))
              .excludes(source.excludes().toArray(new String[0]))
              .excludes(Conventions.ignored()));
    }
    if (!settings.transforms.isEmpty()) {
      builder.transform("decode", Decode::accepts, new Decode(settings));
    }
    for (Transform transform : settings.transforms) {
      builder.transform(transform.getClass().getName(), transform);
    }
  }

  private static Output addTemplates(
      Pipeline.Builder builder, SiteSettings settings, Output plain) {
    Output output = plain;
    int count = 0;
    for (SiteSettings.Templates templates : settings.templates) {
      String folder = Conventions.TEMPLATES + count++;
      builder.input(
          Input.of(templates.directory())
              .prefix(folder)
              .filter(Conventions::isTemplateType)
              .filter(templates.accepts())
              .excludes(Conventions.ignored()));
      if (templates.filter() != null) {
        builder.transform(FILTER, folder + "/**", templates.filter());
      }
      output = output.route(folder, templates.target());
    }
    return output;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** A wave's templates, by the file that each is written to. */
  public Map<Path, Asset> templates(Wave wave) {
    Map<Path, Asset> templates = new HashMap<>();
    int count = 0;
    for (SiteSettings.Templates folder : tools.settings().templates) {
      String prefix = Conventions.TEMPLATES + count++;
      // The character after the slash ends the range.
      for (Asset page : wave.results().subMap(prefix + "/", prefix + "0").values()) {
        templates.put(folder.target().resolve(Conventions.templatePath(page.path())), page);
      }
    }
    return templates;
  }

  @Override
  public void close() {
    try {
      pipeline.close();
    } finally {
      tools.close();
    }
  }
}
