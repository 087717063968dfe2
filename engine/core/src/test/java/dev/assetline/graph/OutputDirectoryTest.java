package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.internal.ChildJvm;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Trees;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputDirectoryTest {
  @TempDir Path dir;

  private Pipeline pipeline(String... pathsAndTexts) {
    Pipeline pipeline =
        Pipeline.builder()
            .transform("check", "bad", (asset, context) -> context.read("nothing"))
            .output(Output.to(out()).writeLast(asset -> asset.path().equals("0-list")))
            .build();
    for (int i = 0; i < pathsAndTexts.length; i += 2) {
      pipeline.add(Asset.of(pathsAndTexts[i], pathsAndTexts[i + 1]));
    }
    return pipeline;
  }

  private Path out() {
    return dir.resolve("out");
  }

  @Test
  void filesComeBeforeThePagesAndListsThatNameThem() throws Exception {
    Wave wave = pipeline("0-list", "", "a.html", "", "b.css", "", "c.png", "").run();
    assertThat(wave.written())
        .extracting(file -> "" + file.getFileName())
        .containsExactly("c.png", "b.css", "a.html", "0-list");
  }

  @Test
  void onlyOurOwnFilesAreDeletedAndEqualOnesAreNotTouched() throws Exception {
    pipeline("same", "1", "deep/old", "1", "taken", "1").run();
    Trees.write(out(), "theirs", "2");
    Trees.write(out(), "taken", "now theirs");
    String stamp = Trees.stamps(out()).get("same");
    pipeline("same", "1").run().orThrow();
    assertThat(Trees.stamps(out()))
        .containsOnlyKeys("same", "theirs", "taken")
        .containsEntry("same", stamp);
    assertThat(out().resolve("deep")).doesNotExist();
  }

  @Test
  void aFailedWaveChangesNothing() throws Exception {
    pipeline("a", "1", "b", "1").run();
    Map<String, String> before = Trees.stamps(out());
    assertThat(pipeline("a", "2", "bad", "").run().succeeded()).isFalse();
    assertThat(pipeline("a", "2", "c", "", "c/d", "").run().errors())
        .singleElement()
        .asString()
        .contains("where a folder must go");
    assertThat(Trees.stamps(out())).isEqualTo(before);
  }

  @Test
  void aDeletedOrAlteredFileComesBackEvenWithItsSizeAndTimeKept() throws Exception {
    pipeline("a", "1", "b", "1").run();
    Files.delete(out().resolve("a"));
    FileTime time = Files.getLastModifiedTime(out().resolve("b"));
    await().until(() -> FileStamp.of(out().resolve("b")).isSettled());
    Files.setLastModifiedTime(Trees.write(out(), "b", "2"), time);
    pipeline("a", "1", "b", "1").run();
    assertThat(Trees.read(out())).isEqualTo(Map.of("a", "1", "b", "1"));
  }

  @Test
  void aFileCanBecomeAFolderAndAFolderAFile() throws Exception {
    pipeline("a", "1", "b/c/d", "1").run();
    pipeline("a/x", "2", "b", "2").run().orThrow();
    assertThat(Trees.read(out())).isEqualTo(Map.of("a/x", "2", "b", "2"));
  }

  @Test
  void anOutputThatOverlapsAnInputIsRefused() {
    Pipeline.Builder inside = Pipeline.builder().input(Input.of(dir)).output(Output.to(out()));
    assertThatThrownBy(inside::build).hasMessageContaining("is inside the sources");
    Pipeline.Builder around = Pipeline.builder().input(Input.of(out())).output(Output.to(dir));
    assertThatThrownBy(around::build).hasMessageContaining("contains the sources");
  }

  @Test
  void aWriterWaitsForAnotherProcessSaysSoAndRepairsWhatItsKillLeft() throws Exception {
    try (ChildJvm writer = ChildJvm.start(EndlessWriter.class, out())) {
      for (int i = 0; i < 3; i++) {
        assertThat(writer.receive()).isEqualTo("writing");
      }
      BlockingQueue<String> notices = new LinkedBlockingQueue<>();
      Listener listener =
          new Listener() {
            @Override
            public void notice(String message) {
              notices.add(message);
            }
          };
      assertThat(writer.receive()).isEqualTo("stuck");
      FutureTask<Wave> ours = new FutureTask<>(pipeline("only", "1").listen(listener)::run);
      new Thread(ours).start();
      assertThat(notices.poll(30, TimeUnit.SECONDS))
          .startsWith("Waiting for process " + writer.pid());
      writer.kill();
      ours.get(30, TimeUnit.SECONDS).orThrow();
    }
    assertThat(Trees.read(dir)).containsOnlyKeys("out/only", ".out.assetline/ledger");
  }

  /** Writes twice, and then hangs in the middle of a third write. */
  static final class EndlessWriter {
    public static void main(String[] args) throws Exception {
      Pipeline pipeline = Pipeline.builder().output(Output.to(Path.of(args[0]))).build();
      for (int round = 0; round < 3; round++) {
        pipeline.add(Asset.of("a" + round, "x"));
        if (round == 2) {
          AtomicInteger opened = new AtomicInteger();
          pipeline.add(
              Asset.of(
                  "z",
                  () ->
                      opened.getAndIncrement() == 0
                          ? new ByteArrayInputStream(new byte[2 << 20])
                          : hang()));
        }
        System.out.println("writing");
        pipeline.run();
      }
    }

    private static InputStream hang() {
      System.out.println("stuck");
      return System.in;
    }
  }

  @Test
  void filesThatAKilledWriterHadRenamedButNotConfirmedAreStillOurs() throws Exception {
    pipeline("a", "1").run();
    Trees.write(out(), "half", "2");
    String intent =
        Hashes.sha256("2") + " - ../out/half\n" + Hashes.sha256("3") + " - ../out/a\ncut sho";
    Files.writeString(dir.resolve(".out.assetline/ledger"), intent, StandardOpenOption.APPEND);
    pipeline("b", "1").run().orThrow();
    assertThat(Trees.read(out())).containsOnlyKeys("b");
  }
}
