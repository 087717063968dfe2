package dev.assetline.maven;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.scaffold.Addition;
import dev.assetline.maven.scaffold.Catalogue;
import dev.assetline.maven.scaffold.Pom;
import dev.assetline.maven.settings.Misspellings;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Adds an npm package to the pom, from mvnpm or WebJars, with its types. */
@Mojo(name = "add", aggregator = true, threadSafe = true)
public final class AddMojo extends ModuleMojo {
  /** The npm name, as {@code name} or {@code name@version}. Commas separate several. */
  @Parameter(property = "assets.library")
  List<String> library = List.of();

  @Override
  void run() throws MojoFailureException, IOException {
    new Misspellings(module()).warn();
    requireModuleWithCode();
    List<String> requests = Dom.items(String.join(",", library));
    if (requests.isEmpty()) {
      throw new MojoFailureException(
          "Name the package, as in: mvn assets:add -Dassets.library=bootstrap");
    }
    Pom pom = new Pom(project.getFile().toPath());
    Addition addition = new Addition(module(), new Catalogue(module(), repositories), pom);
    for (String request : requests) {
      addition.add(request);
    }
    pom.save(getLog());
  }
}
