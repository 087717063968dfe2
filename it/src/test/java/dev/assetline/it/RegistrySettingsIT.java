package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of npm, pnpm and Maven lead to the registry as they do for those tools. */
class RegistrySettingsIT extends LockFixture {
  private static String basic(String login) {
    return Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
  }

  private String host() {
    return registry.url().substring("http:".length());
  }

  private void useTls() throws Exception {
    registry.close();
    registry = Registry.secure(sources.write(".npmrc", "").dir.resolve("../ca.pem"));
    environment.put("npm_config_registry", registry.url());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in for npm is a shell script")
  void npmIsAskedWhereNothingNamesARegistry() throws Exception {
    importOnly("a");
    environment.remove("npm_config_registry");
    environment.put("PATH", dir.resolve("bin").toString());
    new Project(dir)
        .write("etc/npmrc", host() + ":_authToken=global")
        .write(
            "bin/npm",
            "#!/bin/sh\necho registry=%s\necho globalconfig=%s\n"
                .formatted(registry.url(), dir.resolve("etc/npmrc")));
    assertThat(dir.resolve("bin/npm").toFile().setExecutable(true)).isTrue();
    assertThat(built("app.js")).contains("fetched");
    assertThat(registry.requests).containsExactly("a-1.0.0.tgz Bearer global");
  }

  @Test
  void theRegistrysTokenHoldsForArchivesElsewhereOnItsHost() throws Exception {
    String integrity = registry.publish("a", "1.0.0", "export default 'fetched';");
    importOnly("a", integrity, registry.url() + "npm/" + Registry.path("a", "1.0.0"));
    environment.put("npm_config_registry", registry.url() + "api/v4/packages/npm/");
    sources.write(".npmrc", host() + "api/v4/packages/npm/:_authToken=ours");
    assertThat(built("app.js")).contains("fetched");
    assertThat(registry.requests).containsExactly("a-1.0.0.tgz Bearer ours");
  }

  @ParameterizedTest
  @CsvSource({"always, npm/", "always, ''", "<old>, npm/", "<old>other/, other/"})
  void aReplacedHostHasTheRegistrysPathOnce(String rule, String path) throws Exception {
    try (Registry old = new Registry()) {
      String integrity = registry.publish("a", "1.0.0", "export default 'fetched';");
      importOnly("a", integrity, old.url() + path + Registry.path("a", "1.0.0"));
      environment.put("npm_config_registry", registry.url() + "npm");
      String host = rule.equals("<old>") ? "127.0.0.1" : rule.replace("<old>", old.url());
      sources.write(".npmrc", "replace-registry-host=" + host);
      assertThat(built("app.js")).contains("fetched");
      assertThat(old.requests).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "_auth=YTpi, Basic YTpi",
    "_authToken=t, Bearer t",
    "username=a~_password=Yg==, Basic YTpi"
  })
  void aLoginWithNoHostGoesToTheDefaultRegistryAlone(String lines, String header) throws Exception {
    try (Registry other = new Registry()) {
      importOnly("a");
      sources.write(".npmrc", lines.replace('~', '\n') + "\n@s:registry=" + other.url());
      build(Goal.BUILD);
      importOnly("@s/b", other.publish("@s/b", "1.0.0", "export default 1;"), "");
      build(Goal.BUILD);
      assertThat(registry.requests).containsExactly("a-1.0.0.tgz " + header);
      assertThat(other.requests).containsExactly("b-1.0.0.tgz");
    }
  }

  @Test
  void retryAfterIsWaitedForUnlessItIsFarOff() throws Exception {
    importOnly("a");
    registry.next.add(busyFor("7200"));
    assertThat(errors()).contains("status 429", "It asks to wait 120 minutes");

    AtomicLong open = new AtomicLong();
    environment.put("npm_config_fetch_retries", "1");
    registry.next.add(
        (exchange, archive) -> {
          open.set(System.nanoTime() + 1_000_000_000);
          busyFor("1").send(exchange, archive);
        });
    registry.next.add(
        (exchange, archive) ->
            (System.nanoTime() - open.get() < 0 ? busyFor("1") : (Registry.Answer) Registry::send)
                .send(exchange, archive));
    assertThat(built("app.js")).contains("fetched");
  }

  private static Registry.Answer busyFor(String seconds) {
    return (exchange, archive) -> {
      exchange.getResponseHeaders().set("Retry-After", seconds);
      exchange.sendResponseHeaders(429, -1);
    };
  }

  @Test
  void npmsProxyAndCertificatesAreUsedAndTheJvmIsLeftAlone() throws Exception {
    useTls();
    importOnly("a");
    assertThat(errors()).contains("is not trusted", "cafile=");
    sources.write(".npmrc", "cafile=none.pem");
    assertThat(errors()).contains("no certificates can be read from none.pem");

    try (Tunnel proxy = new Tunnel("ada:p@ss", URI.create(registry.url()).getPort())) {
      String npmrc =
          "cafile=../ca.pem\n//127.0.0.1:%s/:_authToken=t\nhttps-proxy=http://ada:%s@127.0.0.1:"
              + proxy.port();
      int port = URI.create(registry.url()).getPort();
      sources.write(".npmrc", npmrc.formatted(port, "wrong"));
      assertThat(errors()).contains("the proxy refuses").doesNotContain("wrong");

      sources.write(".npmrc", npmrc.formatted(port, "p%40ss"));
      assertThat(built("app.js")).contains("fetched");
      assertThat(registry.requests).containsExactly("a-1.0.0.tgz Bearer t");
      assertThat(proxy.passed).singleElement().asString().doesNotContain("Bearer");
      assertThat(System.getProperty("jdk.http.auth.tunneling.disabledSchemes")).isNull();

      importOnly("b");
      sources.write(".npmrc", npmrc.formatted(port, "wrong") + "\nnoproxy=127.0.0.1");
      assertThat(built("app.js")).contains("fetched");
    }
  }

  @Test
  void mavensProxyAndServerAreUsedAndNoLoginIsLogged() throws Exception {
    useTls();
    importOnly("a");
    try (Tunnel proxy = new Tunnel("ada:gate", URI.create(registry.url()).getPort())) {
      Project project = forMaven();
      project.write(".npmrc", "cafile=../ca.pem");
      project.write(
          "settings.xml",
          """
          <settings>
            <proxies><proxy><protocol>https</protocol><host>127.0.0.1</host><port>%s</port>
              <username>ada</username><password>gate</password>
              <nonProxyHosts>*.org|*.com|*.net</nonProxyHosts></proxy></proxies>
            <servers><server><id>127.0.0.1</id><username>ci</username><password>hunter2</password></server></servers>
          </settings>
          """
              .formatted(proxy.port()));
      assertThat(project.mvn("-X", "-gs", "settings.xml", "process-resources"))
          .doesNotContain("hunter2", basic("ci:hunter2"), basic("ada:gate"));
      assertThat(registry.requests).containsExactly("a-1.0.0.tgz Basic " + basic("ci:hunter2"));
      assertThat(proxy.passed).hasSize(1);
    }
  }
}
