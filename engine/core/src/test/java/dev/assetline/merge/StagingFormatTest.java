package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.ALREADY_MERGED;
import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.assetline.internal.Hashes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/**
 * Every release must open versions 1 and 2. The folders spelled out here are never to be changed.
 */
class StagingFormatTest extends StoreFixture {
  private static final String FILE =
      "files/6b7bef3809ab21b4542543482220ea80cc5dd8f646569c18e08a78c04e0275e3/";
  private static final String ABOUT = "name docs/a.txt\ntotal 3\n";
  private static final String ONE =
      "000000000000000003 7692c3ad3540bb803c020b3aee66cd8887123234ea0c6e7143c0add73ff431ed\n";
  private static final String TWO =
      "000000000000000003 3fc4ccfe745870e2c0d99f71f30ff0656c8dedd41cc1d7d3d376b0dbe685e2f3\n";
  private static final String THREE =
      "000000000000000005 8b5b9db0c13db24256c829aa364aa90c6d2eba318b9232a4ab9313b954d3555f\n";
  private static final String INDEX_WITHOUT_TWO =
      "0000000001 000000000000000003 0000000003\n" + ONE + "\0".repeat(84) + THREE;
  private static final String FULL_INDEX =
      "0000000002 000000000000000008 0000000002\n" + ONE + TWO + THREE;

  @Test
  void anIncompleteFileOfVersionOneCanBeFinished() throws IOException {
    openVersionOne("index", INDEX_WITHOUT_TWO, "1.chunk", "one", "3.chunk", "three");
    assertThat(missing("docs/a.txt")).containsExactly(2);
    assertThat(put("docs/a.txt", 2, 3, "two")).isEqualTo(MERGED);
    assertThat(target.resolve("docs/a.txt")).hasContent("onetwothree");
  }

  @Test
  void aChunkThatVersionOneOnlyAnnouncedIsMissing() throws IOException {
    openVersionOne("index", FULL_INDEX, "1.chunk", "one", "3.chunk", "three");
    assertThat(recover()).isEmpty();
    assertThat(missing("docs/a.txt")).containsExactly(2);
  }

  @Test
  void aPublishedFileOfVersionOneIsReportedOnceAndNotWrittenAgain() throws IOException {
    openVersionOne("index", FULL_INDEX, "published", "", "3.chunk", "three");
    assertThat(recover()).containsExactly("docs/a.txt");
    assertThat(recover()).isEmpty();
    assertThat(target).isEmptyDirectory();
  }

  @Test
  void aMergedFileOfVersionOneStillKnowsItsChunks() throws IOException {
    openVersionOne("index", FULL_INDEX, "merged", "");
    assertThat(put("docs/a.txt", 2, 3, "two")).isEqualTo(ALREADY_MERGED);
    assertThatThrownBy(() -> put("docs/a.txt", 2, 3, "owt")).hasMessageContaining("differs");
  }

  @Test
  void aFolderThatTheFirstReleaseWroteFinishesBesideUploadsWithIds() throws IOException {
    Path old = folder.resolve("old");
    try (ZipInputStream zip =
        new ZipInputStream(StagingFormatTest.class.getResourceAsStream("staging-1.zip"))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        Files.createDirectories(old.resolve(entry.getName()).getParent());
        Files.copy(zip, old.resolve(entry.getName()));
      }
    }
    store = ChunkStore.open(old, target);
    store.put(
        Chunk.of("docs/a.txt", 2, 3).withUploadId("new"), new ByteArrayInputStream(new byte[1]));

    assertThat(store.uploads())
        .extracting(Upload::id, Upload::bytesReceived)
        .containsExactly(tuple("docs/a.txt", 8L), tuple("done.txt", 6L), tuple("new", 1L));
    assertThat(put("done.txt", 1, 2, "one")).isEqualTo(ALREADY_MERGED);
    assertThat(put("docs/a.txt", 2, 3, "two")).isEqualTo(MERGED);
    assertThat(target.resolve("docs/a.txt")).hasContent("onetwothree");
  }

  @Test
  void anUploadThatNeedsVersionTwoRaisesTheVersion() throws IOException {
    String sha256 = Hashes.sha256("x");
    store.put(
        Chunk.of("a.txt", 1, 2).withUploadId("u1").withFileSha256(sha256).withoutReplacing(),
        new ByteArrayInputStream(new byte[0]));

    assertThat(staging.resolve("format")).content().isEqualTo("assetline-chunks 2\n");
    assertThat(staged("u1", "about"))
        .content()
        .isEqualTo("name a.txt\ntotal 2\nid u1\nsha256 " + sha256 + "\nkeep-target\n");
    store = ChunkStore.open(staging, target);
    assertThat(
            store.put(
                Chunk.of("a.txt", 2, 2).withUploadId("u1"),
                new ByteArrayInputStream(new byte[] {'x'})))
        .isEqualTo(MERGED);
  }

  @Test
  void uploadsWithoutIdsStayInVersionOne() throws IOException {
    put("docs/a.txt", 1, 3, "one");
    put("docs/a.txt", 3, 3, "three");
    assertThat(staging.resolve("format")).content().isEqualTo("assetline-chunks 1\n");
    assertThat(staging.resolve(FILE + "about")).content().isEqualTo(ABOUT);
    assertThat(staging.resolve(FILE + "index")).content().isEqualTo(INDEX_WITHOUT_TWO);
    assertThat(staging.resolve(FILE + "3.chunk")).hasContent("three");
  }

  @Test
  void aNewerOrForeignFormatIsRefusedAndLeftAlone() throws IOException {
    Files.writeString(staging.resolve("format"), "assetline-chunks 3\nand more\n");
    assertThatThrownBy(() -> ChunkStore.open(staging, target))
        .hasMessageContainingAll(staging.toString(), "format 3", "up to 2", "Upgrade");
    Files.writeString(staging.resolve("format"), "A4");
    assertThatThrownBy(() -> ChunkStore.open(staging, target))
        .hasMessageContaining("not written by a chunk store");
    assertThat(staging.resolve("format")).hasContent("A4");
  }

  private void openVersionOne(String... namesAndTexts) throws IOException {
    Path old = folder.resolve("old");
    Files.createDirectories(old.resolve(FILE));
    Files.writeString(old.resolve("format"), "assetline-chunks 1\n");
    Files.writeString(old.resolve(FILE + "about"), ABOUT);
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(old.resolve(FILE + namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    store = ChunkStore.open(old, target);
  }
}
