package dev.assetline.internal;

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
  void anyTextComesBackAsItWas(String text) {
    Branch branch =
        new Branch(
            List.of(new Leaf(text, -7, true, Thread.State.NEW), new Leaf(null, 0, false, null)),
            Map.of(text, List.of(text, ""), "other", List.of()),
            null);
    assertThat(RecordText.decode(RecordText.encode(branch), Branch.class)).isEqualTo(branch);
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
