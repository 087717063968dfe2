package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Twin projects with one configuration share a cache, while all that it reads changes. Each build
 * equals one that has nothing saved.
 */
class RandomConfigEditsIT extends CompilerFixture {
  private static final String PROJECT =
      """
      --- vite.config.js
      import fs from "node:fs"; import path from "node:path"; import { loadEnv } from "vite";
      export default ({ mode }) => ({
        resolve: { alias: { own: "/src/" + path.basename(import.meta.dirname) + ".js" } },
        define: { ALL: JSON.stringify([fs.existsSync("brand"), fs.readdirSync("languages"), loadEnv(mode, "..").VITE_UP, process.env.WHO]) },
      });
      --- postcss.config.cjs
      const fs = require("fs"), above = "../../.browserslistrc";
      const value = [require("path").basename(__dirname), process.env.WHO, fs.existsSync(above) && fs.readFileSync(above, "utf8")].join("-");
      module.exports = { plugins: [{ postcssPlugin: "own", Once: (root) => root.walkDecls((one) => { one.value = value }) }] };
      --- languages/en.json
      --- index.html
      <script type=module src=/src/main.js></script>
      --- src/main.js
      import "own"; import "./a.css"; alert(ALL)
      --- src/a.css
      a { font-family: none }
      --- src/shop.js
      alert("shop")
      --- src/admin.js
      alert("admin")
      """;

  @Test
  void eachBuildEqualsACleanOne() throws Exception {
    Random random = new Random(1);
    Path cache = dir.resolve("cache");
    Path top = dir;
    List<Path> twins = List.of(top.resolve("all/shop"), top.resolve("all/admin"));
    for (Path twin : twins) {
      sources = new Project(twin);
      files(PROJECT);
    }
    List<String> changes =
        new ArrayList<>(
            List.of(
                "",
                "brand/a",
                "languages/de.json",
                "../.env.production",
                "../../.browserslistrc",
                "WHO",
                "brand/a"));
    Collections.shuffle(changes.subList(1, changes.size()), random);
    for (String change : changes) {
      dir = twins.get(random.nextInt(2));
      sources = new Project(dir);
      if (change.equals("WHO")) {
        variables.put(change, "me");
      } else if (change.equals("brand/a")) {
        for (Path twin : twins) {
          if (!Files.deleteIfExists(twin.resolve("brand"))) {
            Files.createDirectory(twin.resolve("brand"));
          }
        }
      } else if (!change.isEmpty()) {
        sources.write(change, "VITE_UP=x" + random.nextInt(100));
      }
      for (Path twin : change.isEmpty() ? twins : List.of(dir)) {
        dir = twin;
        sources = new Project(twin);
        if (random.nextBoolean()) {
          Folders.delete(twin.resolve("target"));
        }
        more = settings -> settings.cache(new SiteSettings.Cache(cache, 1 << 24));
        Map<String, String> saved = site(twin.resolve("target/site"));
        more = settings -> settings.codeVersion(null);
        assertThat(saved).as("after %s", change).isEqualTo(site(twin.resolve("target/clean")));
        assertThat(saved.get("src/main.js")).contains('"' + twin.getFileName().toString() + '"');
      }
    }
  }

  private Map<String, String> site(Path output) throws InterruptedException {
    try (SitePipeline site = site(Goal.BUILD, output)) {
      site.pipeline().run().orThrow();
    }
    return Project.list(output).stream()
        .collect(Collectors.toMap(path -> path, new Project(output)::read));
  }
}
