package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
  private static final Path ROOT = Path.of("..");

  private static List<String> groups(String regex, String text) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static String read(Path file) {
    return new String(Project.bytes(file), UTF_8);
  }

  private static Stream<Path> files(String folder, String ending) {
    Path root = ROOT.resolve(folder);
    return Project.list(root).stream().filter(path -> path.endsWith(ending)).map(root::resolve);
  }

  private static Stream<Path> pages() {
    return Stream.concat(files("docs", ".md"), Stream.of(ROOT.resolve("README.md")));
  }

  @Test
  void everyJavaExampleIsCompiledCode() {
    List<String> compiled =
        Stream.of(
                "engine/core/src/test",
                "engine/web/src/test",
                "it/src/test",
                "it/blog/src",
                "it/projects")
            .flatMap(folder -> files(folder, ".java"))
            .flatMap(
                file -> groups("// begin example\n(.*?)\\s*// end example", read(file)).stream())
            .map(code -> code.stripIndent().strip())
            .toList();
    List<String> shown =
        pages()
            .flatMap(page -> groups("```java\n(.*?)```", read(page)).stream())
            .map(String::strip)
            .toList();
    assertThat(shown).isNotEmpty().isSubsetOf(compiled);
  }

  @Test
  void everyParameterIsDocumented() {
    List<String> parameters =
        files("maven-plugin/src/main/java", "Mojo.java")
            .flatMap(
                file ->
                    groups(
                        "@Parameter(?![^;]*readonly)(?:\\(.*?\\)\n)?[^;=]*? (\\w+)(?:;| =)",
                        read(file))
                        .stream())
            .toList();
    assertThat(parameters)
        .contains("inputs", "minify", "polling")
        .allMatch(name -> read(ROOT.resolve("docs/parameters.md")).contains("`" + name + "`"));
  }

  @Test
  void everyLinkLeadsToAFile() {
    assertThat(
            pages()
                .flatMap(
                    page ->
                        groups("]\\(([\\w./-]+)[)#]", read(page)).stream()
                            .map(page::resolveSibling)))
        .isNotEmpty()
        .allMatch(Files::exists);
  }
}
