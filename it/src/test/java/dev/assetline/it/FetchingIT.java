package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.registry.FolderChecksums;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A registry that is slow, cuts its answers, lies or refuses; and archives that mean harm. */
class FetchingIT extends LockFixture {
  private static final Registry.Answer CUT =
      (exchange, archive) -> {
        exchange.sendResponseHeaders(200, archive.length);
        exchange.getResponseBody().write(archive, 0, 20);
        exchange.getResponseBody().flush();
      };
  private static final Registry.Answer SILENT =
      (exchange, archive) -> new CountDownLatch(1).await();
  private static final Registry.Answer WRONG =
      (exchange, archive) -> Registry.send(exchange, new byte[9]);

  private List<String> kept() {
    Path store = dir.resolve("cache/assetline/packages-1");
    return Files.exists(store)
        ? Project.list(store).stream()
            .filter(path -> !path.contains(".lock") && !path.endsWith(FolderChecksums.NAME))
            .toList()
        : List.of();
  }

  @Test
  void whatANetworkMayCauseIsTriedAgain() throws Exception {
    importOnly("a");
    environment.put("npm_config_fetch_timeout", "1500");
    environment.put("npm_config_fetch_retries", "8");
    registry.next.addAll(List.of(CUT, SILENT, Registry.status(503), Registry.status(429), WRONG));
    assertThat(built("app.js")).contains("fetched");
    assertThat(registry.next).isEmpty();
  }

  @Test
  void aFailureNamesThePackageTheCauseAndTheCureAndIsNotKept() throws Exception {
    importOnly("a");
    for (int i = 0; i < 20; i++) {
      registry.next.add(WRONG);
    }
    assertThat(errors())
        .contains(
            "package-lock.json: Cannot fetch a 1.0.0: the 9 bytes from", "do not have the hash");
    assertThat(kept()).isEmpty();

    registry.next.clear();
    registry.requests.clear();
    registry.next.add(Registry.status(401));
    assertThat(errors()).contains("status 401", "/:_authToken=");
    assertThat(registry.requests).hasSize(1);

    offline = true;
    assertThat(errors()).contains("Cannot fetch a 1.0.0: Maven is offline.", "without --offline");
    offline = false;
    environment.remove("npm_config_registry");
    assertThat(errors()).contains("registry=<");
    assertThat(registry.requests).hasSize(1);

    sources.write(".npmrc", "; ours\nregistry = " + registry.url() + "npm");
    assertThat(built("app.js")).contains("fetched");
  }

  @ParameterizedTest
  @CsvSource({
    "package/../../evil.js, 0, 0, leads out of the package",
    "/tmp/evil.js, 0, 0, leads out of the package",
    "package/link, 2, 0, is a link",
    "package/hard, 1, 0, is a link",
    "package/huge, 0, 4000000000, more than the limit of 2 GB"
  })
  void aHarmfulArchiveIsRefused(String name, char type, long size, String why) throws Exception {
    List<Registry.Entry> entries =
        List.of(
            new Registry.Entry("package/index.js", '0', 0, ""),
            new Registry.Entry(name, type, size, ""));
    importOnly("a", registry.publish("a", "1.0.0", entries), "");
    assertThat(errors()).contains("Cannot fetch a 1.0.0: its archive is refused", why);
    assertThat(kept()).isEmpty();
    assertThat(Project.list(dir)).noneMatch(path -> path.contains("evil"));
  }

  @Test
  void aTokenGoesOnlyToItsOwnRegistryAndIsKeptNowhere() throws Exception {
    try (Registry other = new Registry()) {
      importOnly("@s/a");
      other.publish("@s/a", "1.0.0", "export default 'fetched';");
      environment.put("npm_config_registry", other.url());
      environment.put("TOKEN", "hunter2");
      String own = registry.url() + "npm/";
      new Project(dir)
          .write(
              "home/.npmrc",
              "@s:registry=%s\n%s:_authToken=${TOKEN}"
                  .formatted(own, own.substring("http:".length())));
      registry.next.add(
          (exchange, archive) -> {
            exchange
                .getResponseHeaders()
                .set("Location", other.url() + Registry.path("@s/a", "1.0.0"));
            exchange.sendResponseHeaders(302, -1);
          });
      more = settings -> settings.cache(new SiteSettings.Cache(dir.resolve("cache"), 1 << 24));

      assertThat(built("app.js")).contains("fetched");
      assertThat(registry.requests).containsExactly("a-1.0.0.tgz Bearer hunter2");
      assertThat(other.requests).containsExactly("a-1.0.0.tgz");
      assertThat(Project.list(dir))
          .noneMatch(
              path -> new String(Project.bytes(dir.resolve(path)), ISO_8859_1).contains("hunter2"));
    }
  }

  @Test
  void theLockFilesAddressCountsUnlessNpmWouldReplaceIt() throws Exception {
    try (Registry other = new Registry()) {
      importOnly(
          "a",
          other.publish("a", "1.0.0", "export default 1;"),
          other.url() + Registry.path("a", "1.0.0"));
      build(Goal.BUILD);
      assertThat(registry.requests).isEmpty();

      environment.put("npm_config_replace_registry_host", "always");
      importOnly(
          "b",
          registry.publish("b", "1.0.0", "export default 22;"),
          other.url() + Registry.path("b", "1.0.0"));
      assertThat(built("app.js")).contains("22");
      assertThat(other.requests).containsExactly("a-1.0.0.tgz");
    }
  }

  @Test
  void buildsAtOnceFetchAPackageOnceAndOneThatWasKilledLeavesNoHarm() throws Exception {
    importOnly("a");
    Project project = forMaven();
    // The registry stands in for Maven's proxy, and is asked for a port at which nothing listens.
    project.environment.put("npm_config_registry", "http://127.0.0.1:" + Running.freePort());
    project.write(
        "settings.xml",
        "<settings><proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>%s</port><nonProxyHosts>*.org|*.com|*.net</nonProxyHosts></proxy></proxies></settings>"
            .formatted(URI.create(registry.url()).getPort()));
    assertThat(project.mvnFails("-o", "process-resources"))
        .contains("Cannot fetch a 1.0.0: Maven is offline");
    assertThat(registry.requests).isEmpty();

    registry.next.add(
        (exchange, archive) -> {
          CUT.send(exchange, archive);
          SILENT.send(exchange, archive);
        });
    try (Running maven = project.start("-gs", "settings.xml", "process-resources")) {
      maven.awaitLog("Fetching a 1.0.0");
      await().atMost(Running.PATIENCE).until(() -> !kept().isEmpty());
    }
    registry.requests.clear();

    List<Callable<String>> builds = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      SitePipeline site = site(Goal.BUILD, dir.resolve("out" + i));
      builds.add(
          () -> {
            try (site) {
              return site.pipeline().run().orThrow().results().get("app.js").text();
            }
          });
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<String> build : threads.invokeAll(builds)) {
      assertThat(build.get()).contains("fetched");
    }
    threads.shutdown();
    assertThat(registry.requests).hasSize(1);
    assertThat(kept()).hasSize(2);
  }
}
