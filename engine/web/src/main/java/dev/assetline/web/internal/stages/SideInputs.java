package dev.assetline.web.internal.stages;

import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;

/** Adds the files that jobs read, but that are no sources: see {@link Document.Role}. */
public final class SideInputs {
  /** The step that applies Maven's resource filtering. */
  public static final String FILTER = "filter templates";

  private SideInputs() {}

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    SiteSettings settings = site.settings();
    for (int i = 0; i < settings.backend().templates().size(); i++) {
      SiteSettings.Templates templates = settings.backend().templates().get(i);
      builder.input(
          files(templates.directory())
              .filter(FileTypes::isTemplateType)
              .filter(templates.accepts()));
      if (templates.filter() != null) {
        builder.transform(FILTER, templates.filter());
      }
      if (templates.origin() != null) {
        builder.transform("lead links to their module", new SharedLinks(site, templates.origin()));
      }
      builder.endSideInput(Document.Role.TEMPLATE.input(i));
    }
    if (settings.content().publicDirectory() != null) {
      builder
          .input(
              files(settings.content().publicDirectory())
                  .filter(site.conventions().publication()::takesPublic))
          .endSideInput(Document.Role.PUBLIC.input(0));
    }
    for (int i = 0; i < settings.backend().app().folders().size(); i++) {
      SiteSettings.StaticFolder folder = settings.backend().app().folders().get(i);
      Input files = staticFiles(folder, settings);
      builder.input(files.read(false)).endSideInput(OtherFiles.namesOfApplication(i));
      if (settings.backend().templates().stream()
          .noneMatch(templates -> folder.directory().startsWith(templates.directory()))) {
        builder.input(files.filter(path -> FileTypes.isPage(path) || FileTypes.isJavaScript(path)));
      }
      builder.endSideInput(Document.Role.APPLICATION.input(i));
    }
  }

  private static Input files(Path directory) {
    return Input.of(directory).optional().excludes(Conventions.ignored());
  }

  /** A folder's files, but for our own output, which may lie among them. */
  private static Input staticFiles(SiteSettings.StaticFolder folder, SiteSettings settings) {
    Input input =
        files(folder.directory())
            .prefix(folder.path())
            .filter(folder.accepts())
            .excludes("WEB-INF/**");
    return settings.output().startsWith(folder.directory())
        ? input.excludes(AssetPaths.below(folder.directory(), settings.output()) + "/**")
        : input;
  }
}
