package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EsbuildPacketTest {
  private static EsbuildPacket read(byte[] bytes) throws IOException {
    return EsbuildPacket.decode(EsbuildPacket.readFrame(new ByteArrayInputStream(bytes)));
  }

  @Test
  void aResponseHasTheProtocolsBytes() {
    assertThat(new EsbuildPacket(3, false, Map.of("k", List.of(true, 258))).encode())
        .asHexString()
        .isEqualTo(
            "1A000000"
                + "07000000"
                + "0601000000"
                + "010000006B"
                + "0502000000"
                + "0101"
                + "0202010000");
  }

  @Test
  void everyKindOfValueComesBack() throws IOException {
    Map<String, Object> value =
        Map.of(
            "é", "😀", "n", -1, "null", EsbuildPacket.NOTHING, "list", List.of(Map.of("a", false)));
    EsbuildPacket packet = new EsbuildPacket(1 << 20, true, value);
    assertThat(read(packet.encode())).isEqualTo(packet);
    assertThat(
            read(new EsbuildPacket(0, true, Map.of("b", new byte[] {0, -1})).encode())
                .value()
                .get("b"))
        .isEqualTo(new byte[] {0, -1});
  }

  @Test
  void aShortPacketAndPlainTextAreRefused() {
    assertThatThrownBy(() -> read(new byte[] {9, 0, 0, 0, 1})).isInstanceOf(EOFException.class);
    assertThatThrownBy(() -> read("Usage: esbuild".getBytes(UTF_8)))
        .hasMessageContaining("a packet of");
  }
}
