package dev.assetline.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.site.internal.Folder;
import dev.assetline.site.internal.Reply;
import dev.assetline.site.internal.Responder;
import dev.assetline.site.internal.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A site on the class path, in a folder or in a jar. */
class ServingTest {
  private static final String APP = "js/app.0123456789.js";
  private static final String MANIFEST =
      """
      {
        "chunks/a.js": {"file": "chunks/a.aaaaaaaaaa.js", "integrity": "sha384-a"},
        "data.json": {"file": "data.json"},
        "img/\\u00e4, \\"b\\".jpg": {"file": "img/\\u00e4, \\"b\\".1111111111.jpg", "versions": ["img/p.jpg.480w.webp", "img/p.jpg.768w.webp"]},
        "img/p.jpg.480w.webp": {"file": "img/p.jpg.480w.2222222222.webp"},
        "img/p.jpg.768w.webp": {"file": "img/p.jpg.768w.3333333333.webp"},
        "js/app.css": {"file": "js/app.cccccccccc.css"},
        "js/app.js": {"file": "js/app.0123456789.js", "src": "js/app.ts", "module": true, "css": ["js/app.cccccccccc.css"], "imports": ["chunks/a.js"]},
        "vite-Ab3dE.js": {"file": "vite-Ab3dE.js", "immutable": true, "later": {"field": [1, null]}}
      }""";

  private final Map<String, String> files =
      new TreeMap<>(
          Map.of(
              "assets-manifest.json",
              MANIFEST,
              APP,
              "0123456789",
              APP + ".gz",
              "gzipped",
              APP + ".br",
              "br",
              "js/app.js",
              "0123456789",
              "data.json",
              "{}",
              "vite-Ab3dE.js",
              "v",
              "public.0123456789.txt",
              "p",
              "WEB-INF/web.xml",
              "secret",
              "index.html",
              "<script type=module src=/js/app.0123456789.js></script><link href='./data.json'><link href=/other.css><div id=app></div>"));

  @TempDir Path dir;
  private URLClassLoader loader;
  private Folder folder;
  private Responder responder;

  private void open(boolean packed) throws IOException {
    Path jar = dir.resolve("app.jar");
    try (FileSystem archive =
        packed ? FileSystems.newFileSystem(jar, Map.of("create", "true")) : null) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path place =
            (packed ? archive.getPath("/") : dir).resolve("META-INF/resources/" + file.getKey());
        Files.createDirectories(place.getParent());
        Files.writeString(place, file.getValue());
      }
    }
    loader = new URLClassLoader(new URL[] {(packed ? jar : dir).toUri().toURL()}, null);
    folder = Folder.onClassPath(loader, path -> null);
    responder =
        new Responder(folder, Routes.of(null, null), Responder.CHECK_EACH_USE, path -> null);
  }

  @AfterEach
  void close() throws IOException {
    loader.close();
  }

  /** Null if it is left to the server. */
  private Reply get(String path, String... header) throws IOException {
    Reply.Headers headers =
        name ->
            header.length > 0 && name.equals(header[0])
                ? header[1]
                : header.length > 2 && name.equals(header[2]) ? header[3] : null;
    Reply file = responder.file("/shop/", path, headers);
    return file != null ? file : responder.deepLink("/shop/", path, headers);
  }

  private static String shown(Reply reply) throws IOException {
    try (InputStream in = reply.body() == null ? InputStream.nullInputStream() : reply.open()) {
      return (reply.status() + " " + new String(in.readNBytes((int) reply.length()), UTF_8))
          .strip();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAFileThatTheBuildHasNamedByItsContentIsCachedForGood(boolean packed) throws IOException {
    open(packed);
    for (String path : List.of(APP, "vite-Ab3dE.js")) {
      assertThat(get(path).headers()).containsEntry("Cache-Control", "max-age=31536000, immutable");
    }
    for (String path :
        List.of("", "index.html", "js/app.js", "data.json", "public.0123456789.txt")) {
      Reply reply = get(path, "If-Modified-Since", "Fri, 01 Jan 2100 00:00:00 GMT");
      assertThat(reply.status()).isEqualTo(200);
      assertThat(reply.headers())
          .containsEntry("Cache-Control", "no-cache")
          .doesNotContainKey("Last-Modified");
      assertThat(shown(get(path, "If-None-Match", "\"other\", " + reply.headers().get("ETag"))))
          .isEqualTo("304");
    }
    for (String path :
        List.of(
            "js",
            "js/",
            "js/../data.json",
            "js//app.js",
            "./data.json",
            "WEB-INF/web.xml",
            "web-inf/web.xml",
            "js\\app.js",
            "data.json\0",
            "js/app.ts")) {
      assertThat(get(path)).as(path).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gzip, deflate, br, zstd|br",
        "gzip|gzipped",
        "br;q=0, GZIP;q=0.1|gzipped",
        "*|br",
        "*, br; q=0.0|gzipped",
        "identity|0123456789",
        "brotli|0123456789"
      })
  void theSmallestCopyThatIsAcceptedIsSent(String accepted, String body) throws IOException {
    open(true);
    Reply reply = get(APP, "Accept-Encoding", accepted);
    assertThat(shown(reply)).isEqualTo("200 " + body);
    assertThat(reply.headers())
        .containsEntry("Vary", "Accept-Encoding")
        .containsEntry("Content-Type", "text/javascript");
    assertThat(reply.headers().get("Content-Encoding"))
        .isEqualTo(Map.of("br", "br", "gzipped", "gzip").get(body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2-4|206 234",
        "7-|206 789",
        "-2|206 89",
        "8-99|206 89",
        "-99|206 0123456789",
        "10-|416",
        "-0|416",
        "1-2,4-5|200 0123456789",
        "x|200 0123456789"
      })
  void aRangeIsOfTheFileAsItIs(String range, String expected) throws IOException {
    open(false);
    assertThat(shown(get(APP, "Range", "bytes=" + range, "Accept-Encoding", "br")))
        .isEqualTo(expected);
    assertThat(shown(get(APP, "Range", "bytes=" + range, "If-Range", "\"old\"")))
        .isEqualTo("200 0123456789");
  }

  @Test
  void aLargeFileIsStreamed() throws IOException {
    files.put("film.mp4", "x".repeat(5 << 20) + "end");
    open(true);
    Reply reply =
        get("film.mp4", "Range", "bytes=-4", "If-Range", get("film.mp4").headers().get("ETag"));
    assertThat(reply.body().bytes()).isNull();
    assertThat(shown(reply)).isEqualTo("206 xend");
  }

  @Test
  void aFolderIsFollowedAsAWatchWritesIt() throws IOException {
    open(false);
    Assets assets = new Assets(folder, "/");
    String tag = get("data.json").headers().get("ETag");
    assertThat(assets.url("js/app.js")).isEqualTo("/" + APP);
    for (Map.Entry<String, String> save :
        Map.of(
                "data.json",
                "[]",
                "assets-manifest.json",
                "{\"js/app.js\": {\"file\": \"js/app.js\"}}",
                "assets-live.js",
                "")
            .entrySet()) {
      Files.move(
          Files.writeString(dir.resolve("new"), save.getValue()),
          dir.resolve("META-INF/resources/" + save.getKey()),
          StandardCopyOption.REPLACE_EXISTING);
    }
    Files.delete(dir.resolve("META-INF/resources/" + APP));
    assertThat(shown(get("data.json", "If-None-Match", tag))).isEqualTo("200 []");
    assertThat(get(APP)).isNull();
    assertThat(assets.tags("js/app.js"))
        .isEqualTo("<script src=\"/js/app.js\"></script><script src=\"/assets-live.js\"></script>");
  }

  @Test
  void aRouteGetsThePageWithLinksBelowTheContextPath() throws IOException {
    open(true);
    for (String route :
        List.of("orders/1", "settings/ada.lovelace", "users/a@example.com", "apiary", "js/")) {
      assertThat(shown(get(route, "Accept", "text/html,*/*")))
          .as(route)
          .contains("src=/shop/" + APP + ">", "href='/shop/data.json'", "href=/other.css>");
    }
    for (String other :
        List.of("api", "api/orders", "actuator/none", "js/gone.0123456789.js", "logo.PNG")) {
      assertThat(get(other, "Accept", "text/html,*/*")).as(other).isNull();
    }
    assertThat(get("orders/1", "Accept", "application/json")).isNull();
  }

  @Test
  void aPageWithTextIsNoAppAndASiteMayLieInAFolder() throws IOException {
    files.put(
        "index.html",
        "<h1>Welcome</h1><p>This page is one of many, and has something to say.</p><script></script>");
    files.put("ui/assets-manifest.json", "{\"a.js\": {\"file\": \"a.0123456789.js\"}}");
    files.put("ui/index.html", "<base href=\"/ui/\"><script src=a.0123456789.js></script>");
    open(true);
    assertThat(get("orders/1", "Accept", "text/html")).isNull();
    assertThat(shown(get("ui/orders/1", "Accept", "text/html")))
        .contains("<base href=\"/shop/ui/\"><script src=a.0");
    assertThat(new Assets(folder, "/").url("/ui/a.js")).isEqualTo("/ui/a.0123456789.js");
  }

  @Test
  void linksHaveTheirFingerprintsAndStayText() throws IOException {
    open(true);
    Assets assets = new Assets(folder, "/shop/");
    assertThat(assets.url("/img/\u00e4, \"b\".jpg"))
        .isEqualTo("/shop/img/%C3%A4%2C%20%22b%22.1111111111.jpg");
    assertThat(assets.url("//other.example/<a>.png")).isEqualTo("/shop/other.example/%3Ca%3E.png");
    assertThat(assets.srcset("img/\u00e4, \"b\".jpg"))
        .isEqualTo(
            "/shop/img/p.jpg.480w.2222222222.webp 480w, /shop/img/p.jpg.768w.3333333333.webp 768w");
    assertThat(assets.srcset("img/none.jpg")).isEqualTo("/shop/img/none.jpg");
    assertThat(assets.tags("js/app.ts", "\"n"))
        .isEqualTo(
            "<link rel=\"stylesheet\" href=\"/shop/js/app.cccccccccc.css\" nonce=\"&quot;n\">"
                + "<link rel=\"modulepreload\" href=\"/shop/chunks/a.aaaaaaaaaa.js\" integrity=\"sha384-a\" nonce=\"&quot;n\">"
                + "<script type=\"module\" src=\"/shop/"
                + APP
                + "\" nonce=\"&quot;n\"></script>");
    assertThatThrownBy(() -> assets.tags("js/none.js"))
        .hasMessageContaining("no script js/none.js");
    assertThat(assets.rewrite("/shop/js/app.js?a=1#b")).isEqualTo("/shop/" + APP + "?a=1#b");
    for (String other : List.of("/js/app.js", "js/app.js", "/shop/orders/1.5", "/shop/%zz.js")) {
      assertThat(assets.rewrite(other)).isEqualTo(other);
    }
  }

  @Test
  void onlyScriptsStylesPicturesAndFontsOfTheManifestArePublic() throws IOException {
    files.put("static.js", "");
    open(true);
    Assets assets = new Assets(folder, "/shop/");
    assertThat(List.of(APP, "js/app.js", "js/app.css", "img/%C3%A4,%20%22b%22.jpg"))
        .allMatch(path -> assets.isPublicFile("/shop/" + path));
    assertThat(
            List.of(
                "",
                "index.html",
                "data.json",
                "assets-manifest.json",
                "static.js",
                "js/app.ts",
                "admin/../js/app.js",
                "js%2Fapp.js",
                "admin;/js/app.js"))
        .noneMatch(path -> assets.isPublicFile("/shop/" + path));
  }
}
