package dev.assetline.maven;

import dev.assetline.internal.FileErrors;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.scaffold.ExistingSite;
import dev.assetline.maven.scaffold.FirstSite;
import dev.assetline.maven.scaffold.Template;
import dev.assetline.maven.settings.LibraryJars;
import dev.assetline.maven.settings.Misspellings;
import java.io.IOException;
import java.util.Locale;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Adds the plugin to the pom, and writes a first site that fits the module. It overwrites nothing.
 */
@Mojo(name = "init", aggregator = true, threadSafe = true)
public final class InitMojo extends ModuleMojo {
  /**
   * The kind of site: {@code plain}, {@code tailwind} (with htmx), {@code react} or {@code vue}.
   */
  @Parameter(property = "assets.template", defaultValue = "plain")
  String template;

  @Override
  public void execute() throws MojoFailureException {
    new Misspellings(module()).warn();
    requireModuleWithCode();
    Values values = new Values();
    String name = values.choice("template", template, "plain", "tailwind", "react", "vue");
    values.requireNoProblems();
    try {
      ExistingSite existing =
          module().pluginIn(project) == null
              ? ExistingSite.of(module(), LibraryJars.tools(module(), repositories))
              : null;
      new FirstSite(module(), Template.valueOf(name.toUpperCase(Locale.ROOT))).write(existing);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MojoFailureException("The goal was interrupted.");
    } catch (IOException e) {
      throw new MojoFailureException("Cannot write: " + FileErrors.reason(e));
    }
  }
}
