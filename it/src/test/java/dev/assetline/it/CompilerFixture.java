package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.SourceMap;
import dev.assetline.graph.Wave;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.registry.Repository;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Builds with the compilers and libraries on the tests' class path, and V8 from the repository. */
abstract class CompilerFixture extends BrowserFixture {
  static final List<Path> JARS =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .filter(jar -> jar.matches(".*org.(webjars|mvnpm).*") && !jar.contains("esbuild"))
          .map(Path::of)
          .toList();

  /** Changes the settings of each build further. */
  Consumer<SettingsBuilder> more;

  @BeforeEach
  void addLibraries() {
    more = settings -> {};
    configuration =
        settings -> more.accept(settings.libraries(JARS).artifacts(this::fetch).codeVersion("1"));
  }

  Path fetch(String coordinates) {
    try {
      return new Repository(new Host() {}, "", dir).jar(coordinates);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The errors of a build that must fail, with paths below the sources. */
  String errors() throws InterruptedException {
    Wave wave = run(Goal.BUILD);
    assertThat(wave.errors()).isNotEmpty().allMatch(error -> error.cause().isEmpty());
    return wave.errors().toString().replace(sources.dir + File.separator, "");
  }

  /** The error of a project whose configuration is refused, with paths below the sources. */
  String refusal() {
    AssetException refusal =
        catchThrowableOfType(AssetException.class, () -> builder(Goal.BUILD, output(Goal.BUILD)));
    assertThat(refusal).isNotNull();
    return refusal
        .diagnostic()
        .toString()
        .replace(sources.dir + File.separator, "")
        .replace("    src/", "    ");
  }

  String built(String path) throws InterruptedException {
    assertThat(build(Goal.BUILD).warnings()).isEmpty();
    return new Project(output(Goal.BUILD)).read(path);
  }

  /** The text of all scripts, among which are the libraries' chunks. */
  String builtScripts() throws InterruptedException {
    assertThat(build(Goal.BUILD).warnings()).isEmpty();
    Project built = new Project(output(Goal.BUILD));
    return Project.list(built.dir).stream()
        .filter(path -> path.endsWith(".js") && !path.startsWith("libraries/"))
        .map(built::read)
        .collect(Collectors.joining());
  }

  /** The source and the line, from 1, that a word of a watch's output leads back to. */
  String origin(String path, String word) {
    Project output = new Project(output(Goal.WATCH));
    String before = output.read(path).substring(0, output.read(path).indexOf(word));
    SourceMap.Position place =
        SourceMap.parse(output.read(path + ".map"))
            .find(
                (int) before.chars().filter(c -> c == '\n').count(),
                before.length() - before.lastIndexOf('\n') - 1)
            .orElseThrow();
    return place.source() + ":" + (place.line() + 1);
  }
}
