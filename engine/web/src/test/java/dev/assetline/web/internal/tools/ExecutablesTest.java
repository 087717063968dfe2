package dev.assetline.web.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.internal.Trees;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExecutablesTest {
  @TempDir Path dir;

  @Test
  void onAPlatformWithNoBundledCompilerTheErrorNamesTheParameter() {
    Executables none = new Executables(List.of(dir), "FreeBSD", "ppc64");
    assertThatThrownBy(() -> Esbuild.bundled(none, coordinates -> dir))
        .hasMessageContaining("<esbuildExecutable>");
  }

  @Test
  void aCacheThatCannotBeWrittenGivesWayToTheNext() {
    Path blocked = Trees.write(dir, "file", "").resolve("cache");
    Executables executables =
        new Executables(
            List.of(blocked, dir.resolve("next")),
            System.getProperty("os.name"),
            System.getProperty("os.arch"));
    assertThat(Path.of(Esbuild.bundled(executables, coordinates -> dir).get(0)))
        .startsWith(dir.resolve("next"))
        .isExecutable();
  }

  @Test
  void windowsOnArmRunsTheCompilersForX64() {
    assertThat(new Executables(List.of(dir), "Windows 11", "aarch64").arch()).isEqualTo("x64");
    assertThat(new Executables(List.of(dir), "Mac OS X", "aarch64").arch()).isEqualTo("arm64");
  }
}
