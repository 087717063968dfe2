package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.lang.model.SourceVersion;

/**
 * Gives a Quarkus application the headers and the deep links that the starter gives Spring Boot.
 */
record QuarkusSetup(MavenModule module, NewFiles files) {
  private static final String PROPERTIES = "src/main/resources/application.properties";

  void write(boolean singlePage) throws IOException {
    addSettings();
    if (singlePage) {
      String home = module.project().getGroupId().toLowerCase(Locale.ROOT);
      home = SourceVersion.isName(home) ? home : "site";
      Path folder =
          Path.of(module.project().getBuild().getSourceDirectory(), home.split("\\.", -1));
      files.write(
          Disk.relative(module.base(), folder.resolve("DeepLinks.java")),
          "package " + home + ";\n\n" + Disk.resource(QuarkusSetup.class, "DeepLinks.java.txt"),
          List.of());
    }
  }

  private void addSettings() throws IOException {
    Path file = module.base().resolve(PROPERTIES);
    String old = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    String text = Disk.resource(QuarkusSetup.class, "quarkus.properties");
    if (old.contains("quarkus.http.static-resources") || old.contains("Cache-Control")) {
      module.log().info("Kept the settings for caching in " + PROPERTIES);
    } else if (Files.exists(file)) {
      String gap = old.isEmpty() ? "" : old.endsWith("\n") ? "\n" : "\n\n";
      files.append(file, (gap + text).replace("\n", old.contains("\r\n") ? "\r\n" : "\n"));
    } else {
      files.write(PROPERTIES, text, List.of());
    }
  }
}
