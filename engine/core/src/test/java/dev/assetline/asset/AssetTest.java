package dev.assetline.asset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.internal.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssetTest {
  @TempDir Path dir;

  @Test
  void eachPartOfThePathCanBeReplaced() {
    Asset asset = Asset.of("js/app.min.js", "x");
    assertThat(List.of(asset.directory(), asset.name(), asset.stem(), asset.extension()))
        .containsExactly("js", "app.min.js", "app.min", "js");
    Asset moved = asset.withDirectory("").withStem("main").withExtension(".css").withName("z.PNG");
    assertThat(moved.history())
        .containsExactly("js/app.min.js", "app.min.js", "main.js", "main.css", "z.PNG");
    assertThat(moved.originalPath()).isEqualTo("js/app.min.js");
    assertThat(moved.mediaType()).isEqualTo("image/png");
    assertThat(moved).hasToString("Asset[z.PNG, from js/app.min.js, 1 bytes]");
    assertThat(Asset.of("a/.htaccess", "").extension()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../x", "a/../../x", "/etc/x", "a/.."})
  void aPathOutsideTheRootIsRefused(String path) {
    assertThatThrownBy(() -> Asset.of(path, "")).hasMessageContaining("stays in the root");
  }

  @Test
  void nobodyCanChangeTheBytes() {
    byte[] bytes = {1, 2};
    Asset asset = Asset.of("a", bytes);
    bytes[0] = 9;
    asset.bytes()[1] = 9;
    assertThat(asset.bytes()).containsExactly(1, 2);
  }

  @Test
  void streamedContentIsNotOpenedUntilItIsNeeded() {
    AtomicInteger opened = new AtomicInteger();
    Opener content =
        () -> {
          opened.incrementAndGet();
          return new ByteArrayInputStream("abc".getBytes(UTF_8));
        };
    Asset asset = Asset.of("a", content).withStem("b");
    assertThat(opened).hasValue(0);
    assertThat(asset.sha256()).startsWith("ba7816bf8f01cfea");
    assertThat(asset.size()).isEqualTo(3);
  }

  @Test
  void textFollowsTheMarkAndThenTheCharset() {
    assertThat(Asset.of("a", "\uFEFFñ".getBytes(UTF_16LE)).text()).isEqualTo("ñ");
    Asset latin = Asset.of("a", "x\nñ".getBytes(ISO_8859_1));
    assertThat(latin.withCharset(ISO_8859_1).text()).isEqualTo("x\nñ");
    assertThatThrownBy(latin::text).hasMessageContaining("a:2:1: This text is not valid UTF-8");
    assertThatThrownBy(() -> latin.withCharset(ISO_8859_1).withText("→"))
        .hasMessageContaining("lacks");
  }

  @Test
  void aBigFileThatChangesIsStaleAndCannotBeReadUnderItsOldHash() throws IOException {
    byte[] bytes = new byte[2 << 20];
    Path file = Trees.write(dir, "big", bytes);
    Asset asset = Asset.of("big", file);
    assertThat(asset.size()).isEqualTo(bytes.length);
    assertThat(asset.lastModified()).contains(Files.getLastModifiedTime(file).toInstant());
    assertThat(asset.withText("other").isStale()).isFalse();
    bytes[5] = 1;
    Files.write(file, bytes);
    assertThat(asset.isStale()).isTrue();
    assertThatThrownBy(asset::bytes).hasMessageContaining("changed while it was in use");
  }

  @Test
  void attributesAreTypedAndCountInEquality() {
    Attribute<Integer> order = Attribute.of("order", Integer.class);
    Asset plain = Asset.of("a", "x");
    assertThat(plain.with(order, 3).withText("y").attribute(order)).contains(3);
    assertThat(plain.with(order, 3))
        .isNotEqualTo(plain)
        .isEqualTo(Asset.of("a", "x").with(order, 3));
    assertThat(plain.with(order, 3).with(order, null)).isEqualTo(plain);
  }
}
