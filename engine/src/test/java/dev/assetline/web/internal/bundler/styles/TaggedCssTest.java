package dev.assetline.web.internal.bundler.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaggedCssTest {
  @Test
  void aTagLeadsBackToItsLinksPlace() {
    String css = "@import 'a.css'; b{c:URL( b\\).png ) url(\"c d.png\")}";
    TaggedCss tagged = new TaggedCss(css);
    assertThat(
            Pattern.compile("__ASSETLINE_AT\\d+_")
                .matcher(tagged.text())
                .results()
                .map(tag -> tagged.link(tag.group(), false))
                .map(link -> css.substring(link.start(), link.end())))
        .containsExactly("a.css", "b\\).png", "c d.png");
    assertThat(TaggedCss.untag(tagged.text())).isEqualTo(css);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"url()", "url('')", "url(#a)", "url(data:x)", "my-url(a)", "url(", "@import"})
  void whatCanNameNoFileGetsNoTag(String value) {
    assertThat(new TaggedCss("a{b:" + value).hasTags()).isFalse();
  }

  @Test
  void onlyALinkThatIsBeyondDoubtIsReplacedAtOnce() {
    String css =
        "a {\n  b: url(sure.png?v);\n  c: \"url(text.png)\";\n/*\n  d: url(comment.png) */\n  e: url(e\\scaped.png);\n}";
    assertThat(TaggedCss.untag(new TaggedCss(css).text(link -> "KNOWN")))
        .isEqualTo(css.replace("sure.png", "KNOWN"));
  }
}
