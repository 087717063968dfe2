package dev.assetline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Mode.class)
class StormsTest extends Scenario {
  @Parameter Mode mode;

  @Test
  void twentyThousandFilesAtOnceAreAllReportedAndLaterEditsToo() throws Exception {
    Probe probe = watch(mode.builder());
    for (int i = 0; i < 20_000; i++) {
      Files.createFile(at("f" + i));
      if (i == 10_000) {
        put("meanwhile/f", "1");
      }
    }
    assertTruthful(probe);
    append("meanwhile/f");
    append("f7");
    probe.expect("CHANGED meanwhile/f", "CHANGED f7");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void afterARandomStormTheSnapshotAndTheChangesEqualTheDisk(long seed) throws Exception {
    Random random = new Random(seed);
    Probe probe =
        watch(mode.builder().quietTime(Duration.ofMillis(1)).longestWait(Duration.ofMillis(5)));
    for (int i = 0; i < 3000; i++) {
      strike(random);
    }
    Map<Path, String> disk = assertTruthful(probe);
    List<String> expected = new ArrayList<>();
    for (Path path : disk.keySet()) {
      String name = root.relativize(path).toString();
      if (Files.isDirectory(path)) {
        put(name + "/later", "1");
        expected.add("ADDED " + name + "/later");
      } else {
        append(name);
        expected.add("CHANGED " + name);
      }
    }
    assertThat(expected).isNotEmpty();
    probe.expect(expected.toArray(String[]::new));
  }

  @Test
  void foldersThatVanishWhileATreeIsScannedDoNotHideTheirSiblings() throws Exception {
    for (int i = 0; i < 40; i++) {
      put("../tree/kept" + i + "/f", "1");
      Files.createDirectory(at("../tree/doomed" + i));
    }
    // The predicate runs between the listing of a folder and the look at each entry.
    Probe probe =
        watch(
            mode.builder(),
            WatchRoot.of(root)
                .excluding(
                    path -> {
                      if (path.getFileName().toString().startsWith("doomed")) {
                        path.toFile().delete();
                      }
                      return false;
                    }));
    move("../tree", "tree");
    assertThat(assertTruthful(probe)).hasSize(81);
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      append("tree/kept" + i + "/f");
      expected.add("CHANGED tree/kept" + i + "/f");
    }
    probe.expect(expected.toArray(String[]::new));
  }

  private void strike(Random random) {
    String name = randomName(random);
    String other = randomName(random);
    try {
      switch (random.nextInt(10)) {
        case 0 -> delete(name);
        case 1, 2, 3 -> move(name, other);
        case 4 -> append(name);
        default -> {
          Files.createDirectories(at(name).getParent());
          Files.writeString(at(name), "x".repeat(random.nextInt(9)));
        }
      }
    } catch (IOException ignored) {
      // Many random steps are impossible, such as a write to a folder.
    }
  }

  private static String randomName(Random random) {
    StringBuilder name = new StringBuilder("n" + random.nextInt(5));
    for (int depth = random.nextInt(3); depth > 0; depth--) {
      name.append("/n").append(random.nextInt(4));
    }
    return name.toString();
  }

  /** Holds the snapshot, and a replay of all changes, against the disk, which it returns. */
  private Map<Path, String> assertTruthful(Probe probe) throws IOException {
    probe.catchUp();
    Map<Path, String> disk = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path path : all.skip(1).toList()) {
        disk.put(
            path,
            Files.isDirectory(path)
                ? "folder"
                : Files.size(path) + " " + Files.getLastModifiedTime(path).toInstant());
      }
    }
    Map<Path, String> snapshot = new TreeMap<>();
    probe
        .watcher
        .snapshot()
        .forEach(
            (path, seen) -> {
              if (path.startsWith(root) && !path.equals(root)) {
                snapshot.put(
                    path,
                    seen.type() == Attributes.Type.FOLDER
                        ? "folder"
                        : seen.size() + " " + seen.lastModified());
              }
            });
    assertThat(snapshot).isEqualTo(disk);

    Map<Path, Long> replay = new TreeMap<>();
    for (Change change : probe.changes) {
      Long known =
          change.kind() == Change.Kind.REMOVED
              ? replay.remove(change.path())
              : replay.put(change.path(), change.attributes().size());
      assertThat(known == null).as("%s", change).isEqualTo(change.kind() == Change.Kind.ADDED);
    }
    Map<Path, Long> sizes = new TreeMap<>();
    for (Path path : disk.keySet()) {
      sizes.put(path, Files.isDirectory(path) ? 0 : Files.size(path));
    }
    assertThat(replay).isEqualTo(sizes);
    probe.changes.clear();
    return disk;
  }
}
