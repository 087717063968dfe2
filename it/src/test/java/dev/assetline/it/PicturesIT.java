package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Pages get light pictures, and look as they did. */
class PicturesIT extends CompilerFixture {
  private static final String BOXES =
      "[...document.images].map(image => image.getBoundingClientRect()).map(box => [box.x, box.y, box.width, box.height].map(Math.round).join('x')).join(' ')";

  /** The colours in the middle of each image's quarters, roughly. */
  private static final String COLOURS =
      """
      [...document.images].map(image => {
        const pen = new OffscreenCanvas(20, 20).getContext('2d');
        pen.imageSmoothingQuality = 'high';
        pen.drawImage(image, 0, 0, 20, 20);
        return [[5, 5], [15, 5], [5, 15], [15, 15]].map(([x, y]) => [...pen.getImageData(x, y, 1, 1).data]);
      }).flat(2).join()""";

  private static final String FILES =
      "[...document.images].map(image => image.currentSrc.split('/').pop().replace(/\\.\\w{10}\\./, '.')).join(' ')";

  @BeforeEach
  void convertAll() {
    more = settings -> settings.images(List.of("**"));
  }

  private void write(String path, byte[] bytes) throws IOException {
    Files.createDirectories(sources.dir.resolve(path).getParent());
    Files.write(sources.dir.resolve(path), bytes);
  }

  private static byte[] jpeg(int width, int height) throws IOException {
    return Photos.encoded(Photos.quarters(width, height, 1), "jpg");
  }

  /** Requires the built page to look as its source does, and returns the files that it shows. */
  private String looksTheSame(String body) throws Exception {
    sources.write("index.html", "<!doctype html><link rel=icon href=data:,>" + body);
    assertThat(warnings()).isEmpty();
    try (StaticServer before = serve(sources.dir);
        StaticServer after = serve(output(Goal.BUILD))) {
      String boxes = browser.open(before.url()).evaluate(BOXES);
      String[] colours = browser.evaluate(COLOURS).split(",", -1);
      assertThat(browser.open(after.url()).evaluate(BOXES)).isEqualTo(boxes);
      String[] now = browser.evaluate(COLOURS).split(",", -1);
      for (int i = 0; i < colours.length; i++) {
        assertThat(Integer.parseInt(now[i]))
            .as("image %s", i / 16)
            .isCloseTo(Integer.parseInt(colours[i]), within(16));
      }
      browser.hasNoErrors();
      return browser.evaluate(FILES);
    }
  }

  @Test
  void theLayoutStaysWhateverTheCss() throws Exception {
    write("img/a b.jpg", jpeg(2400, 1600));
    sources.write(
        "a.css",
        ".auto { width: auto } .row { display: flex } .row > .fill { width: 100% } .small { width: 150px } .cut { object-fit: none }");
    String shown =
        looksTheSame(
            """
            <link rel=stylesheet href=a.css>
            <img SRC width=300> <img SRC width=300 class=auto> <img SRC> <img SRC class=small> <img SRC height=100>
            <div class=row><img SRC class=fill width=300><p>Beside</p></div> <img SRC width=300 height=100 class=cut>
            <img SRC width=300 sizes="(max-width: 100px) 100vw, 300px"> <img SRC style="width: 150px"> <img SRC srcset="" width=9>
            """
                .replace("SRC", "src='img/a%20b.jpg'"));
    // Given a choice, Chromium may take the larger file if another tag has loaded that.
    assertThat(shown.replace("a%20b.jpg.", "").replace(".webp", ""))
        .matches("[36]00w 600w 2049w 300w 300w 600w 600w [36]00w 300w a%20b.jpg");
    assertThat(new Project(output(Goal.BUILD)).read("index.html"))
        .containsPattern("300w, \\S+ 600w' sizes=\"300px\" width=300>");
    assertThat(output(Goal.BUILD).resolve("img/a b.jpg"))
        .hasSameBinaryContentAs(sources.dir.resolve("img/a b.jpg"));
  }

  @Test
  void orientationProfilesAndTransparencyComeOutRightAndCameraDataIsGone() throws Exception {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] linear = Photos.withSegment(jpeg(600, 400), 0xe2, "ICC_PROFILE\0\1\1", profile);
    StringBuilder page = new StringBuilder("<img src=glass.png width=60>");
    for (int orientation = 1; orientation <= 8; orientation++) {
      write(
          orientation + ".jpg",
          Photos.withExif(orientation % 5 == 1 ? linear : jpeg(600, 400), orientation));
      page.append("<img width=60 src=").append(orientation).append(".jpg>");
    }
    BufferedImage glass = new BufferedImage(600, 400, BufferedImage.TYPE_INT_ARGB);
    glass
        .getGraphics()
        .drawImage(Photos.quarters(600, 400, 2).getSubimage(0, 0, 600, 200), 0, 0, null);
    write("glass.png", Photos.encoded(glass, "png"));

    assertThat(looksTheSame(page.toString()).split(" ", -1))
        .allMatch(name -> name.endsWith(".60w.webp"));
    assertThat(Project.list(output(Goal.BUILD)))
        .filteredOn(path -> path.endsWith(".webp"))
        .noneMatch(
            path ->
                new String(Project.bytes(output(Goal.BUILD).resolve(path)), ISO_8859_1)
                    .contains("MyCamera"));
  }

  @Test
  void greyProfilesAndGammaKeepTheirTonesAndCapitalsMatch() throws Exception {
    more = settings -> settings.images(List.of("**/*.jpg", "**/*.png"));
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData();
    BufferedImage grey = new BufferedImage(600, 400, BufferedImage.TYPE_BYTE_GRAY);
    grey.getGraphics().drawImage(Photos.quarters(600, 400, 1), 0, 0, null);
    byte[] jpeg =
        Photos.withSegment(Photos.encoded(grey, "jpg"), 0xe2, "ICC_PROFILE\0\1\1", linear);
    write("GREY.JPG", jpeg);
    write("turned.jpg", Photos.withExif(jpeg, 6));
    write("colour.jpg", Photos.withSegment(jpeg(600, 400), 0xe2, "ICC_PROFILE\0\1\1", linear));
    write("grey.png", Photos.withProfile(Photos.encoded(grey, "png"), linear));
    byte[] gamma = ByteBuffer.allocate(4).putInt(100_000).array();
    write("gamma.png", Photos.withChunk(Photos.encoded(grey, "png"), "gAMA", gamma));

    String page = "GREY.JPG turned.jpg colour.jpg grey.png gamma.png";
    assertThat(looksTheSame(page.replaceAll("\\S+", "<img width=60 src=$0>")).split(" ", -1))
        .hasSize(5)
        .allMatch(name -> name.endsWith(".60w.webp"));
  }

  @Test
  void aScriptChangesAPictureInWhateverWay() throws Exception {
    write("img/a b.jpg", jpeg(600, 400));
    write("other/a b.jpg", jpeg(600, 200));
    files(
        """
        --- index.html
        <!doctype html><link rel=icon href=data:,><meta http-equiv=Content-Security-Policy content="script-src 'self'">
        <p><img SRC><img SRC><img SRC><img SRC><img SRC></p><script src=js/app.js></script>
        --- js/app.js
        const [kept, early, late, computed, model] = document.images, other = ['other', 'a b.jpg'].join('/');
        early.src = other;
        onload = () => {
          late.setAttribute('src', other);
          Object.assign(computed, {['crs'.split('').reverse().join('')]: other});
          model.replaceWith(Object.assign(model.cloneNode(), {src: other}));
        };
        --- handler.html
        <!doctype html><link rel=icon href=data:,><img SRC onclick="this.src = 'other/a b.jpg'">
        --- plain.html
        <img SRC>
        --- ../templates/linked.html
        <div th:fragment=a><script th:nonce="${n}" th:src="@{/js/app.js}"></script><script>1</script></div>
        <div th:fragment=b><script th:if="${b}">2</script></div>
        --- ../templates/inline.html
        <button onclick="next()">Next</button><button onclick="back()">Back</button>
        """
            .replace("SRC", "src='img/a%20b.jpg' width=60"));
    more =
        more.andThen(
            settings ->
                settings.templates(
                    List.of(
                        new SiteSettings.Templates(
                            dir.resolve("templates"), any -> true, dir.resolve("classes"), null))));
    assertThat(built("plain.html")).contains("srcset").doesNotContain("<script");
    String heights =
        "[...document.images].map(image => image.height + image.currentSrc.slice(-4)).join(' ')";
    try (StaticServer site = serve(output(Goal.BUILD))) {
      browser.open(site.url()).shows(heights, "40webp 20.jpg 20.jpg 20.jpg 20.jpg").hasNoErrors();
      browser.open(site.url() + "handler.html").shows(heights, "40webp");
      browser.evaluate("document.images[0].click()");
      browser.shows(heights, "20.jpg").hasNoErrors();
    }
    Project templates = new Project(dir.resolve("classes"));
    String guard = "<script th:src=\"@{/js/../assetline-pictures.js}\" async=\"async\"";
    assertThat(templates.read("linked.html").replaceAll("\\.\\w{10}\\.", "."))
        .contains("=a>" + guard + " th:nonce=\"${n}\">", "=b>" + guard + " th:if=\"${b}\">")
        .contains("</script><script>1");
    assertThat(templates.read("inline.html"))
        .containsOnlyOnce("MutationObserver")
        .doesNotContainPattern("[$#&@%]|\\{\\S|}}|\\[[\\[(]");
  }

  @Test
  void scriptsStylesheetsAndTemplatesAskAndAfterACleanNothingIsConverted() throws Exception {
    write("a.jpg", jpeg(900, 600));
    files(
        """
        --- index.html
        <HEAD><link rel=stylesheet href=a.css><h1></h1><script type=module src=app.js></script>
        --- a.css
        h1 { background: url(a.jpg?w=90) }
        --- app.js
        import url from './a.jpg?w=120';
        show('import', url); show('large', new URL('./a.jpg?w=5000', import.meta.url));
        show('css', getComputedStyle(document.querySelector('h1')).backgroundImage.slice(5, -2));
        --- ../templates/a.html
        <img th:src="@{/a.jpg}" src="../a.jpg" width="150">
        """);
    more =
        more.andThen(
            settings ->
                settings
                    .cache(new SiteSettings.Cache(dir.resolve("cache"), 1 << 24))
                    .templates(
                        List.of(
                            new SiteSettings.Templates(
                                dir.resolve("templates"),
                                any -> true,
                                dir.resolve("classes"),
                                null))));
    assertThat(build(Goal.BUILD).jobs().toString()).contains("convert");
    sees(output(Goal.BUILD), "index.html", "css=90 import=120 large=900");
    assertThat(new Project(dir).read("classes/a.html").replaceAll("\\.\\w{10}\\.", "."))
        .contains(
            "th:srcset=\"|@{/a.jpg.150w.webp} 150w, @{/a.jpg.300w.webp} 300w|\" sizes=\"150px\"");

    Folders.delete(Path.of(output(Goal.BUILD) + "-work"));
    sources.replace("index.html", "<h1>", "<h1>Edited");
    assertThat(build(Goal.BUILD).jobs().toString()).doesNotContain("convert");
    assertThat(build(Goal.WATCH).jobs().toString()).doesNotContain("convert");
    sees(output(Goal.WATCH), "index.html", "css=900 import=900 large=900");
  }

  @Test
  void whatCannotBeConvertedStaysAsItIsAndAHugeOneIsRefused() throws Exception {
    byte[] good = jpeg(300, 200);
    int frame = new String(good, ISO_8859_1).indexOf("\u00ff\u00c0");
    byte[] png = Photos.encoded(Photos.quarters(30, 20, 1), "png");
    write("cut.jpg", Arrays.copyOf(good, good.length / 2));
    write("cmyk.jpg", ByteBuffer.wrap(good.clone()).put(frame + 9, (byte) 4).array());
    write("wide.png", Photos.withChunk(png, "cICP", new byte[] {12, 13, 0, 1}));
    write("moving.png", ByteBuffer.wrap(png).put(37, "acTL".getBytes(ISO_8859_1)).array());
    write(
        "tiny.png",
        Photos.encoded(new BufferedImage(300, 300, BufferedImage.TYPE_BYTE_BINARY), "png"));
    sources.write(
        "index.html",
        "<img src=cut.jpg width=9><img src=cmyk.jpg><img src=moving.png><img src=wide.png><img src=tiny.png>");
    assertThat(warnings())
        .contains(
            "cut.jpg: This picture is published as it is, since it is damaged",
            "its colours are CMYK",
            "it is animated",
            "wide.png: This picture is published as it is, since it states its colours")
        .hasLineCount(8);
    assertThat(new Project(output(Goal.BUILD)).read("index.html")).doesNotContain("srcset");

    write("cut.jpg", ByteBuffer.wrap(good).putInt(frame + 5, 0x75307530).array());
    assertThat(errors())
        .contains("cut.jpg: This picture has 30000 by 30000 pixels, and the limit is 100 million");
  }
}
