package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Wave;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a build keeps grows no faster than its input. */
class GrowthIT extends CompilerFixture {
  private static String repeated(int times, String format) {
    return IntStream.range(0, times).mapToObj(format::formatted).collect(Collectors.joining());
  }

  @Test
  void aLinkToARouteCostsNoJobAndLittleState() throws Exception {
    sources.write("index.html", repeated(2000, "<a href=/orders/%s>Order</a>"));

    assertThat(build(Goal.BUILD).jobs()).hasSizeLessThan(50);
    Path work = Path.of(output(Goal.BUILD) + "-work");
    assertThat(Project.list(work).stream().filter(file -> file.endsWith("state")))
        .singleElement()
        .satisfies(file -> assertThat(work.resolve(file).toFile().length()).isLessThan(2000 * 100));
    assertThat(build(Goal.BUILD).jobs()).isEmpty();
  }

  @Test
  void anEndlessLineIsNotRepeatedForEachWarning() throws Exception {
    sources
        .write("index.html", "<link rel=stylesheet href=a.css><script src=a.js></script>")
        .write("a.css", repeated(4000, ".c%s{colr:red}"))
        .write(
            "a.js",
            "\n" + repeated(200, "alert(process.env.V%s,{a:1,a:'" + "x".repeat(300) + "'});"));

    Wave wave = run(Goal.BUILD);

    assertThat(wave.warnings()).isEmpty();
    assertThat(wave.errors())
        .hasSize(200)
        .allMatch(warning -> warning.line() == 2 && warning.sourceLine().length() < 2000);
  }
}
