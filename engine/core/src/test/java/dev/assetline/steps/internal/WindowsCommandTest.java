package dev.assetline.steps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.Trees;
import dev.assetline.steps.ExternalCommand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WindowsCommandTest {
  @TempDir Path dir;

  @Test
  void aProgramIsFoundByPathAndPathextButNotAsAUnixScript() {
    Trees.write(dir, "first/npx", "");
    Path batch = Trees.write(dir, "second/npx.cmd", "");
    Map<String, String> environment =
        Map.of(
            "Path",
            dir.resolve("first") + ";;\"" + dir.resolve("second") + "\"",
            "PATHEXT",
            ".EXE;.CMD");
    for (String name : List.of("npx", "npx.cmd", dir.resolve("second/npx").toString())) {
      assertThat(WindowsCommand.find(new File(name), environment)).isEqualTo(batch.toFile());
    }
    assertThat(WindowsCommand.find(new File("lessc"), environment)).isNull();
  }

  @Test
  void noWordOfABatchFileStandsInTheShellsCommandLine() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("npx.CMD", "a&b %PATH%.less", "say \"x\"", "dir\\", "");
    WindowsCommand.wrapBatchFile(builder);
    String line = builder.command().get(builder.command().size() - 1);
    assertThat(line).matches("\"(%\\w+% ?){5}\"");
    assertThat(
            Pattern.compile("%(\\w+)%")
                .matcher(line)
                .results()
                .map(name -> builder.environment().get(name.group(1))))
        .containsExactly(
            "\"npx.CMD\"", "\"a&b %PATH%.less\"", "\"say \"\"x\"\"\"", "\"dir\\\\\"", "\"\"");
    assertThatThrownBy(() -> WindowsCommand.wrapBatchFile(new ProcessBuilder("a.bat", "x\ny")))
        .hasMessageContaining("line break");
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aBatchFileGetsAFileNameAsText() throws Exception {
    Trees.write(dir, "tool.cmd", "@echo %1");
    ExternalCommand command = ExternalCommand.of("./tool", "{path}");
    command.setDirectory(dir.toFile());
    Pipeline pipeline = Pipeline.builder().transform("command", command).build();
    pipeline.add(Asset.of("a&b %OS%", ""));
    assertThat(pipeline.run().orThrow().results().get("a&b %OS%").text().strip())
        .isEqualTo("\"a&b %OS%\"");
  }
}
