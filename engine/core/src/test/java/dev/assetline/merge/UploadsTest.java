package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.ALREADY_MERGED;
import static dev.assetline.merge.ChunkStore.Outcome.INCOMPLETE;
import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.assetline.internal.Hashes;
import dev.assetline.internal.Mounts;
import dev.assetline.merge.ChunkRejectedException.Reason;
import dev.assetline.merge.ChunkStore.Outcome;
import dev.assetline.merge.ChunkStore.Progress;
import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsTest extends StoreFixture {
  private static Chunk chunk(String id, int number) {
    return Chunk.of("f", number, 2).withUploadId(id);
  }

  private Outcome put(Chunk chunk, String text) throws IOException {
    return store.put(chunk, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private String refused(Chunk chunk, String text, Reason reason) {
    ChunkRejectedException refusal =
        catchThrowableOfType(ChunkRejectedException.class, () -> put(chunk, text));
    assertThat(refusal).isNotNull().extracting(ChunkRejectedException::reason).isEqualTo(reason);
    return refusal.getMessage();
  }

  @Test
  void uploadsOfOneNameStayApartAndEachMerges() throws IOException {
    assertThat(put(chunk("ann", 1), "a1")).isEqualTo(INCOMPLETE);
    assertThat(put(chunk("bob", 2), "b2")).isEqualTo(INCOMPLETE);
    assertThat(store.progress("f")).isEmpty();

    assertThat(put(chunk("ann", 2), "a2")).isEqualTo(MERGED);
    assertThat(target.resolve("f")).hasContent("a1a2");
    assertThat(put(chunk("bob", 1), "b1")).isEqualTo(MERGED);
    assertThat(put(chunk("ann", 2), "a2")).isEqualTo(ALREADY_MERGED);
    assertThat(target.resolve("f")).hasContent("b1b2");
  }

  @Test
  void aChunkThatContradictsItsUploadChangesNothing() throws IOException {
    put(chunk("ann", 1).withFileSha256(Hashes.sha256("a1a2")), "a1");

    assertThat(refused(Chunk.of("g", 2, 2).withUploadId("ann"), "x", Reason.CHANGED_UPLOAD))
        .doesNotContain("\"f\"");
    refused(chunk("ann", 2).withFileSha256(Hashes.sha256("x")), "x", Reason.CHANGED_UPLOAD);
    refused(chunk("ann", 1).withoutReplacing(), "other", Reason.DIFFERENT_CHUNK);
    refused(chunk("ann", 2).withFileSha256("12\nid bob"), "x", Reason.WRONG_FILE_CHECKSUM);
    assertThat(refused(chunk("a\nb", 1), "x", Reason.BAD_NAME))
        .startsWith("The upload's id \"a?b\"");

    Files.writeString(target.resolve("f"), "old");
    assertThat(put(chunk("ann", 2), "a2")).isEqualTo(MERGED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ofUploadsThatRaceForATargetEachIsWholeAndOnlyOneMayCreateIt(boolean replacing)
      throws Exception {
    assertThat(race(replacing))
        .hasSize(replacing ? 6 : 1)
        .contains(Files.readString(target.resolve("f")));
  }

  @Test
  void thatHoldsWhereThereAreNoHardLinks() throws Exception {
    try (Mounts exfat = Mounts.exfat(folder)) {
      target = exfat.root().resolve("target");
      store = ChunkStore.open(staging, target);

      assertThat(race(false)).containsExactly(Files.readString(target.resolve("f")));
      assertThat(filesIn(target)).containsExactly("f");
    }
  }

  /**
   * The content of each upload that was told it has merged. All have looked for the target before
   * any writes it.
   */
  private List<String> race(boolean replacing) throws Exception {
    CyclicBarrier together = new CyclicBarrier(6);
    store =
        watchedStore(
            step -> {
              if (step == Step.COPYING) {
                assertThatCode(together::await).doesNotThrowAnyException();
              }
            });
    List<Callable<String>> senders = new ArrayList<>();
    for (String id : List.of("a", "b", "c", "d", "e", "f")) {
      put(replacing ? chunk(id, 1) : chunk(id, 1).withoutReplacing(), id);
      senders.add(
          () -> {
            try {
              return put(chunk(id, 2), id) == MERGED ? id + id : "not merged";
            } catch (ChunkRejectedException e) {
              assertThat(e.reason()).isEqualTo(Reason.TARGET_EXISTS);
              return null;
            }
          });
    }
    List<String> merged = new ArrayList<>();
    for (Future<String> sender : threads.invokeAll(senders)) {
      Optional.ofNullable(sender.get()).ifPresent(merged::add);
    }
    return merged;
  }

  @Test
  void aFileWithTheWrongChecksumNeverAppearsSaysWhyAndCanBeCancelled() throws IOException {
    Files.writeString(target.resolve("f"), "old");
    put(chunk("ann", 1), "a1");
    Chunk last = chunk("ann", 2).withFileSha256(Hashes.sha256("a1a2").toUpperCase(Locale.ROOT));

    String message = refused(last, "damaged", Reason.WRONG_FILE_CHECKSUM);

    assertThat(message)
        .contains("\"f\"", Hashes.sha256("a1a2"), "Cancel")
        .doesNotContain(folder.toString());
    assertThat(store.upload("ann").orElseThrow().refusal().orElseThrow()).hasMessage(message);
    refused(chunk("ann", 1), "a1", Reason.WRONG_FILE_CHECKSUM);
    assertThat(recover()).isEmpty();
    assertThat(target.resolve("f")).hasContent("old");
    assertThat(store.cancel("ann")).isTrue();
    put(last, "a2");
    assertThat(put(chunk("ann", 1), "a1")).isEqualTo(MERGED);
  }

  @Test
  void anExistingTargetIsRefusedAtOnceOrAtTheEndAndNothingIsLost() throws IOException {
    put(chunk("ann", 1).withoutReplacing(), "a1");
    put(chunk("eve", 1).withoutReplacing(), "e1");
    Files.writeString(target.resolve("f"), "a1a2");

    refused(chunk("bob", 1).withoutReplacing(), "b1", Reason.TARGET_EXISTS);
    refused(chunk("ann", 2), "a2", Reason.TARGET_EXISTS);
    refused(chunk("eve", 2), "e2", Reason.TARGET_EXISTS);

    Files.delete(target.resolve("f"));
    assertThat(put(chunk("ann", 2), "a2")).isEqualTo(MERGED);
    assertThat(store.upload("ann").orElseThrow().refusal()).isEmpty();
    assertThat(store.expire(Duration.ZERO)).containsExactly("f");
    assertThat(store.uploads()).isEmpty();
  }

  @Test
  void aMergeThatDiesAfterCreatingItsTargetIsNotRefusedForIt() throws IOException {
    store =
        watchedStore(
            step -> {
              if (step == Step.TARGET_WRITTEN) {
                throw new IllegalStateException("died");
              }
            });
    put(chunk("ann", 1).withoutReplacing(), "a1");
    assertThatThrownBy(() -> put(chunk("ann", 2), "a2")).hasMessage("died");

    store = ChunkStore.open(staging, target);

    assertThat(recover()).containsExactly("f");
    assertThat(target.resolve("f")).hasContent("a1a2");
  }

  @Test
  void uploadsAreListedWithTheirBytes() throws IOException {
    put(chunk("bob", 2), "12345");
    put(chunk("ann", 1), "123");
    put(chunk("ann", 2), "4567");
    put("plain", 1, 3, "1");

    assertThat(store.uploads())
        .extracting(Upload::id, Upload::name, Upload::bytesReceived, Upload::progress)
        .containsExactly(
            tuple("ann", "f", 7L, new Progress(2, List.of(), true)),
            tuple("bob", "f", 5L, new Progress(2, List.of(1), false)),
            tuple("plain", "plain", 1L, new Progress(3, List.of(2, 3), false)));
  }

  @Test
  void aChunkCanBeReadBack() {
    Chunk full =
        Chunk.of("f", 2, 3, 4)
            .withSha256("AB")
            .withUploadId("u")
            .withFileSha256("CD")
            .withoutReplacing();

    assertThat(List.of(full, Chunk.of("g", 1, 1)))
        .extracting(
            Chunk::name,
            Chunk::uploadId,
            Chunk::number,
            Chunk::total,
            Chunk::size,
            Chunk::sha256,
            Chunk::fileSha256,
            Chunk::replaces)
        .containsExactly(
            tuple("f", "u", 2, 3, OptionalLong.of(4), Optional.of("AB"), Optional.of("cd"), false),
            tuple("g", "g", 1, 1, OptionalLong.empty(), Optional.empty(), Optional.empty(), true));
  }

  @Test
  void aChunkOfUnknownSizeIsReadOnlyUpToTheLimits() throws IOException {
    store =
        ChunkStore.open(
            staging, target, ChunkLimits.defaults().withMaxChunkSize(4).withMaxFileSize(6));
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 1;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return length;
          }
        };

    assertThatThrownBy(() -> store.put(chunk("ann", 1), endless))
        .hasMessageContaining("limit of 4 bytes a chunk");
    put(chunk("ann", 1), "1234");
    refused(chunk("ann", 2), "567", Reason.OVER_LIMIT);
    assertThat(put(chunk("ann", 2), "")).isEqualTo(MERGED);
  }

  @Test
  void aFullDiskCanBeAskedAboutAndCleared() throws IOException {
    try (Mounts tiny = Mounts.tiny(folder)) {
      store = ChunkStore.open(tiny.root().resolve("staging"), target);
      put(chunk("ann", 1), "a1");
      put(chunk("bob", 1), "b1");
      fill(tiny.root().resolve("filler"));
      assertThatThrownBy(() -> put(chunk("eve", 1), "e1"))
          .hasMessageContaining("space")
          .isNotInstanceOf(ChunkRejectedException.class);

      assertThat(missing("ann")).containsExactly(2);
      assertThat(store.uploads()).hasSize(2);
      assertThat(store.cancel("ann")).isTrue();
      fill(tiny.root().resolve("filler"));
      assertThat(store.expire(Duration.ZERO)).containsExactly("f");
    }
  }

  private static void fill(Path file) {
    assertThatThrownBy(
            () -> {
              try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
                while (true) {
                  out.write(new byte[512]);
                }
              }
            })
        .hasMessageContaining("space");
  }
}
