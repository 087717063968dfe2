package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to an unpacked library in the user's cache, the site has the right code. */
class DamagedCacheIT extends LockFixture {
  private static final String WORD = "export default 'right';";

  private void project(boolean fromJar) throws IOException {
    String index = "export {default} from './word.js';";
    importOnly("a", registry.publish("a", "1.0.0", index, "word.js", WORD), "");
    sources.write(
        "index.html", "<script type=module src=app.js></script><a href=/libraries/a/word.js></a>");
    Path jar = dir.resolve("a.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : Map.of("index.js", index, "word.js", WORD).entrySet()) {
        out.putNextEntry(new ZipEntry("META-INF/resources/webjars/a/1/" + file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
    more = settings -> settings.cache(new SiteSettings.Cache(dir.resolve("results"), 1 << 24));
    if (fromJar) {
      offline = true;
      configuration = configuration.andThen(settings -> settings.libraries(List.of(jar)));
    }
  }

  private void damage(String below, String how) throws IOException {
    Path root = dir.resolve("cache/assetline").resolve(below);
    List<String> copies =
        Project.list(root).stream().filter(path -> path.endsWith("/word.js")).toList();
    assertThat(copies).isNotEmpty();
    for (String copy : copies) {
      Path file = root.resolve(copy);
      FileTime time = Files.getLastModifiedTime(file);
      switch (how) {
        case "emptied" -> Files.writeString(file, "");
        case "changed" ->
            Files.setLastModifiedTime(
                Files.writeString(file, WORD.replace("right", "wrong")), time);
        case "deleted" -> Files.delete(file);
        default -> Folders.delete(file.getParent());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, '', emptied", "false, '', changed", "false, '', deleted", "false, '', gone",
    "true, '', emptied", "true, '', changed", "true, '', deleted", "true, '', gone",
    "false, libraries-1, deleted", "false, packages-1, emptied"
  })
  void aDamagedLibraryIsMadeAgain(boolean fromJar, String below, String how) throws Exception {
    project(fromJar);
    build(Goal.BUILD);
    damage(below, how);
    Folders.delete(output(Goal.BUILD));
    Folders.delete(Path.of(output(Goal.BUILD) + "-work"));
    assertThat(built("libraries/a/word.js")).contains("right");

    sources.replace("app.js", "alert", "confirm");
    assertThat(builtScripts()).contains("confirm", "right");
  }

  @Test
  void aCacheThatWasCopiedNeedsNoNetwork() throws Exception {
    project(false);
    build(Goal.BUILD);
    Path cache = dir.resolve("cache");
    for (String path : Project.list(cache)) {
      Files.createDirectories(dir.resolve("copy").resolve(path).getParent());
      Files.copy(
          cache.resolve(path),
          dir.resolve("copy").resolve(path),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    environment.put("XDG_CACHE_HOME", dir.resolve("copy").toString());
    offline = true;
    sources.replace("app.js", "alert", "confirm");
    assertThat(builtScripts()).contains("confirm", "right");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWatchChecksAgainInEachWave(boolean fromJar) throws Exception {
    project(fromJar);
    try (SitePipeline site = site(Goal.WATCH, output(Goal.WATCH))) {
      site.pipeline().run().orThrow();
      damage("", "changed");
      sources.write("app.js", "import other from 'a/word.js'; confirm(other);");
      assertThat(site.pipeline().run().orThrow().results().get("app.js").text())
          .contains("confirm", "right");
    }
  }
}
