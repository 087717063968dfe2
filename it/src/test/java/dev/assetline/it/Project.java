package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.AssetPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.condition.OS;

/** A copy of a Maven project, outside the checkout. */
final class Project {
  private static final String USUAL_MAVEN = "3.8.7";
  static final String ASSETS = "src/main/assets/";
  static final String OUTPUT = "target/classes/META-INF/resources/";

  final Path dir;
  final Map<String, String> environment = new HashMap<>();
  String mavenVersion = USUAL_MAVEN;
  Path repository = Path.of(System.getProperty("local.repository", ""));

  /** Copies these folders of this module over each other. */
  Project(Path dir, String... templates) {
    this.dir = dir;
    for (String template : templates) {
      add(template);
    }
    environment.put("MAVEN_OPTS", String.join(" ", Running.QUICK_START));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  Project add(String template) {
    for (String path : list(Path.of(template))) {
      if (!path.startsWith("target/")) {
        write(path, bytes(Path.of(template, path)));
      }
    }
    return this;
  }

  Project addFile(String template, String path) {
    write(path, bytes(Path.of(template, path)));
    return this;
  }

  Project delete(String path) {
    assertThat(dir.resolve(path).toFile().delete()).as(path).isTrue();
    return this;
  }

  static List<String> list(Path root) {
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> AssetPaths.below(root, file))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String read(String path) {
    return new String(bytes(dir.resolve(path)), UTF_8);
  }

  private void write(String path, byte[] bytes) {
    try {
      Files.createDirectories(dir.resolve(path).getParent());
      Files.write(dir.resolve(path), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Project write(String path, String text) {
    write(path, text.getBytes(UTF_8));
    return this;
  }

  Project replace(String path, String old, String text) {
    assertThat(read(path)).contains(old);
    return write(path, read(path).replace(old, text));
  }

  /** For the project "plain": adds parameters to its execution. */
  Project configure(String xml) {
    return replace("pom.xml", "<!-- configuration -->", xml);
  }

  /** Gives the heading of the project "plain" the grey of this level. */
  Project shade(int level) {
    return write(ASSETS + "css/app.scss", "h1 { color: " + Browser.grey(level) + "; }");
  }

  Path mavenHome() {
    return Path.of("target/apache-maven-" + mavenVersion).toAbsolutePath();
  }

  Running start(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(
        mavenHome().resolve(OS.WINDOWS.isCurrentOs() ? "bin/mvn.cmd" : "bin/mvn").toString());
    Collections.addAll(command, "-B", "-ntp", "-Dmaven.repo.local=" + repository);
    Collections.addAll(command, arguments);
    return new Running(command, dir, environment);
  }

  Running watch(String... more) {
    Running watch =
        start(
            Stream.concat(Stream.of("assets:watch", "-Dassets.port=0"), Stream.of(more))
                .toArray(String[]::new));
    watch.awaitLog("Watching for changes");
    return watch;
  }

  /** The log of a build that must succeed. */
  String mvn(String... arguments) {
    return run(0, arguments);
  }

  /** The log of a build that must fail. */
  String mvnFails(String... arguments) {
    return run(1, arguments);
  }

  private String run(int status, String... arguments) {
    // Only a new JVM takes another level of logging, or what .mvn says. A benchmark needs one too.
    if (!environment.getOrDefault("MAVEN_OPTS", "").startsWith(Running.QUICK_START.get(0))
        || !mavenVersion.equals(USUAL_MAVEN)
        || List.of(arguments).contains("-X")
        || Files.exists(dir.resolve(".mvn"))) {
      return start(arguments).finish(status);
    }
    List<String> all = new ArrayList<>(List.of("-B", "-ntp", "-Dmaven.repo.local=" + repository));
    Collections.addAll(all, arguments);
    return WarmMaven.run(mavenHome(), environment, dir, all, status);
  }

  /** The files of an archive below a folder, as Latin-1. */
  Map<String, String> archive(String path, String folder) {
    Map<String, String> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(dir.resolve(path).toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && entry.getName().startsWith(folder)) {
          files.put(
              entry.getName().substring(folder.length()),
              new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /** The site in the jar of the given module. */
  Map<String, String> site(String artifactId) {
    return archive("target/" + artifactId + "-1.jar", "META-INF/resources/");
  }

  /** The one file of a site that has this plain name and a fingerprint. */
  static String fingerprinted(Map<String, String> site, String name) {
    String pattern = name.replaceFirst("\\.(\\w+)$", "\\\\.[0-9a-f]{10}\\\\.$1");
    List<String> matches = site.keySet().stream().filter(path -> path.matches(pattern)).toList();
    assertThat(matches).as("%s in %s", name, site.keySet()).hasSize(1);
    return site.get(matches.get(0));
  }
}
