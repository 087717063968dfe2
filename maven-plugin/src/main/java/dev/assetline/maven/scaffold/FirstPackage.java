package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.host.SharedPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Makes a module a library of sources for the others. It overwrites nothing. */
public record FirstPackage(MavenModule module, String name) {
  public void write() throws IOException {
    if (!SharedPackage.isName(name)) {
      throw new IllegalArgumentException(
          "<packageName> is \"" + name + "\". Use an npm name in lower case, such as @acme/ui.");
    }
    Pom pom = new Pom(module.project().getFile().toPath());
    new PluginBlock(module).addPackage(pom, name);
    pom.save(module.log());
    RootPom.prepare(module);
    NewFiles files = new NewFiles(module);
    if (!Files.exists(module.base().resolve("src/main/assets"))) {
      files.write(
          "src/main/assets/index.ts",
          "export const greet = (name: string) => `Hello, ${name}`;\n",
          List.of());
    }
    files.write("tsconfig.json", Disk.resource(FirstSite.class, "tsconfig.json"), List.of());
    module
        .log()
        .info(
            "Next: add this module to an application's <dependencies>, and import from \""
                + name
                + "\" there.");
  }
}
