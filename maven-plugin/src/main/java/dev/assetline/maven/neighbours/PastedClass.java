package dev.assetline.maven.neighbours;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The class {@code Assets} that {@code init} used to write into a Spring Boot application. */
public record PastedClass(Path file, String code) {
  /** Of each text that was written, without its package and its white space. */
  private static final Set<String> UNEDITED =
      Set.of(
          "43fbc05bcba6677c",
          "61ca707b16927362",
          "80b917fcccf682d9",
          "b3ab13d9a6323a23",
          "cfc827a65d843eda",
          "d67070102862ec22");

  private static final Pattern PACKAGE = Pattern.compile("^\\s*package [^;]+;");

  public static Optional<PastedClass> in(MavenModule module) throws IOException {
    for (Path file : SpringBoot.sourceFiles(module)) {
      String code = file.endsWith("Assets.java") ? Files.readString(file, ISO_8859_1) : "";
      if (code.contains("\"assetsFilter\"") && code.contains("assets-manifest.json")) {
        return Optional.of(new PastedClass(file, code));
      }
    }
    return Optional.empty();
  }

  public static void warn(MavenModule module) throws IOException {
    if (SpringBoot.is(module.project()) && !SpringBoot.has(module.project(), SpringBoot.STARTER)) {
      in(module)
          .ifPresent(
              pasted ->
                  module
                      .log()
                      .warn(
                          Disk.relative(module.base(), pasted.file)
                              + ": With this class, browsers check a page or a JSON file by its date. A reproducible jar gives each release the same date, so they stay on the old release."
                              + "\n  Run mvn assets:init, which puts "
                              + SpringBoot.STARTER
                              + " in its place."));
    }
  }

  public boolean isUnedited() {
    String text = PACKAGE.matcher(code).replaceFirst("").replaceAll("\\s", "");
    return UNEDITED.contains(Asset.of("text", text).sha256().substring(0, 16));
  }

  /** What is left of it for an application whose rules name it. */
  public String remainder() {
    Matcher home = PACKAGE.matcher(code);
    return (home.find() ? home.group() + "\n\n" : "")
        + """
        import dev.assetline.servlet.AssetsFilter;
        import jakarta.servlet.http.HttpServletRequest;

        /** Write AssetsFilter::isPublicFile into your rules, and this class can go. */
        public final class Assets {
          private Assets() {}

          public static boolean isPublicFile(HttpServletRequest request) {
            return AssetsFilter.isPublicFile(request);
          }
        }
        """;
  }
}
