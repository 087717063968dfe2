package dev.assetline.web.internal.stages;

import dev.assetline.graph.Context;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.handover.AppFiles;
import dev.assetline.web.internal.model.handover.SideFolder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;

/** Lists the {@link AppFiles}. This is a pipeline of its own, since their content is never read. */
public final class ListAppFiles {
  private ListAppFiles() {}

  public static Pipeline pipeline(SiteSettings settings) {
    Pipeline.Builder builder = Pipeline.builder().threads(1);
    List<SiteSettings.StaticFolder> folders = settings.app().folders();
    for (int i = 0; i < folders.size(); i++) {
      builder.input(input(folders.get(i), i, settings).read(false));
    }
    return builder
        .generate("list the application's files", ListAppFiles::list)
        .transform(
            "drop the application's files",
            asset -> !AppFiles.isTable(asset.path()),
            (asset, context) -> null)
        .build();
  }

  /** A folder's files, but for our own output, which may lie among them. */
  public static Input input(SiteSettings.StaticFolder folder, int index, SiteSettings settings) {
    Input input =
        Input.of(folder.directory())
            .optional()
            .prefix(AssetPaths.join(SideFolder.APP_PAGES.folder(index), folder.path()))
            .filter(folder.accepts())
            .excludes(Conventions.ignored())
            .excludes("WEB-INF/**");
    return settings.output().startsWith(folder.directory())
        ? input.excludes(AssetPaths.below(folder.directory(), settings.output()) + "/**")
        : input;
  }

  private static void list(Context context) {
    new AppFiles(
            context.list("**").stream()
                .map(SideFolder.APP_PAGES::below)
                .distinct()
                .sorted()
                .toList())
        .emit(context);
  }
}
