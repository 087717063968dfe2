package dev.assetline.maven;

import dev.assetline.maven.scaffold.FirstPackage;
import dev.assetline.maven.scaffold.FirstSite;
import dev.assetline.maven.scaffold.Template;
import dev.assetline.maven.settings.Misspellings;
import dev.assetline.maven.settings.ModuleSettings;
import java.io.IOException;
import java.util.Locale;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/**
 * Adds the plugin to the pom, and writes a first site that fits the module. It overwrites nothing.
 */
@Mojo(
    name = "init",
    aggregator = true,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
public final class InitMojo extends ModuleMojo {
  /**
   * The kind of site: {@code plain}, {@code tailwind} (with htmx), {@code react} or {@code vue}.
   */
  @Parameter(property = "assets.template", defaultValue = "plain")
  String template;

  /** Makes the module a library that others import by this npm name, and writes no site. */
  @Parameter(property = "assets.packageName")
  @Nullable String packageName;

  @Override
  void run() throws MojoFailureException, IOException, InterruptedException {
    new Misspellings(module()).warn();
    requireModuleWithCode();
    if (packageName != null) {
      new FirstPackage(module(), packageName).write();
      return;
    }
    String name = choice("template", template, "plain", "tailwind", "react", "vue");
    new FirstSite(module(), Template.valueOf(name.toUpperCase(Locale.ROOT)))
        .write(ModuleSettings.of(module(), repositories));
  }
}
