package dev.assetline.web.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordTextTest {
  public record Leaf(String text, int number, boolean flag, Thread.State state) {}

  public record Branch(List<Leaf> leaves, Map<String, List<String>> table, Leaf missing) {}

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "+", "3:abc", "\0", "é😀\n"})
  void noTextPassesForAnotherValue(String text) {
    List<Branch> different =
        List.of(
            new Branch(List.of(new Leaf(text, -7, true, Thread.State.NEW)), Map.of(), null),
            new Branch(List.of(new Leaf(null, -7, true, Thread.State.NEW)), Map.of(), null),
            new Branch(List.of(), Map.of(text, List.of(text, "")), null),
            new Branch(List.of(), Map.of(text, List.of(text), "other", List.of()), null),
            new Branch(List.of(), Map.of(), new Leaf(text, 0, false, null)));
    assertThat(different.stream().map(RecordText::encode)).doesNotHaveDuplicates();
  }

  @Test
  void membersCannotRunIntoEachOther() {
    assertThat(RecordText.encode(List.of(List.of("a", "b"), List.of())))
        .isNotEqualTo(RecordText.encode(List.of(List.of("a"), List.of("b"))));
  }

  @Test
  void aValueWithNoSpellingIsRefusedAndNotLeftOut() {
    assertThatThrownBy(() -> RecordText.encode(List.of(new Object())))
        .hasMessageContaining("no spelling");
  }
}
