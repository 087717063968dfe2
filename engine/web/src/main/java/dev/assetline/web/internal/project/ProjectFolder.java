package dev.assetline.web.internal.project;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sources in the project's own folder lie among files that are no part of the front end. */
public final class ProjectFolder {
  private ProjectFolder() {}

  /** The folder that the build writes into, such as "target". */
  public static Path ofBuild(SiteSettings settings) {
    Path work = settings.work();
    return work.startsWith(settings.project())
        ? settings.project().resolve(settings.project().relativize(work).getName(0))
        : work;
  }

  /** In Maven's layout, only the pages at the top and the front end's part of "src" count there. */
  static SiteSettings.Source withoutTheRest(SiteSettings.Source source, SiteSettings settings) {
    Path base = settings.project();
    if (!source.directory().equals(base) || source.targetPath().startsWith(ProjectConfig.OUTSIDE)) {
      return source;
    }
    List<String> excludes = new ArrayList<>(source.excludes());
    Collections.addAll(
        excludes,
        AssetPaths.below(base, ofBuild(settings)) + "/**",
        "src/main/**",
        "src/test/**",
        "src/site/**",
        "src/it/**");
    List<String> includes =
        source.includes().isEmpty()
            ? List.of(
                "*.html", "*.d.ts", "tsconfig*.json", "jsconfig.json", "package.json", "src/**")
            : source.includes();
    return new SiteSettings.Source(base, source.targetPath(), includes, excludes);
  }
}
