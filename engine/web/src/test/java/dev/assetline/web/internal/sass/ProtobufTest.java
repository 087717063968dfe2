package dev.assetline.web.internal.sass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufTest {
  private static Protobuf read(String hex) throws IOException {
    return Protobuf.read(new ByteArrayInputStream(HexFormat.of().parseHex(hex)));
  }

  @Test
  void aPacketHasItsLengthItsCompilationAndItsMessage() {
    assertThat(new Protobuf.Out().number(1, 300).text(2, "é").toPacket(128, 3))
        .asHexString()
        .isEqualTo("0B" + "8001" + "1A07" + "08AC02" + "1202C3A9");
  }

  @Test
  void nestedMessagesAreReadAndFixedWidthFieldsAreSkipped() throws IOException {
    Protobuf message = read("090000000000000000" + "1500000000" + "1A0708AC021202C3A9");
    assertThat(message.message(3).number(1)).isEqualTo(300);
    assertThat(message.message(3).text(2)).isEqualTo("é");
    assertThat(message.has(4)).isFalse();
    assertThat(message.message(4).text(1)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"08", "0880", "120561", "0B"})
  void aBrokenMessageIsRefused(String hex) {
    assertThatThrownBy(() -> read(hex)).isInstanceOf(IOException.class);
  }
}
