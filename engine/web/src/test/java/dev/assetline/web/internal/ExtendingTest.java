package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A language and a link finder are each one class, and one line in the toolchain's lists. */
class ExtendingTest extends SiteFixture {
  /** Each line of a ".palette" file is a class and a colour, or "+" and another palette. */
  private static final class Palette implements Language {
    @Override
    public Set<String> extensions() {
      return Set.of("palette");
    }

    @Override
    public Product product() {
      return Product.STYLESHEET;
    }

    @Override
    public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
        throws InterruptedException {
      // It hands its result on, as a language with blocks in another one would.
      return sources.compile(source.withText(rules(source, sources)), "scss");
    }

    private static String rules(Asset source, Sources sources) {
      StringBuilder scss = new StringBuilder();
      for (String line : sources.text(source).lines().toList()) {
        scss.append(
            line.startsWith("+")
                ? rules(sources.read(line.substring(1)), sources)
                : "." + line.replaceFirst(" ", "{&:hover{background:") + "}}\n");
      }
      return scss.toString();
    }
  }

  /** A ".words" file is a module whose default export is the number of its words. */
  private static final class Words implements Language {
    @Override
    public Set<String> extensions() {
      return Set.of("words");
    }

    @Override
    public Product product() {
      return Product.SCRIPT;
    }

    @Override
    public Compilation<Compiled> compile(Asset source, String extension, Sources sources) {
      return Compilation.of(
          new Compiled("export default " + sources.text(source).split(" ", -1).length, null));
    }
  }

  /** Each line of a playlist is a link. */
  private static final class PlaylistLinks implements LinkFinder {
    @Override
    public boolean reads(Document document) {
      return document.path().endsWith(".m3u");
    }

    @Override
    public FoundLinks find(Document document, String text, Context context) {
      return FoundLinks.of(
          Pattern.compile(".+")
              .matcher(text)
              .results()
              .map(line -> FoundLinks.Link.at(line.start(), line.group()))
              .toList());
    }
  }

  private void buildExtended() throws InterruptedException {
    settings.codeVersion("1");
    try (SitePipeline site =
        new SitePipeline(
            new Toolchain(
                settings, List.of(new Palette(), new Words()), List.of(new PlaylistLinks())))) {
      wave = site.pipeline().run().orThrow();
    }
  }

  @Test
  void aNewLanguageGetsEntriesPartialsLinksImportsAndRebuilds() throws Exception {
    write("x.png", "");
    write("_base.palette", "a red");
    write("css/app.palette", "+_base.palette\nb url(../x.png)");
    write("js/lib/three.words", "one two three");
    write("js/main.js", "import '../_base.palette'; import n from './lib/three.words'; alert(n)");
    write("index.html", "<link href=css/app.palette>");
    buildExtended();
    assertThat(files())
        .containsExactly("css/app.H.css", "index.html", "js/main.H.css", "js/main.H.js", "x.H.png");
    assertThat(output("index.html")).isEqualTo("<link href=css/app.H.css>");
    assertThat(output("css/app.css"))
        .isEqualTo(".a:hover{background:red}.b:hover{background:url(../x.H.png)}");
    assertThat(output("js/main.js")).contains("=3;");

    write("_base.palette", "a tan");
    buildExtended();
    assertThat(List.of(output("css/app.css"), output("js/main.css")))
        .allMatch(css -> css.contains("tan"));
  }

  @Test
  void aNewLinkFinderGetsItsLinksRewrittenAndItsNameFollowsThem() throws Exception {
    write("music/a.mp3", "1");
    write("all.m3u", "music/a.mp3#t=3\nhttps://radio.example/b.mp3");
    buildExtended();
    assertThat(output("all.m3u")).isEqualTo("music/a.H.mp3#t=3\nhttps://radio.example/b.mp3");
    String before = name("all.m3u");
    write("music/a.mp3", "2");
    buildExtended();
    assertThat(name("all.m3u")).isNotEqualTo(before);
  }
}
