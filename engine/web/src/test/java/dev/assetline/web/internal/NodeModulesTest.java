package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NodeModulesTest extends SiteFixture {
  @Test
  void anAppsBundleOutlivesACleanUntilALibrarysMapChanges() throws Exception {
    Trees.write(dir, "node_modules/kit/package.json", "{}");
    Trees.write(dir, "node_modules/kit/index.js", "alert(1)\n//# sourceMappingURL=index.js.map");
    String map =
        "{\"version\":3,\"sources\":[\"one.ts\"],\"sourcesContent\":[\"\"],\"mappings\":\"AAAA\"}";
    Trees.write(dir, "node_modules/kit/index.js.map", map);
    write("app.ts", "import 'kit'");
    settings
        .nodeModules(dir.resolve("node_modules"))
        .maps(SiteSettings.Maps.LINKED)
        .codeVersion("1")
        .cache(new SiteSettings.Cache(dir.resolve("cache"), 1 << 20));
    settle(dir);
    build();
    Folders.delete(dir.resolve("work"));
    build();
    assertThat(wave.jobs()).isEmpty();

    Trees.write(dir, "node_modules/kit/index.js.map", map.replace("one", "two"));
    build();
    assertThat(file(name("app.js") + ".map")).contains("two.ts");
  }

  @BeforeEach
  void useNodeModules() {
    settings.nodeModules(dir.resolve("node_modules")).codeVersion("1");
  }

  private void install(String folder, String code) {
    Trees.write(dir, folder + "/package.json", "{\"version\": \"" + folder + "\"}");
    Trees.write(dir, folder + "/index.js", code);
  }

  private void link(String link, String target) throws IOException {
    Files.createDirectories(dir.resolve(link).getParent());
    Files.deleteIfExists(dir.resolve(link));
    Trees.link(dir.resolve(link), dir.resolve(target));
  }

  @Test
  void nestedVersionsCountAndAJarComesFirst() throws Exception {
    library("webjars/shared/1", "index.js", "export default 'jar'");
    install("node_modules/shared", "export default 'folder'");
    install("node_modules/a", "import b from 'b'; import s from 'shared'; alert('a:' + b + s)");
    install("node_modules/a/node_modules/b", "export default 'nested'");
    install("node_modules/b", "export default 'top'");
    write("app.js", "import 'a'; import b from 'b'; import s from 'shared'; alert(b + s)");
    settle(dir);
    build();
    assertThat(output("app.js"))
        .contains("nested", "top")
        .containsOnlyOnce("jar")
        .doesNotContain("folder");
    build();
    assertThat(wave.jobs()).isEmpty();

    install("node_modules/a/node_modules/b", "export default 'edited'");
    build();
    assertThat(output("app.js")).contains("edited");
    install("node_modules/a/node_modules/shared", "export default 'own'");
    build();
    assertThat(output("app.js")).contains("own");
  }

  @Test
  void pnpmsLinksLeadToOneInstanceAndAChangedLinkIsSeen() throws Exception {
    settings.maps(SiteSettings.Maps.HIDDEN);
    String store = "node_modules/.pnpm/";
    install(store + "a@1/node_modules/a", "import 'b'; import 'c'");
    install(store + "b@1/node_modules/b", "alert('b1')");
    install(store + "c@1/node_modules/c", "import './c.css'; alert('c1')");
    Trees.write(dir, store + "c@1/node_modules/c/c.css", "a{b:url(c.png)}");
    Trees.write(dir, store + "c@1/node_modules/c/c.png", "");
    install("packages/own", "alert('workspace')");
    link("node_modules/a", store + "a@1/node_modules/a");
    link("node_modules/b", store + "b@1/node_modules/b");
    link("node_modules/own", "packages/own");
    link(store + "a@1/node_modules/b", store + "b@1/node_modules/b");
    link(store + "a@1/node_modules/c", store + "c@1/node_modules/c");
    write("app.js", "import 'a'; import 'b'; import 'own'");
    build();
    assertThat(output("app.js")).containsOnlyOnce("b1").contains("c1", "workspace");
    assertThat(output("app.css")).contains("c.H.png");
    assertThat(file(name("app.js") + ".map")).doesNotContain(dir.toString());

    install(store + "c@2/node_modules/c", "alert('c2')");
    link(store + "a@1/node_modules/c", store + "c@2/node_modules/c");
    build();
    assertThat(output("app.js")).contains("c2");
  }

  @Test
  void aLinkedPackageBringsTheStylesOfThePackagesThatItLinks() throws Exception {
    install("packages/a", "import 'b'");
    install(
        "packages/b",
        "import './b.css'; alert(import.meta.env.MODE + import.meta.env.OTHER + import.meta['url'])");
    Trees.write(dir, "packages/b/b.css", "b{top:0}");
    link("node_modules/a", "packages/a");
    link("packages/a/node_modules/b", "packages/b");
    write("app.js", "import 'a'");
    build();
    assertThat(output("app.css")).isEqualTo("b{top:0}");
    assertThat(output("app.js"))
        .contains("production", "currentScript")
        .doesNotContain("_ENV_", "UNSEEN");
  }

  @Test
  void aWatchSeesAPackageThatIsInstalledOrChanged() throws Exception {
    write("a.scss", "@use 'kit/k';");
    Files.createDirectories(dir.resolve("node_modules"));
    try (SitePipeline site = new SitePipeline(settings.purpose(BuildPurpose.WATCH))) {
      assertThat(site.pipeline().watch().errors().toString())
          .contains("add it to package.json with your package manager");
      for (String top : List.of("1px", "2px")) {
        Trees.write(dir, "node_modules/kit/_k.scss", "@use 'n'; a{top:n.$n}");
        Trees.write(dir, "node_modules/kit/_n.scss", "$n: " + top + ";");
        install("node_modules/kit", "");
        await().ignoreExceptions().untilAsserted(() -> assertThat(output("a.css")).contains(top));
      }
    }
  }
}
