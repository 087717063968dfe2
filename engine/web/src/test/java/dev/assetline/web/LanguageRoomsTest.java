package dev.assetline.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only one language or framework needs stays in its package. */
class LanguageRoomsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "less \\bLess\\b|[./\"]less\\b|\\bless\\.js",
        "vue (?i)\\bvue|_VUE_",
        "tailwind (?i)tailwind",
        "react (?i)\\bp?react(?!ive|-jsx)|useReact",
        "svelte (?i)svelte",
        "sass (?i)\\bs[ac]ss"
      })
  void onlyItsOwnPackageAndTheToolchainNameIt(String room, String name) {
    Map<String, String> web =
        new TreeMap<>(Trees.read(Path.of("src/main/java/dev/assetline/web/internal")));
    web.putAll(Trees.read(Path.of("src/main/resources/dev/assetline/web/internal")));
    web.keySet().removeIf(path -> path.startsWith(room + "/"));
    web.keySet().removeIf(path -> path.startsWith("script/"));
    // These, like that package, list the tools of a project's earlier build, and do nothing for a
    // language.
    web.keySet()
        .removeAll(
            List.of(
                "project/BuildScript.java",
                "project/OtherTools.java",
                "project/options.txt",
                "project/plugins.txt",
                "model/PrivateFiles.java"));
    web.values().removeIf(Pattern.compile(name).asPredicate().negate());
    assertThat(web.keySet()).containsExactly("Toolchain.java");
  }
}
