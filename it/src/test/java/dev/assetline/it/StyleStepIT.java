package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.SourceMap;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.SteppedSite;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.StyleStep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StyleStepIT extends CompilerFixture {
  /** Moves all CSS two lines down, and puts a 7 before each order. */
  private static final class Reorder implements StyleStep {
    @Override
    public boolean appliesTo(String css, String path, Sources sources) {
      return !path.contains("spared");
    }

    @Override
    public Compilation<Language.Compiled> apply(
        Language.Compiled before, String path, Sources sources) {
      String css = before.text();
      List<Edit> edits = new ArrayList<>(List.of(new Edit(0, 0, "\n\n")));
      for (int at = css.indexOf(" order: "); at >= 0; at = css.indexOf(" order: ", at + 1)) {
        edits.add(new Edit(at + " order: ".length(), at + " order: ".length(), "7"));
      }
      Asset changed =
          Asset.of(path, css).withSourceMap(SourceMap.identity(path, css)).withEdits(edits);
      return Compilation.of(
          Sources.chained(
              new Language.Compiled(changed.text(), changed.sourceMap().orElseThrow().toJson()),
              before,
              path));
    }
  }

  @Override
  SitePipeline site(Goal goal, Path output) {
    return SteppedSite.of(builder(goal, output), new Reorder());
  }

  @Test
  void aStepFollowsEveryCompilerOnceAndKeepsLinksAndMaps() throws Exception {
    sources
        .write("plain.css", "@import 'x/y/part.css';\n.plain {\n  order: 1;\n}")
        .write("x/y/part.css", ".part {\n  order: 2;\n}")
        .write("sass.scss", "@use 'x/y/p';")
        .write("x/y/_p.scss", "$n: 3;\n.sass {\n  order: $n;\n  background: url(a.svg);\n}")
        .write("x/y/a.svg", image(1))
        .write("less.less", "@n: 4;\n\n.less {\n  order: @n;\n}")
        .write("wind.css", "@reference 'tailwindcss';\n.wind {\n  @apply order-5;\n}")
        .write("small.min.css", "a{ order: 8}")
        .write("spared.css", "a { order: 9 }")
        .write("main.js", "import A from './A.vue'; window.A = A")
        .write(
            "A.vue",
            "<template><p/></template>\n<style scoped lang=scss>\np {\n  order: 3 + 3;\n}\n</style>\n<style>\nb {\n  order: 0;\n}</style>");
    assertThat(built("plain.css")).contains("order:71}", "order:72}");
    Project built = new Project(output(Goal.BUILD));
    assertThat(built.read("sass.css")).contains("order:73;", "url(x/y/a.");
    assertThat(built.read("less.css")).contains("order:74}");
    assertThat(built.read("wind.css")).contains("order:75}");
    assertThat(built.read("main.css")).contains("]{order:76}", "order:70}");
    assertThat(built.read("small.min.css")).contains("order:78}");
    assertThat(built.read("spared.css")).contains("order:9}");

    build(Goal.WATCH);
    assertThat(origin("plain.css", "order: 71")).isEqualTo("plain.css:3");
    assertThat(origin("sass.css", "order")).isEqualTo("x/y/_p.scss:3");
    assertThat(origin("less.css", "order")).isEqualTo("less.less:4");
    assertThat(origin("wind.css", "order")).isEqualTo("wind.css:3");
    assertThat(origin("main.css", "order: 76")).isEqualTo("A.vue:4");
    assertThat(origin("main.css", "order: 70")).isEqualTo("A.vue:9");
  }
}
