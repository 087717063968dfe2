package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.merge.ChunkRejectedException.Reason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class RejectedChunkTest extends StoreFixture {
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @Test
  void aDifferentChunkOrTotalIsRefusedBeforeAndAfterTheMerge() throws IOException {
    put("f", 1, 2, "a");
    assertRefused(Reason.DIFFERENT_CHUNK, "1 of 2 of \"f\" differs", () -> put("f", 1, 2, "x"));
    assertRefused(Reason.CHANGED_TOTAL, "the total as 2", () -> put("f", 2, 3, "b"));
    assertThat(put("f", 2, 2, "b")).isEqualTo(MERGED);
    assertRefused(Reason.DIFFERENT_CHUNK, "was merged", () -> put("f", 1, 2, "x"));
    assertRefused(Reason.CHANGED_TOTAL, "the total as 2", () -> put("f", 1, 1, "a"));
    assertThat(target.resolve("f")).hasContent("ab");
  }

  @Test
  void aNumberOutOfRangeIsRefused() throws IOException {
    assertRefused(Reason.BAD_NUMBER, "out of range", () -> put("f", 0, 2, "a"));
    assertRefused(Reason.BAD_NUMBER, "out of range", () -> put("f", 3, 2, "a"));
    assertRefused(Reason.BAD_NUMBER, "out of range", () -> put("f", 1, 0, "a"));
  }

  @Test
  void aStreamOfAnotherSizeOrOneThatFailsIsRefused() throws IOException {
    Chunk chunk = Chunk.of("f", 1, 1, 3);
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    assertRefused(Reason.WRONG_SIZE, "after 2 of 3 bytes", () -> store.put(chunk, bytes("ab")));
    assertRefused(Reason.WRONG_SIZE, "more than the 3", () -> store.put(chunk, bytes("abcd")));
    assertRefused(Reason.WRONG_SIZE, "broke off", () -> store.put(chunk, closed));
    assertRefused(Reason.WRONG_SIZE, "-1", () -> store.put(Chunk.of("f", 1, 1, -1), bytes("")));
  }

  @Test
  void aChecksumMustMatchInEitherCase() throws IOException {
    Chunk chunk = Chunk.of("f", 1, 1, 3).withSha256(SHA256_OF_ABC.toUpperCase(Locale.ROOT));
    assertRefused(Reason.WRONG_CHECKSUM, "SHA-256", () -> store.put(chunk, bytes("abd")));
    assertThat(store.put(chunk, bytes("abc"))).isEqualTo(MERGED);
  }

  @Test
  void limitsHoldToTheByteAndARepeatDoesNotCountTwice() throws IOException {
    ChunkLimits limits =
        ChunkLimits.defaults().withMaxChunks(3).withMaxChunkSize(4).withMaxFileSize(9);
    store = ChunkStore.open(staging, target, limits);
    assertRefused(Reason.OVER_LIMIT, "3 chunks a file", () -> put("f", 1, 4, "a"));
    assertRefused(Reason.OVER_LIMIT, "4 bytes a chunk", () -> put("f", 1, 3, "aaaaa"));
    put("f", 1, 3, "aaaa");
    put("f", 2, 3, "bbbb");
    put("f", 2, 3, "bbbb");
    assertRefused(Reason.OVER_LIMIT, "limit of 9 bytes", () -> put("f", 3, 3, "cc"));
    assertThat(put("f", 3, 3, "c")).isEqualTo(MERGED);
    assertThatThrownBy(() -> limits.withMaxChunks(0)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aNameMustBeAPlainRelativePath() throws IOException {
    String cases = "|.|..|../x|a/../../x|/x|a//b|a/|..\\x|a\0b|a\nb|\ud800|.assetline-1.tmp/x|";
    for (String name : (cases + "x".repeat(256) + "|" + "x/".repeat(512) + "x").split("\\|", -1)) {
      assertRefused(Reason.BAD_NAME, "The name", () -> put(name, 1, 1, "a"));
      assertRefused(Reason.BAD_NAME, "The name", () -> store.progress(name));
      assertRefused(Reason.BAD_NAME, "The name", () -> store.cancel(name));
    }
    assertThat(put("a b/..c/" + "x".repeat(255), 1, 1, "a")).isEqualTo(MERGED);
  }

  @Test
  void aNameCannotTakeThePlaceOfAFolderOrGoThroughAFile() throws IOException {
    put("a/b", 1, 1, "a");
    assertRefused(Reason.BAD_NAME, "that of a folder", () -> put("a", 1, 1, "a"));
    assertRefused(Reason.BAD_NAME, "has a file where", () -> put("a/b/c", 1, 1, "a"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkDoesNotLeadOutOfTheTargetFolder() throws IOException {
    Path outside = Files.createDirectory(folder.resolve("outside"));
    Files.createSymbolicLink(target.resolve("link"), outside);
    assertRefused(Reason.BAD_NAME, "leads out", () -> put("link/new/f", 1, 1, "a"));

    Path kept = Files.writeString(outside.resolve("kept"), "kept");
    Files.createSymbolicLink(target.resolve("f"), kept);
    assertThat(put("f", 1, 1, "a")).isEqualTo(MERGED);
    assertThat(kept).hasContent("kept");
  }

  @Test
  void stagingMayLieInsideTheTargetFolderButNoNameReachesIt() throws IOException {
    assertThatThrownBy(() -> ChunkStore.open(staging, staging)).hasMessageContaining("inside");
    store = ChunkStore.open(staging, folder);
    assertRefused(Reason.BAD_NAME, "leads out", () -> put("staging/format", 1, 1, "a"));
    assertThat(put("f", 1, 1, "a")).isEqualTo(MERGED);
  }

  private void assertRefused(Reason reason, String text, ThrowingCallable call) throws IOException {
    List<String> before = filesIn(folder);
    assertThatThrownBy(call)
        .hasMessageContaining(text)
        .hasMessageNotContaining(folder.toString())
        .isInstanceOfSatisfying(
            ChunkRejectedException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    assertThat(filesIn(folder)).containsExactlyInAnyOrderElementsOf(before);
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
