package dev.assetline.web.internal.stages;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;

/** Warns where the site has another major version of a library than a module was written for. */
public record SharedVersions(SiteModel site) implements Generator {
  @Override
  public void generate(Context context) {
    Libraries libraries = site.libraries(context);
    for (SiteSettings.Shared module : site.settings().packages().shared()) {
      module
          .libraries()
          .forEach(
              (name, wanted) -> {
                String used = libraries.version(Libraries.FOLDER + name);
                if (!used.isEmpty() && !major(used).equals(major(wanted))) {
                  context.report(
                      Diagnostic.warning(
                              module.name()
                                  + " is written for "
                                  + name
                                  + " "
                                  + wanted
                                  + ", but gets this application's "
                                  + used
                                  + ".")
                          .withCure(
                              "Give both the same major version, or remove it from the application."));
                }
              });
    }
  }

  /** Before 1.0, npm takes the second number for it. */
  private static String major(String version) {
    return version.replaceFirst("^((0\\.)?\\d+).*", "$1");
  }
}
