package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.graph.Input;
import dev.assetline.graph.Output;
import dev.assetline.graph.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(Lanes.WAITING)
class ManyFilesIT {
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no ulimit")
  void aHundredThousandFilesPassThroughInLittleMemoryAndFewDescriptors(@TempDir Path dir) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                "ulimit -n 256 && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m"));
    command.addAll(Running.QUICK_START);
    Collections.addAll(
        command, "-cp", System.getProperty("java.class.path"), Program.class.getName());
    assertThat(new Running(command, dir, Map.of()).finish(0))
        .isEqualTo("100000 written, then 1 job\n");
    assertThat(dir.resolve("out/999/99999")).hasContent("FILE 99999");
  }

  static final class Program {
    public static void main(String[] args) throws Exception {
      Project dir = new Project(Path.of("").toAbsolutePath());
      for (int i = 0; i < 100_000; i++) {
        dir.write("in/" + i / 100 + "/" + i, "file " + i);
      }
      Pipeline pipeline =
          Pipeline.builder()
              .input(Input.of(dir.dir.resolve("in")))
              .transform(
                  "upper",
                  (asset, context) -> asset.withText(asset.text().toUpperCase(Locale.ROOT)))
              .output(Output.to(dir.dir.resolve("out")))
              .build();
      int written = pipeline.run().orThrow().written().size();
      dir.write("in/0/0", "edited");
      System.out.println(written + " written, then " + pipeline.run().jobs().size() + " job");
    }
  }
}
