package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens inside node_modules, the output is that of a clean build. */
class RandomPackageEditsTest extends SiteFixture {
  private static final List<String> OPTIONAL =
      List.of(
          "kit/u.js",
          "kit/esm/main.js",
          "kit/loc/de.js",
          "kit/loc/more/fr.js",
          "kit/inner/package.json",
          "kit/node_modules/dep/index.js",
          "parts/one.js");

  private void put(String path, String text) {
    Trees.write(dir, "node_modules/" + path, text);
  }

  private void link(String store) throws IOException {
    Files.deleteIfExists(dir.resolve("node_modules/dep"));
    Trees.link(
        dir.resolve("node_modules/dep"),
        dir.resolve("node_modules/.store/" + store + "/node_modules/dep"));
  }

  @BeforeEach
  void install() throws IOException {
    settings.nodeModules(dir.resolve("node_modules")).codeVersion("1");
    write("app.js", "import 'kit'; import 'dep'; import {one} from 'parts'; alert(one)");
    String kit =
        "require('./u'); require('./inner'); require('dep'); window.load = (n) => require('./loc/' + n);";
    put("kit/package.json", "{\"module\": \"esm/main.js\", \"main\": \"index.js\"}");
    put("kit/index.js", kit);
    put("kit/esm/other.js", "");
    for (String file :
        List.of(
            "u/index.js",
            "loc/en.js",
            "loc/more/es.js",
            "inner/index.js",
            "inner/0.js",
            "inner/1.js")) {
      put("kit/" + file, "alert('" + file + "')");
    }
    for (String n : List.of("0", "1")) {
      put(".store/" + n + "/node_modules/dep/package.json", "{}");
      put(".store/" + n + "/node_modules/dep/index.js", "alert('dep" + n + "')");
      put("parts/" + n + ".js", "alert('ran" + n + "'); export const one = 'part" + n + "'");
    }
    put("parts/one/index.js", "export const one = 'folder'");
    put("parts/package.json", "{\"sideEffects\": false}");
    put("parts/index.js", "export {one} from './one'");
    link("0");
  }

  private void edit(Random random) throws IOException {
    int n = random.nextInt(2);
    String file = OPTIONAL.get(random.nextInt(OPTIONAL.size()));
    switch (random.nextInt(8)) {
      case 0 -> link("" + n);
      case 1 -> put("parts/package.json", "{\"sideEffects\": " + (n == 0) + "}");
      case 2 ->
          put(
              "parts/index.js",
              "export {one} from './"
                  + (random.nextBoolean() ? "one" : n + ".js")
                  + "'; export {one as two} from './1.js'");
      case 3 -> put("kit/u/index.js", "alert('edit" + n + "')");
      default -> {
        if (!Files.deleteIfExists(dir.resolve("node_modules/" + file))) {
          put(
              file,
              file.endsWith(".json")
                  ? "{\"main\": \"" + n + ".js\"}"
                  : "alert('"
                      + file
                      + "'); export const one = 1;"
                      + (file.contains("esm") ? "import '../index.js'" : ""));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void incrementalEqualsClean(int seed) throws Exception {
    Random random = new Random(seed);
    Set<Map<String, String>> results = new HashSet<>();
    for (int step = 0; step < 16; step++) {
      // A job that has read a fresh file runs again in any case, which would hide a missed read.
      settle(dir);
      build();
      SettingsBuilder clean =
          settingsFor(dir, dir.resolve("src"), "clean" + step)
              .nodeModules(dir.resolve("node_modules"));
      run(clean).orThrow();
      assertThat(Trees.read(out()))
          .as("step %d", step)
          .isEqualTo(Trees.read(clean.build().output()));
      results.add(Trees.read(out()));
      build();
      assertThat(wave.jobs()).isEmpty();
      edit(random);
    }
    assertThat(results).hasSizeGreaterThan(4);
  }
}
