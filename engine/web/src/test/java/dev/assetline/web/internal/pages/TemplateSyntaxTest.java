package dev.assetline.web.internal.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateSyntaxTest {
  private static String masked(String template) {
    return new TemplateSyntax(template).masked().replace(TemplateSyntax.HIDDEN, '_');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${a > b}",
        "{{> a}}",
        "{% if a %}",
        "<%= a > b %>",
        "<#if a == \">\">",
        "</#if>",
        "<@m/>",
        "<c:url value='>'/>",
        "<%-- %> --%>",
        "{! a !}"
      })
  void codeIsHiddenWithoutMovingACharacter(String code) {
    assertThat(masked("<a " + code + ">")).isEqualTo("<a " + "_".repeat(code.length()) + ">");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<svg:image/>",
        "<th:block>",
        "${never closed",
        "<script>f(`${a`)</script>}",
        "<c:out <p>"
      })
  void markupAndWhatOnlyLooksLikeCodeStay(String text) {
    assertThat(masked(text)).isEqualTo(text);
  }

  @Test
  void commentsAreHiddenButAreNoCode() {
    assertThat(new TemplateSyntax("<#-- a -->${b}<%@ c %>").code())
        .containsExactly(new LinkSpans.Span(10, 14));
  }
}
