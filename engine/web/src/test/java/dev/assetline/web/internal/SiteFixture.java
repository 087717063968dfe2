package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.graph.Job;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Trees;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A project in a temporary folder, built with the real compilers. */
abstract class SiteFixture {
  private static final Pattern FINGERPRINTED_URL =
      Pattern.compile("[\\w%./:@~-]*\\.[0-9a-f]{10}\\.[\\w.]+");

  @TempDir Path dir;
  final List<Path> jars = new ArrayList<>();
  SettingsBuilder settings;
  Wave wave;

  @BeforeEach
  void configure() {
    settings = settingsFor(dir, dir.resolve("src"));
  }

  static SettingsBuilder settingsFor(Path project, Path sources) {
    return settingsFor(project, sources, "");
  }

  /** {@code name} tells several builds of one project apart. */
  static SettingsBuilder settingsFor(Path project, Path sources, String name) {
    return new SettingsBuilder(
            project, project.resolve(name + "out"), project.resolve(name + "work"))
        .sources(List.of(new SiteSettings.Source(sources, "", List.of(), List.of())));
  }

  Path out() {
    return settings.build().output();
  }

  void write(String path, String text) {
    Trees.write(dir.resolve("src"), path, text);
  }

  void write(String path, byte[] bytes) {
    Trees.write(dir.resolve("src"), path, bytes);
  }

  /** Adds a jar with these entries, given as names and texts in turn. */
  void library(String root, String... entries) throws IOException {
    Path jar = Files.createTempFile(dir, "library", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (int i = 0; i < entries.length; i += 2) {
        out.putNextEntry(new ZipEntry("META-INF/resources/" + root + "/" + entries[i]));
        out.write(entries[i + 1].getBytes(UTF_8));
      }
    }
    jars.add(jar);
    settings.libraries(jars);
  }

  /** Only a file whose last change is a clock tick old is trusted. */
  static void settle(Path root) {
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () -> {
              try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.toList()) {
                  if (!FileStamp.of(file).isOlderThan(Instant.now())) {
                    return false;
                  }
                }
              }
              return true;
            });
  }

  static Wave run(SettingsBuilder settings) throws InterruptedException {
    try (SitePipeline site = new SitePipeline(settings)) {
      return site.pipeline().run();
    }
  }

  void build() throws InterruptedException {
    wave = run(settings);
    wave.orThrow();
  }

  /** The errors of a build that must fail, with paths relative to the sources. */
  String errors() throws InterruptedException {
    wave = run(settings);
    assertThat(wave.errors()).isNotEmpty().allMatch(error -> error.cause().isEmpty());
    return show(wave.errors());
  }

  String warnings() {
    return show(wave.warnings());
  }

  private String show(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(Diagnostic::toString)
        .collect(Collectors.joining("\n"))
        .replace(dir.resolve("src") + File.separator, "")
        .replace(File.separatorChar, '/');
  }

  JsonObject manifest(String plainName) {
    JsonObject all = JsonParser.parseString(file("assets-manifest.json")).getAsJsonObject();
    assertThat(all.keySet()).contains(plainName);
    return all.getAsJsonObject(plainName);
  }

  /** The final name. */
  String name(String plainName) {
    return manifest(plainName).get("file").getAsString();
  }

  String file(String path) {
    return new String(Trees.read(out()).get(path).getBytes(ISO_8859_1), UTF_8);
  }

  /**
   * The content, with "H" for each fingerprint. Every fingerprinted URL in it must lead to a file.
   */
  String output(String plainName) {
    String text = file(name(plainName));
    URI served = URI.create("https://site.example/").resolve(settings.build().served().url());
    URI here = served.resolve("./" + Urls.encode(name(plainName)));
    Matcher base = Pattern.compile("<base href=\"?([^\">]+)").matcher(text);
    URI start = base.find() ? here.resolve(base.group(1)) : here;
    Set<String> files = Trees.read(out()).keySet();
    for (Matcher url = FINGERPRINTED_URL.matcher(text); url.find(); ) {
      assertThat(files)
          .as("%s in %s", url.group(), plainName)
          .contains(served.relativize(start.resolve(url.group())).getPath());
    }
    return withoutHashes(text).strip();
  }

  /** The published files, without the manifest and the plain copies. */
  List<String> files() {
    Set<String> all = Trees.read(out()).keySet();
    Set<String> copies =
        all.stream()
            .filter(path -> !path.equals(withoutHashes(path)))
            .map(path -> withoutHashes(path).replace(".H.", "."))
            .collect(Collectors.toSet());
    return all.stream()
        .filter(path -> !copies.contains(path))
        .filter(path -> !path.equals("assets-manifest.json"))
        .map(SiteFixture::withoutHashes)
        .sorted()
        .toList();
  }

  static String withoutHashes(String text) {
    return text.replaceAll("\\.[0-9a-f]{10}\\.", ".H.");
  }

  List<String> compiled() {
    return wave.jobs().stream().filter(job -> job.step().equals("compile")).map(Job::path).toList();
  }

  /** The source and the line, from 1, that a word of an output leads back to. */
  String origin(String plainName, String word) {
    String text = file(name(plainName));
    assertThat(text).contains(word);
    Lines lines = new Lines(text);
    int line = lines.line(text.indexOf(word));
    SourceMap map = SourceMap.parse(file(name(plainName) + ".map"));
    SourceMap.Position place =
        map.find(line, text.indexOf(word) - lines.index(line, 0)).orElseThrow();
    return place.source() + ":" + (place.line() + 1);
  }
}
