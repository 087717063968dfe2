package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.watch.Watcher;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BundlesTest extends SiteFixture {
  private void bundle(String name, String... includes) {
    settings.bundles(List.of(new SiteSettings.Bundle(name, List.of(includes))));
  }

  @Test
  void chunksMergeInOrderEachOnceAndAreNotPublishedAlone() throws Exception {
    library("webjars/jquery/3", "jquery.js", "f('lib')");
    List.of("b", "a", "z", "a.test")
        .forEach(name -> write("js/plugins/" + name + ".js", "f('" + name + "')"));
    write("js/plugins/m.ts", "export const m: string = f('m')");
    bundle("js/all.js", "jquery/dist/jquery.js", "js/plugins/z.js", "js/plugins/*");
    write("index.html", "<script src=js/all.js></script>");
    build();
    assertThat(
            Pattern.compile("f\\(\"(.*?)\"")
                .matcher(output("js/all.js"))
                .results()
                .map(call -> call.group(1)))
        .containsExactly("lib", "z", "a", "b", "m");
    assertThat(files()).containsExactly("index.html", "js/all.H.js");
    assertThat(output("index.html")).contains("js/all.H.js");
  }

  @Test
  void anIncludeThatMatchesNothingIsAnError() throws Exception {
    bundle("all.js", "nothing/*.js");
    assertThat(errors()).contains("<bundle> all.js: The include nothing/*.js matches no script.");
    assertThat(wave.errors()).hasSize(1);
  }

  @Test
  void aChunksOwnMapIsMergedInAndOneCommentEndsTheBundle() throws Exception {
    settings.maps(SiteSettings.Maps.LINKED);
    write("c/d/first.js", "\nvar first = 1");
    write("c/d/lib.min.js", "second()\n//# sourceMappingURL=lib.map");
    write(
        "c/d/lib.map",
        "{\"version\":3,\"sources\":[\"src/lib.ts\"],\"names\":[],\"mappings\":\"AAIA\"}");
    write("c/d/third.min.js", "#!/bin/node\nthird()");
    bundle("all.js", "c/d/*.js");
    build();
    assertThat(Stream.of("first", "second", "third").map(word -> origin("all.js", word)))
        .containsExactly("c/d/first.js:2", "c/d/src/lib.ts:5", "c/d/third.min.js:2");
    assertThat(output("all.js"))
        .containsOnlyOnce("sourceMappingURL")
        .endsWith("\n//# sourceMappingURL=all.H.js.map")
        .doesNotContain("#!");
  }

  @Test
  void stylesheetsKeepTheirImportsCharactersAndLinks() throws Exception {
    settings.maps(SiteSettings.Maps.HIDDEN);
    write("a/one.css", "a{b:url(x.png)}");
    write("a/x.png", "1");
    write("b/two.css", "@import \"https://fonts.example/f.css\"; b{b:url(x.png)}");
    write("b/x.png", "2");
    write("b/_three.scss", "\nc{content:\"→\"}");
    bundle("css/all.css", "a/one.css", "b/two.css", "b/_three.scss");
    build();
    assertThat(output("css/all.css"))
        .isEqualTo(
            "@import\"https://fonts.example/f.css\";a{b:url(../a/x.H.png)}b{b:url(../b/x.H.png)}c{content:\"\\2192\"}");
    assertThat(origin("css/all.css", "c{")).isEqualTo("../b/_three.scss:2");
  }

  @Test
  void inAWatchABurstMergesOnceAndOnlyChangedChunksAreCompiled() throws Exception {
    List.of("a", "b", "c").forEach(name -> write("x/y/" + name + ".js", name + "()"));
    bundle("all.js", "x/y/*.js");
    try (SitePipeline site = new SitePipeline(settings)) {
      site.pipeline().watch(Watcher.builder().quietTime(Duration.ofSeconds(1)));
      BlockingQueue<Wave> waves = new LinkedBlockingQueue<>();
      site.pipeline()
          .listen(
              new Listener() {
                @Override
                public void waveFinished(Wave finished) {
                  waves.add(finished);
                }
              });
      write("x/y/a.js", "a2()");
      write("x/y/ab.js", "joined()");
      wave = waves.poll(30, TimeUnit.SECONDS);
    }
    assertThat(wave.jobs().stream().filter(job -> job.step().contains("bundle")).map(Job::path))
        .containsExactlyInAnyOrder("all.js", "x/y/a.js", "x/y/ab.js");
    assertThat(output("all.js").replaceAll("[;\n]", "")).isEqualTo("a2()joined()b()c()");
  }

  @Test
  void splitFilesMergeInNumericOrderAndAreTreatedAsTheWhole() throws Exception {
    IntStream.rangeClosed(1, 12).forEach(i -> write("intro.mp4.part" + i + "of12", i + ","));
    write("a.scss.part01of2", "a{b:url(intro");
    write("a.scss.part02of2", ".mp4)}");
    build();
    assertThat(output("intro.mp4")).isEqualTo("1,2,3,4,5,6,7,8,9,10,11,12,");
    assertThat(output("a.css")).isEqualTo("a{b:url(intro.H.mp4)}");
    assertThat(files()).hasSize(2);
  }

  @Test
  void missingAndStrayPartsAreNamed() throws Exception {
    List.of(
            "a.mp4.part2of6",
            "a.mp4.part6of6",
            "b.mp4.part1of1",
            "b.mp4.part2of1",
            "c.mp4.part1of2",
            "c.mp4.part2of3")
        .forEach(path -> write(path, ""));
    assertThat(errors())
        .contains(
            "a.mp4: Of its 6 parts, these are missing: 1, 3-5.",
            "b.mp4.part2of1: This is no part",
            "c.mp4.part2of3: This is no part");
  }

  @Test
  void aWatchMergesASplitFileWhenItsLastPartArrives() throws Exception {
    write("a.bin.part2of2", "2");
    try (SitePipeline site = new SitePipeline(settings)) {
      assertThat(site.pipeline().watch().errors())
          .singleElement()
          .asString()
          .contains("missing: 1");
      write("a.bin.part1of2", "1");
      await().ignoreExceptions().untilAsserted(() -> assertThat(output("a.bin")).isEqualTo("12"));
    }
  }
}
