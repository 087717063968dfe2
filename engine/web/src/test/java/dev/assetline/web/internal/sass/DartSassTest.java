package dev.assetline.web.internal.sass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.web.internal.tools.Executables;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DartSassTest {
  @TempDir Path dir;

  @Test
  void onAPlatformWithNoBundledCompilerTheErrorNamesTheParameter() {
    assertThatThrownBy(() -> DartSass.command(new Executables(List.of(dir), "FreeBSD", "ppc64")))
        .hasMessageContaining("<sassExecutable>");
  }

  @ParameterizedTest
  @CsvSource({"Mac OS X, aarch64", "Mac OS X, x86_64", "Windows 11, amd64", "Linux, aarch64"})
  void theSassOfOtherPlatformsUnpacks(String os, String arch) {
    assertThat(DartSass.command(new Executables(List.of(dir), os, arch)))
        .hasSize(2)
        .allMatch(file -> new File(file).length() > 1_000_000);
  }
}
