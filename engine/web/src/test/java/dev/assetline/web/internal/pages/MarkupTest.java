package dev.assetline.web.internal.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

class MarkupTest {
  /** Pieces from which a browser's tree builder neither drops, moves nor clones a tag. */
  @Provide
  Arbitrary<String> pages() {
    return Arbitraries.of(
            "<div ",
            "<IMG ",
            "<span>",
            "<link",
            "</span>",
            ">",
            ">",
            ">",
            " ",
            "\n",
            "=",
            "\"",
            "'",
            " src",
            " SRC=",
            " href=\"a>b\"",
            " x='1&amp;2'",
            " y=a/b",
            "/ ",
            "<",
            "< ",
            "<1",
            "<!--",
            "-->",
            "--!>",
            "<!-->",
            "-",
            "<?x ",
            "<!x",
            "</ ",
            "<script>",
            "</script>",
            "</SCRIPT >",
            "</scripts>",
            "<style>",
            "</style>",
            "<xmp>",
            "</xmp>",
            "text")
        .list()
        .ofMaxSize(25)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "1", tries = 3000)
  void findsTheTagsThatAnHtmlParserFinds(@ForAll("pages") String page) {
    List<String> expected = new ArrayList<>();
    for (Element element : Jsoup.parse("<body>" + page).body().children().select("*")) {
      expected.add(element.normalName() + values(element::attr));
    }
    List<String> found = new ArrayList<>();
    for (Markup.Element element : new Markup(page).elements()) {
      found.add(element.name() + values(element::value));
    }
    assertThat(found).isEqualTo(expected);
  }

  private static List<String> values(UnaryOperator<String> attribute) {
    return Stream.of("src", "href", "x", "y").map(attribute).toList();
  }

  @Example
  void givesThePlacesOfAttributesAndContent() {
    String page = "<td><script defer src = 'a.js'>1 < 2</script><script/><p id=x></BODY>";
    Markup markup = new Markup(page);
    assertThat(markup.elements())
        .map(Markup.Element::name)
        .containsExactly("td", "script", "script", "p");
    Markup.Element script = markup.elements().get(1);
    assertThat(script.attributes())
        .map(attribute -> page.substring(attribute.start(), attribute.end()))
        .containsExactly("defer", "src = 'a.js'");
    assertThat(page.substring(script.find("src").valueStart(), script.find("src").valueEnd()))
        .isEqualTo("a.js");
    assertThat(page.substring(script.content().start(), script.content().end())).isEqualTo("1 < 2");
    assertThat(markup.endTag("body")).isEqualTo(page.indexOf("</BODY>"));
  }
}
