package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.graph.Job;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A project in a temporary folder, built with the real compilers. */
abstract class SiteFixture {
  @TempDir Path dir;
  SiteSettings settings;
  Wave wave;

  @BeforeEach
  void configure() {
    settings = settingsFor(dir, dir.resolve("src"));
  }

  static SiteSettings settingsFor(Path project, Path sources) {
    SiteSettings settings =
        new SiteSettings(project, project.resolve("out"), project.resolve("work"));
    settings.sources.add(new SiteSettings.Source(sources, "", List.of(), List.of()));
    return settings;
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
    settings.libraries.add(jar);
  }

  static Wave run(SiteSettings settings) throws InterruptedException {
    try (Site site = new Site(settings)) {
      return site.pipeline().run();
    }
  }

  void build() throws InterruptedException {
    wave = run(settings);
    assertThat(wave.errors()).isEmpty();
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
        .replace(dir + "/src/", "");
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
    return new String(Trees.read(settings.output).get(path).getBytes(ISO_8859_1), UTF_8);
  }

  /** The content, with "H" for each fingerprint. Every fingerprinted name in it must exist. */
  String output(String plainName) {
    String text = file(name(plainName));
    Set<String> files = Trees.read(settings.output).keySet();
    Pattern.compile("\\.[0-9a-f]{10}\\.\\w+")
        .matcher(text)
        .results()
        .forEach(hash -> assertThat(files).anyMatch(path -> path.contains(hash.group())));
    return withoutHashes(text).strip();
  }

  List<String> files() {
    return Trees.read(settings.output).keySet().stream()
        .filter(path -> !path.equals("assets-manifest.json"))
        .map(SiteFixture::withoutHashes)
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
