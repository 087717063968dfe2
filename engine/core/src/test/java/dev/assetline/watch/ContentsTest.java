package dev.assetline.watch;

import static dev.assetline.watch.Probe.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ContentsTest extends Scenario {

  private final Contents contents = new Contents(100);

  /** A leaf with the file's present stamp but older content: an edit within one clock tick. */
  private Node.Leaf leafOfHiddenEdit() throws IOException {
    Path file = put("a", "1");
    long checksum = contents.checksum(file, FileStamp.ofEntry(file));
    Node.Leaf leaf = new Node.Leaf(FileStamp.ofEntry(put("a", "2")));
    leaf.checksum = checksum;
    return leaf;
  }

  @Test
  void aDistrustedStampIsCheckedByContent() throws Exception {
    Node.Leaf leaf = leafOfHiddenEdit();
    assertThat(contents.differsUnderSameStamp(at("a"), leaf, false)).isFalse();
    leaf.distrusted = true;
    assertThat(contents.differsUnderSameStamp(at("a"), leaf, false)).isTrue();
  }

  @Test
  void anEventOutranksATrustedStamp() throws Exception {
    assertThat(contents.differsUnderSameStamp(at("a"), leafOfHiddenEdit(), true)).isTrue();
  }

  @Test
  void aDistrustedFileWithNoChecksumCountsAsChangedOnceItsStampHasAged() throws Exception {
    Node.Leaf leaf = new Node.Leaf(FileStamp.ofEntry(put("a", "1")));
    leaf.distrusted = true;
    await().until(() -> leaf.stamp().freshFor() == 0);
    assertThat(contents.differsUnderSameStamp(at("a"), leaf, false)).isTrue();
  }

  @Test
  void aFileEditedBeforeItIsFirstReadKeepsNoChecksum() throws Exception {
    Node.Leaf leaf = new Node.Leaf(FileStamp.ofEntry(put("a", "1")));
    Problems problems = new Problems();
    Backend backend = new Backend(true, Events::open, new Hints(), problems);
    Pending pending = new Pending(new Settings(0, 0, 0, 1, 100, false), contents);
    contents.readLater(new Tree(WatchRoot.of(at("a")), backend, contents, pending, problems), leaf);
    put("a", "2");
    await()
        .until(
            () -> {
              contents.readSome();
              return !contents.hasBacklog();
            });
    assertThat(leaf.checksum).isEqualTo(Contents.UNKNOWN);
  }
}
