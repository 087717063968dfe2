package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Json;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.links.Integrity;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What of the sources reaches the site. */
class PublishingTest extends SiteFixture {
  /** No key at all, but shaped as one. */
  private static final String BODY = "QUJD".repeat(16);

  private static final String KEY =
      "-----BEGIN PRIVATE" + " KEY-----\n" + BODY + "\n-----END PRIVATE KEY-----\n";

  private void inVitesLayout(String page) throws InterruptedException {
    write("package.json", "{\"devDependencies\": {\"vite\": \"8\"}}");
    write("index.html", page);
    ProjectSetup.read(settings, Map.of());
  }

  @Test
  void inVitesLayoutOnlyWhatThePagesLeadToIsCompiledAndPublished() throws Exception {
    write(
        "src/main.ts",
        "import './deep'; import small from './small.png'; import unused from './unused.png'; alert(small)");
    write(
        "src/deep.ts",
        "import './a.css'; import sheet from './theme.scss?url'; new Worker(new URL('./worker.ts', import.meta.url)); alert(sheet)");
    write("src/worker.ts", "new Worker(new URL('./inner.js', import.meta.url))");
    write("src/a.css", "a { mask: url(drawing.svg) }");
    write("src/drawing.svg", "<svg><image href='photo.png'/></svg>");
    write("src/theme.scss", "a { top: 1 + 1 }");
    write("help/linked.html", "<title>%MODE%</title><img src=../src/photo.png>");
    write("src/photo.png", new byte[5000]);
    for (String path :
        List.of(
            "src/small.png",
            "src/unused.png",
            "src/inner.js",
            "about.html",
            "public/.htaccess",
            "public/robots.txt")) {
      write(path, "//");
    }
    write("server/index.js", "new Worker(new URL('./job.js', import.meta.url)); process.env.PORT");
    for (String path :
        List.of(
            "server/job.js",
            "src/index.ts",
            "src/old.css",
            "src/a.stories.tsx",
            "src/mocks/users.json",
            "README.md",
            "report/index.html",
            "sw.js",
            "public/.npmrc",
            "public/store.p12")) {
      write(path, "{ this does not compile %VITE_NONE%");
    }
    inVitesLayout("<script type=module src=/src/main.ts></script><a href=help/linked.html></a>");
    build();
    assertThat(warnings()).isEmpty();
    assertThat(files())
        .containsExactly(
            ".htaccess",
            "about.html",
            "help/linked.html",
            "index.html",
            "robots.txt",
            "src/drawing.H.svg",
            "src/inner.H.js",
            "src/main.H.css",
            "src/main.H.js",
            "src/photo.H.png",
            "src/theme.H.css",
            "src/worker.H.js");
    assertThat(output("help/linked.html")).contains("<title>production");
  }

  @Test
  void inVitesLayoutTheUserCanNameMore() throws Exception {
    Trees.write(dir, "more/guide.txt", "");
    Trees.write(dir, "more/.npmrc", "");
    for (String path :
        List.of("src/admin.ts", "src/data/de.json", "src/other.ts", "src/data.txt")) {
      write(path, "1");
    }
    settings.entries(List.of("src/admin.ts")).publish(List.of("src/data/*"));
    settings.sources(
        List.of(
            settings.build().sources().get(0),
            new SiteSettings.Source(dir.resolve("more"), "", List.of(), List.of())));
    inVitesLayout("");
    build();
    assertThat(files())
        .containsExactly("guide.H.txt", "index.html", "src/admin.H.js", "src/data/de.H.json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".npmrc",
        "a/.auth/user.json",
        ".storybook/main.js",
        "certs/ca.pem",
        "Store.JKS",
        "prod.env",
        "prod.env.local",
        "env.production",
        "store.jks.old",
        "terraform.tfstate",
        ".env.example",
        "yarn.lock",
        "a/pnpm-lock.yaml",
        "package.json",
        "a/b/vite.config.js",
        "docker-compose.yml",
        "id_rsa"
      })
  void inMavensLayoutAPrivateFileStaysOutUntilItIsNamed(String path) throws Exception {
    write(path, "{}");
    write(".well-known/security.txt", "");
    build();
    assertThat(files()).containsExactly(".well-known/security.txt");
    write("index.html", "<a href=" + path + "></a>");
    assertThat(errors())
        .contains("index.html:1:9: This links to " + path, "<publish>" + path + "</publish>");
    settings.publish(List.of(path));
    build();
    assertThat(out().resolve(path)).exists();
  }

  static Stream<Arguments> keys() {
    String json = Json.quote(KEY);
    return Stream.of(
        Arguments.of("notes.txt", "See\r\n" + KEY.replace("\n", "\r\n"), ""),
        Arguments.of("account.json", "{\"private_key\": " + json + "}", ""),
        Arguments.of(
            "old.txt",
            KEY.replace("PRIVATE", "RSA PRIVATE")
                .replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES,00\n\n"),
            ""),
        Arguments.of("web.json", "{\"d\": \"" + BODY + "\", \"kty\": \"EC\"}", ""),
        Arguments.of(
            "a/b/c.ts",
            "export default " + json.replace("\\n", "\\n\" +\n \""),
            "import key from './a/b/c'; alert(key)"),
        Arguments.of("dev.key", KEY, "import key from './dev.key?raw'; alert(key)"),
        Arguments.of("dev.pem", KEY, "import key from './dev.pem?inline'; alert(key)"));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aPrivateKeyFailsTheBuildUntilItsFileIsNamed(String path, String text, String script)
      throws Exception {
    write(path, text);
    write("app.js", script);
    assertThat(errors())
        .contains(path + ": This holds a private key", "<publish>" + path + "</publish>")
        .doesNotContain(BODY);
    assertThat(out()).doesNotExist();
    settings.publish(List.of("**"));
    assertThat(errors()).contains("private key");
    settings.publish(List.of(path));
    build();
  }

  @Test
  void aKeyAmongThePublicFilesOrInAVariableFailsItTooButMarkersDoNot() throws Exception {
    write(
        "app.js",
        "alert('-----BEGIN PRIVATE KEY-----\\n' + name + '\\n-----END PRIVATE KEY-----', { kty: 'EC', d: name }, SIGNING)");
    build();
    settings.define("SIGNING", Json.quote(KEY));
    assertThat(errors()).contains("app.js: A variable or a library puts a private key");
    Trees.write(dir, "public/server.key", KEY.getBytes(StandardCharsets.UTF_16));
    settings.define("SIGNING", "1").publicDirectory(dir.resolve("public"));
    assertThat(errors()).contains("server.key: This holds a private key");
  }

  @Test
  void aKeyStoreOrALoginIsKnownByItsContent() throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    store.store(bytes, "password".toCharArray());
    write("store", bytes.toByteArray());
    write(
        "signing.bin",
        KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate().getEncoded());
    write(
        "e2e/admin.json",
        "{\"cookies\": [{\"name\": \"id\", \"httpOnly\": true}], \"origins\": []}");
    write("texts.json", "{\"cookies\": [{\"name\": \"ginger\"}]}");
    assertThat(errors())
        .contains(
            "store: This holds a private key",
            "signing.bin: This holds a private key",
            "admin.json: This holds a saved login")
        .doesNotContain("texts.json");
  }

  @Test
  void inVitesLayoutAPublicFileWithADoubtfulNameIsJudgedByItsContent() throws Exception {
    write("public/room.env", new byte[] {1, 0, 2});
    write(
        "public/ca.der",
        KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic().getEncoded());
    inVitesLayout("");
    build();
    assertThat(files()).containsExactly("ca.der", "index.html", "room.env");
    write("public/prod.env", "TOKEN=1");
    assertThat(errors()).contains("<publish>prod.env</publish>");
  }

  @Test
  void aComputedLinkOrImportTakesNoHiddenFile() throws Exception {
    write(
        "src/main.js",
        "alert(new URL(`./data/${name}`, import.meta.url)); import(`./data/${name}.json`).then(alert)");
    write("src/data/open.json", "1");
    write("src/data/.auth.json", "2");
    write("src/data/.npmrc", "3");
    inVitesLayout("<script type=module src=/src/main.js></script>");
    build();
    assertThat(Trees.read(out()).toString()).contains("open").doesNotContain("auth", "npmrc");
  }

  @Test
  void aScriptGetsOnlyTheVariablesThatItNames() throws Exception {
    write(".env", "VITE_USED=used\nVITE_OTHER=other");
    write("mock.js", "alert('mocked')");
    library("webjars/kit/1", "index.js", "alert(import.meta.env ? import.meta.env.VITE_NONE : 0)");
    write(
        "main.js",
        "import 'kit'; if (import.meta.env.VITE_MOCKS === 'true') import('./mock.js'); alert([import.meta.env['VITE_USED'], import.meta.env?.VITE_NONE])");
    inVitesLayout("<script type=module src=main.js></script>");
    build();
    assertThat(output("main.js")).contains("used");
    assertThat(Trees.read(out()).toString()).doesNotContain("other", "mocked");
  }

  @Test
  void aTagOfJsfNamesAnEntry() throws Exception {
    write("shop/js/cart.ts", "alert(1 as number)");
    Trees.write(dir, "pages/a.xhtml", "<h:outputScript library=\"shop\" name=\"js/cart.js\"/>");
    settings.templates(
        List.of(
            new SiteSettings.Templates(
                dir.resolve("pages"), path -> true, dir.resolve("classes"), null)));
    build();
    assertThat(file("shop/js/cart.js")).contains("alert(1)");
    assertThat(Trees.read(dir.resolve("classes"))).isEqualTo(Trees.read(dir.resolve("pages")));
  }

  @Test
  void aPageThatIsNotRewrittenMustHaveTheBuiltFilesHash() throws Exception {
    write("app.js", "alert( 1 )");
    Trees.write(dir, "public/a.html", "<script src=app.js integrity=sha384-old></script>");
    settings.publicDirectory(dir.resolve("public"));
    assertThat(errors()).contains("a.html:1:20: This is not the hash of the built app.js");
    Trees.write(
        dir,
        "public/a.html",
        "<script src=app.js integrity="
            + Integrity.of(Asset.of("a.js", "alert(1);\n"))
            + "></script>");
    build();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCacheIsPrivateAndThatOfEarlierReleasesGoes() throws Exception {
    Path old = Trees.write(dir, "cache/results-2/snapshots/a", "password");
    write("app.js", "alert(1)");
    settings.codeVersion("1").cache(new SiteSettings.Cache(dir.resolve("cache"), 1 << 20));
    build();
    assertThat(old).doesNotExist();
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(dir.resolve("cache/results-3"))))
        .isEqualTo("rwx------");
  }
}
