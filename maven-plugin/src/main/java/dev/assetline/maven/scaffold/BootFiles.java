package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The class and the properties with which Spring Boot serves the site well. */
record BootFiles(MavenModule module, NewFiles files) {
  private static final String PROPERTIES = "src/main/resources/application.properties";
  private static final String CHAIN = "spring.web.resources.chain.";

  void write(boolean singlePage) throws IOException {
    Path sources = Path.of(module.project().getBuild().getSourceDirectory());
    String home = packageOfApplication(sources);
    if (home == null) {
      module
          .log()
          .warn(
              "No class with @SpringBootApplication was found. Add one, and run this goal again for the class that sets the cache headers.");
    } else {
      String code = Disk.resource(BootFiles.class, "Assets.java.txt");
      String path =
          Disk.relative(
              module.base(), sources.resolve(home.replace('.', '/')).resolve("Assets.java"));
      files.write(
          path,
          (home.isEmpty() ? "" : "package " + home + ";\n\n")
              + (singlePage ? withPage(code) : withoutPage(code)),
          List.of());
    }
    addProperties();
  }

  /** The lines that only a single-page app needs start with a plus. */
  private static String withPage(String code) {
    return code.replaceAll("(?m)^\\+", "");
  }

  private static String withoutPage(String code) {
    return code.replaceAll("(?m)^\\+.*\\R", "");
  }

  /** Empty for the default package; null if there is no such class. */
  private @Nullable String packageOfApplication(Path sources) throws IOException {
    Path main = requireNonNull(sources.getParent());
    try (Stream<Path> all = Files.isDirectory(main) ? Files.walk(main) : Stream.empty()) {
      for (Path file :
          all.filter(one -> one.toString().matches(".*\\.(java|kt|groovy)")).sorted().toList()) {
        String code = new String(Files.readAllBytes(file), UTF_8);
        if (code.contains("@SpringBootApplication")) {
          Matcher name = Pattern.compile("(?m)^\\s*package\\s+([\\p{L}\\p{N}_.]+)").matcher(code);
          return name.find() ? name.group(1) : "";
        }
      }
    }
    return null;
  }

  private void addProperties() throws IOException {
    Path file = module.base().resolve(PROPERTIES);
    String old = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    StringBuilder missing = new StringBuilder();
    for (String name : List.of("enabled", "compressed")) {
      if (!Pattern.compile("(?m)^\\s*" + CHAIN + name + "\\b").matcher(old).find()) {
        missing.append(CHAIN).append(name).append("=true\n");
      }
    }
    String text = "# Serve the compressed copies that the build writes.\n" + missing;
    if (!missing.isEmpty() && Files.exists(file)) {
      String gap = old.isEmpty() ? "" : old.endsWith("\n") ? "\n" : "\n\n";
      files.append(file, (gap + text).replace("\n", old.contains("\r\n") ? "\r\n" : "\n"));
    } else if (!missing.isEmpty()) {
      files.write(PROPERTIES, text, List.of());
    }
  }
}
