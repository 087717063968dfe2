package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;
  @TempDir Path temp;

  @Test
  void createsTheFoldersAndLeavesNoTemporaryFile() throws IOException {
    byte[] bytes = new byte[700_001];
    new Random(1).nextBytes(bytes);
    WholeFile.write(folder.resolve("a/b/c.bin"), temp.resolve("new"), true, bytes);

    assertThat(folder.resolve("a/b/c.bin")).hasBinaryContent(bytes);
    assertThat(temp.resolve("new")).isEmptyDirectory();
  }

  @Test
  void theOldContentStaysUntilTheNewIsComplete() throws IOException {
    Path target = Files.writeString(folder.resolve("a.txt"), "old");
    WholeFile.write(
        target,
        temp,
        false,
        out -> {
          out.write(UTF_8.encode("new"));
          assertThat(target).hasContent("old");
          assertThat(temp)
              .isDirectoryContaining(file -> WholeFile.isTemporary(file.getFileName().toString()));
        });
    assertThat(target).hasContent("new");
    assertThat(WholeFile.isTemporary("notes.tmp")).isFalse();
  }

  @Test
  void aFailureChangesNothing() throws IOException {
    Path target = Files.writeString(folder.resolve("a.txt"), "old");
    WholeFile.Body failing =
        out -> {
          out.write(UTF_8.encode("half"));
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> WholeFile.write(target, temp, false, failing)).hasMessage("disk full");
    assertThat(target).hasContent("old");
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theFileHasThePermissionsOfAnyNewFile() throws IOException {
    WholeFile.write(folder.resolve("whole"), temp, false, new byte[0]);
    assertThat(Files.getPosixFilePermissions(folder.resolve("whole")))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
  }

  @Test
  void theTemporaryFolderMayBeOnAnotherFileSystem() throws IOException {
    Path memory = Path.of("/dev/shm");
    assumeTrue(
        Files.isWritable(memory) && !Files.getFileStore(memory).equals(Files.getFileStore(folder)));
    Path elsewhere = Files.createTempDirectory(memory, "whole-file");
    try {
      WholeFile.write(folder.resolve("a.txt"), elsewhere, true, "far".getBytes(UTF_8));
      assertThat(folder.resolve("a.txt")).hasContent("far");
      assertThat(folder.toFile().list()).containsExactly("a.txt");
      assertThat(elsewhere).isEmptyDirectory();
    } finally {
      Files.delete(elsewhere);
    }
  }
}
