package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Marked files and variables that no page uses are found nowhere that a build or a watch writes.
 */
@ResourceLock(Lanes.MAVEN)
class LeaksIT {
  private static final String MARK = "leakmark";

  /** These stay out in any layout. */
  private static final List<String> PRIVATE =
      List.of(
          ".npmrc",
          ".env.local",
          "prod.env",
          "localhost-key.pem",
          "store.p12",
          ".auth/user.json",
          ".storybook/main.js",
          "docker-compose.yml",
          "a.lock",
          "jest.config.js",
          "login.spec.ts",
          "id_ed25519");

  /** These stay out in Vite's, where nothing leads to them. */
  private static final List<String> UNLINKED =
      List.of(
          "index.js",
          "login.ts",
          "users.json",
          "README.md",
          "Card.stories.tsx",
          "old.css",
          "old.scss",
          "report/index.html",
          "notes.txt",
          "sw.js",
          "Old.vue",
          "plan.svg");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noMarkGetsOut(boolean vite, @TempDir Path dir) throws Exception {
    Random random = new Random(vite ? 1 : 2);
    Project project = new Project(dir.resolve("project"), "projects/plain");
    String root = vite ? "frontend/" : Project.ASSETS;
    project.configure("<sourceDirectory>" + root + "</sourceDirectory>");
    project.write(root + "index.html", "<script type=module src=src/main.js></script>");
    project.write(
        root + "src/main.js",
        "if (import.meta.env.VITE_MOCKS) import('./a/.mock.js'); alert(import.meta.env.VITE_TITLE)");
    project.write(root + "src/a/.mock.js", "alert('" + MARK + "')");
    project.write(root + ".env", "VITE_TITLE=shown\nVITE_UNUSED=" + MARK + "\nPASSWORD=" + MARK);
    project.environment.putAll(Map.of("VITE_OF_CI", MARK, "TOKEN", MARK));
    if (vite) {
      project.write(
          root + "vite.config.js",
          """
          import { loadEnv } from "vite"; import checker from "vite-plugin-checker";
          export default ({ mode }) => {
            Object.assign(process.env, loadEnv(mode, process.cwd(), ""));
            return { plugins: [checker({ token: process.env.TOKEN })], define: { UNUSED: JSON.stringify(process.env.PASSWORD) } };
          };
          """);
    }
    List<String> paths = new ArrayList<>();
    for (String name :
        vite ? Stream.concat(PRIVATE.stream(), UNLINKED.stream()).toList() : PRIVATE) {
      for (int copy = 0; copy < 2; copy++) {
        paths.add(
            List.of("", "src/", "server/", "src/mocks/", "e2e/a/").get(random.nextInt(5)) + name);
        project.write(
            root + paths.get(paths.size() - 1),
            "/* %VITE_UNUSED% */ X=\""
                + MARK
                + "\"; new Worker(new URL('./index.js', import.meta.url))");
      }
    }
    String cache = "-Dassets.cache=" + dir.resolve("cache");
    assertThat(project.mvn("package", cache, "-Dassets.sourceMaps=linked")).doesNotContain(MARK);
    Map<String, String> jar = project.archive("target/plain-1.jar", "");
    assertThat(jar.values())
        .anyMatch(text -> text.contains("shown"))
        .noneMatch(text -> text.contains(MARK));

    try (Running watch = project.watch(cache)) {
      URI server = URI.create(watch.url());
      assertThat(get(server.resolve("src/main.js"))).contains("shown");
      paths.addAll(List.of("", ".env", "src/main.js", "src/main.js.map", "assets-manifest.json"));
      for (String path : paths) {
        assertThat(get(server.resolve(path))).as(path).doesNotContain(MARK);
      }
      assertThat(watch.log()).doesNotContain(MARK);
    }
    for (Path saved : List.of(dir.resolve("cache"), project.dir.resolve("target"))) {
      assertThat(Project.list(saved))
          .isNotEmpty()
          .noneMatch(
              path -> new String(Project.bytes(saved.resolve(path)), ISO_8859_1).contains(MARK));
    }
  }

  private static String get(URI address) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }
}
