package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.registry.FolderChecksums;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A patch of pnpm or patch-package is applied, or the build fails. */
class PatchesIT extends LockFixture {
  private static final String INDEX = "// one\nexport default 'plain';\n// three\n";
  private static final String PATCH =
      """
      diff --git a/<at>index.js b/<at>index.js
      index 1111111..2222222 100644
      --- a/<at>index.js
      +++ b/<at>index.js
      @@ -1,3 +1,3 @@
       // one
      -export default 'plain';
      +export {default} from './new.js';
       // three
      diff --git a/<at>new.js b/<at>new.js
      new file mode 100644
      --- /dev/null
      +++ b/<at>new.js
      @@ -0,0 +1 @@
      +export default 'patched';
      \\ No newline at end of file
      """;

  /** Returns the path of the patch. */
  private String project(String tool) throws IOException {
    String integrity = registry.publish("@s/a", "1.0.0", INDEX);
    importOnly("@s/a", integrity, "");
    more = settings -> settings.cache(new SiteSettings.Cache(dir.resolve("results"), 1 << 24));
    String manifest = "{\"dependencies\": {\"@s/a\": \"^1.0.0\"}, %s}";
    if (!tool.equals("npm")) {
      sources.delete("package-lock.json");
    }
    if (tool.equals("yarn")) {
      sources.write("yarn.lock", "\"@s/a@^1.0.0\":\n  version \"1.0.0\"\n  integrity " + integrity);
    }
    if (!tool.contains("@")) {
      sources.write(
          "package.json",
          manifest.formatted(
              "\"scripts\": {\"postinstall\": \"patch-package --patch-dir=../fixes\"}"));
      sources.write("../fixes/@s+a+1.0.0.patch", PATCH.replace("<at>", "node_modules/@s/a/"));
      return "../fixes/@s+a+1.0.0.patch";
    }
    if (tool.endsWith("1.0.0")) {
      sources.write(
          "package.json",
          manifest.formatted(
              "\"pnpm\": {\"patchedDependencies\": {\"" + tool + "\": \"../fixes/a.patch\"}}"));
    } else {
      sources.write(
          "pnpm-workspace.yaml", "patchedDependencies:\n  '" + tool + "': ../fixes/a.patch");
    }
    sources
        .write("../fixes/a.patch", PATCH.replace("<at>", ""))
        .write(
            "pnpm-lock.yaml",
            """
        lockfileVersion: '9.0'
        patchedDependencies:
          '%s': {hash: abc, path: ../fixes/a.patch}
        importers:
          .:
            dependencies:
              '@s/a': {specifier: ^1.0.0, version: 1.0.0(patch_hash=abc)}
        packages:
          '@s/a@1.0.0':
            resolution: {integrity: %s}
        snapshots:
          '@s/a@1.0.0(patch_hash=abc)': {}
        """
                .formatted(tool, integrity));
    return "../fixes/a.patch";
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm", "yarn", "@s/a@1.0.0", "@s/a@^1", "@s/a"})
  void aPatchIsAppliedAndFollowedAndLeavesTheStoreAlone(String tool) throws Exception {
    String patch = project(tool);
    assertThat(built("app.js")).contains("patched");
    Path file = sources.dir.resolve(patch).normalize();
    assertThat(ProjectLock.applyTo(builder(Goal.WATCH, output(Goal.WATCH))))
        .anyMatch(file::startsWith);

    sources.write(patch, sources.read(patch).replace("patched", "changed").replace("\n", "\r\n"));
    assertThat(built("app.js")).contains("changed");

    sources.replace(patch, "// three", "// other");
    assertThat(errors())
        .contains(file + ": This patch cannot be applied to @s/a. The file index.js is not");

    importOnly("@s/a", registry.publish("@s/a", "1.0.0", INDEX), "");
    sources.write("pnpm-workspace.yaml", "");
    assertThat(built("app.js")).contains("plain");
    assertThat(registry.requests).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm", "@s/a@1.0.0"})
  void anInstalledPackageMustHaveItsPatch(String tool) throws Exception {
    project(tool);
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    sources
        .write("node_modules/@s/a/package.json", "{\"version\": \"1.0.0\"}")
        .write("node_modules/@s/a/index.js", INDEX);
    assertThat(errors())
        .contains(
            "The package @s/a in node_modules lacks this patch.", "Install the packages again");

    sources
        .replace("node_modules/@s/a/index.js", "default 'plain'", "{default} from './new.js'")
        .write("node_modules/@s/a/new.js", "export default 'patched';");
    assertThat(built("app.js")).contains("patched");
    assertThat(registry.requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "+++ b/new.js, +++ b/../b/new.js, lies outside the package",
    "' // one', <<<<<<< HEAD, It is damaged",
    "'+1,3', '+1,5', other lines than it announces",
    "new file mode 100644, Binary files differ, is not one of a text"
  })
  void aPatchThatCannotBeFollowedIsAnError(String old, String text, String why) throws Exception {
    sources.replace(project("@s/a"), old, text);
    assertThat(errors()).contains("a.patch: This patch cannot be applied", why);
  }

  @Test
  void aPatchThatIsMissingOrOnlyInTheLockFileIsAnError() throws Exception {
    sources.delete(project("@s/a"));
    assertThat(errors()).contains("a.patch: This patch cannot be applied to @s/a. It is missing");
    sources.delete("pnpm-workspace.yaml");
    assertThat(errors())
        .contains("disagrees with patchedDependencies about the patch for @s/a 1.0.0");
  }

  @Test
  void aWatchFollowsAPatchThatComesAndChanges() throws Exception {
    project("npm");
    Project project = forMaven().replace("package.json", " --patch-dir=../fixes", "");
    try (Running unused = project.watch()) {
      for (String word : List.of("first", "second")) {
        project.write(
            "patches/@s+a+1.0.0.patch",
            PATCH.replace("<at>", "node_modules/@s/a/").replace("patched", word));
        await()
            .atMost(Running.PATIENCE)
            .ignoreExceptions()
            .until(() -> project.read(Project.OUTPUT + "js/app.js").contains(word));
      }
    }
  }

  @Test
  void patchesInASeriesMayRenameDeleteAndChangeEachOthersLines() throws Exception {
    sources.write(
        project("npm").replace(".patch", "+002+more.patch"),
        """
        diff --git a/<at>index.js b/<at>index.js
        --- a/<at>index.js
        +++ b/<at>index.js
        @@ -5,2 +5 @@
        -export {default} from './new.js';
        -// three
        +export {default} from './moved.js';
        diff --git a/<at>new.js b/<at>moved.js
        rename from <at>new.js
        rename to <at>moved.js
        diff --git a/<at>package.json b/<at>package.json
        deleted file mode 100644
        """
            .replace("<at>", "node_modules/@s/a/"));
    assertThat(built("app.js")).contains("patched");
    assertThat(Project.list(dir.resolve("cache/assetline/libraries-1")))
        .filteredOn(path -> path.contains("@s/a/"))
        .map(AssetPaths::name)
        .containsExactly(FolderChecksums.NAME, "index.js", "moved.js");
  }

  @Test
  void aPatchForAMavenDependencyIsAnError() throws Exception {
    project("npm");
    configuration = configuration.andThen(settings -> settings.libraries(JARS));
    sources.write("../fixes/clsx+2.1.1.patch", PATCH.replace("<at>", "node_modules/clsx/"));
    assertThat(errors())
        .contains("This patch is not applied, since clsx comes from a Maven dependency.");
  }
}
