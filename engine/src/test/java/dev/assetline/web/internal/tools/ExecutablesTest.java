package dev.assetline.web.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.internal.Trees;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutablesTest {
  @TempDir Path dir;

  @Test
  void onAPlatformWithNoBundledCompilerTheErrorNamesTheParameter() {
    Executables none = new Executables(List.of(dir), "FreeBSD", "ppc64");
    assertThatThrownBy(none::esbuild).hasMessageContaining("<esbuildExecutable>");
    assertThatThrownBy(none::sass).hasMessageContaining("<sassExecutable>");
  }

  @Test
  void aCacheThatCannotBeWrittenGivesWayToTheNext() {
    Path blocked = Trees.write(dir, "file", "").resolve("cache");
    Executables executables =
        new Executables(
            List.of(blocked, dir.resolve("next")),
            System.getProperty("os.name"),
            System.getProperty("os.arch"));
    assertThat(Path.of(executables.esbuild().get(0)))
        .startsWith(dir.resolve("next"))
        .isExecutable();
  }

  @ParameterizedTest
  @CsvSource({"Mac OS X, aarch64", "Mac OS X, x86_64", "Windows 11, amd64", "Linux, aarch64"})
  void theSassOfOtherPlatformsUnpacks(String os, String arch) {
    assertThat(new Executables(List.of(dir), os, arch).sass())
        .hasSize(2)
        .allMatch(file -> new File(file).length() > 1_000_000);
  }
}
