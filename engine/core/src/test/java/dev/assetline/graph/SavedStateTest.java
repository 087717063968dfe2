package dev.assetline.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedStateTest {
  @TempDir Path dir;

  private Wave run(String key) throws InterruptedException {
    Transform grow =
        (asset, context) -> {
          context.report(Diagnostic.warning("mind this").at(asset.text(), 0));
          String extra = Files.readString(context.dependOn(dir.resolve("settings")));
          return asset.withText(asset.text().repeat(5000) + extra);
        };
    return Pipeline.builder()
        .input(Input.of(dir.resolve("in")))
        .transform("grow", grow)
        .output(Output.to(dir.resolve("out")))
        .cache(dir.resolve("cache"), key)
        .build()
        .run()
        .orThrow();
  }

  private String output() {
    String text = Trees.read(dir.resolve("out")).get("a");
    return text.substring(text.length() - 2);
  }

  @BeforeEach
  void buildOnce() throws Exception {
    Trees.write(dir, "settings", "s");
    Path file = Trees.write(dir, "in/a", "1");
    await().pollInterval(Duration.ofMillis(10)).until(() -> FileStamp.of(file).isSettled());
    run("v1");
  }

  @Test
  void withNoChangeNothingRunsNothingIsWrittenAndWarningsAreRepeated() throws Exception {
    Map<String, String> before = Trees.stamps(dir);
    Wave wave = run("v1");
    assertThat(wave.jobs()).isEmpty();
    assertThat(wave.warnings()).singleElement().asString().contains("in/a:1:1: mind this");
    assertThat(Trees.stamps(dir)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -3600})
  void anEditThatKeepsTheSizeAndKeepsOrLowersTheTimeIsSeen(int seconds) throws Exception {
    for (String text : List.of("2", "3", "4")) {
      Instant time = Files.getLastModifiedTime(dir.resolve("in/a")).toInstant();
      Files.setLastModifiedTime(
          Trees.write(dir, "in/a", text), FileTime.from(time.plusSeconds(seconds)));
      run("v1");
      assertThat(output()).isEqualTo(text + "s");
    }
  }

  @Test
  void aFileOutsideTheInputsCounts() throws Exception {
    Trees.write(dir, "settings", "t");
    assertThat(run("v1").jobs())
        .extracting(Job::reason)
        .containsExactly(Job.Reason.DEPENDENCY_CHANGED);
    assertThat(output()).isEqualTo("1t");
  }

  @Test
  void anotherKeyMeansAFullBuild() throws Exception {
    assertThat(run("v2").jobs())
        .extracting(Job::explanation)
        .containsExactly("a version or a setting changed");
  }

  @Test
  void aLostOutputComesBackWithoutAJob() throws Exception {
    Folders.delete(dir.resolve("out"));
    assertThat(run("v1").jobs()).isEmpty();
    assertThat(output()).isEqualTo("1s");
  }

  @ParameterizedTest
  @CsvSource({
    "state, cut",
    "state, flip",
    "state, delete",
    "content, cut",
    "content, flip",
    "content, delete"
  })
  void damagedStateMeansAFullBuildAndNeverAWrongOne(String part, String damage) throws Exception {
    Map<String, String> right = Trees.read(dir.resolve("out"));
    Folders.delete(dir.resolve("out"));
    Path cache = dir.resolve("cache");
    Path file =
        cache.resolve(
            Trees.read(cache).keySet().stream()
                .filter(path -> path.startsWith(part))
                .findFirst()
                .orElseThrow());
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, damage.equals("cut") ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
    if (damage.equals("delete")) {
      Files.delete(file);
    }
    assertThat(run("v1").jobs()).hasSize(1);
    assertThat(Trees.read(dir.resolve("out"))).isEqualTo(right);
    assertThat(run("v1").jobs()).isEmpty();
  }
}
