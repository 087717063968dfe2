package dev.assetline.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs the tools of Unix")
class ExternalCommandTest {
  @TempDir Path dir;

  private static Pipeline piping(ExternalCommand command, String... paths) {
    Pipeline pipeline = Pipeline.builder().threads(4).transform("command", command).build();
    for (String path : paths) {
      pipeline.add(Asset.of(path, "text".repeat(100_000)));
    }
    return pipeline;
  }

  @Test
  void matchingFilesArePipedThroughAndRenamed() throws Exception {
    ExternalCommand command = ExternalCommand.of("tr", "a-z", "A-Z");
    command.setIncludes(List.of("*.low"));
    command.setExtension("up");
    Map<String, Asset> results = piping(command, "a.low", "b.txt").run().orThrow().results();
    assertThat(results.get("a.up").text()).isEqualTo("TEXT".repeat(100_000));
    assertThat(results.get("b.txt").text()).startsWith("text");
  }

  @Test
  void aFileNameStaysText() throws Exception {
    String name = "-n $(echo x); *";
    Wave wave = piping(ExternalCommand.of("echo", "{path}"), name).run().orThrow();
    assertThat(wave.results().get(name).text()).isEqualTo("./" + name + "\n");
  }

  @Test
  void aFailureCarriesItsStandardError() throws Exception {
    assertThat(
            piping(ExternalCommand.of("sh", "-c", "echo no luck >&2; exit 3"), "a").run().errors())
        .singleElement()
        .asString()
        .contains("a: sh ended with status 3", "no luck");
    assertThat(piping(ExternalCommand.of("no-such-program"), "a").run().errors())
        .singleElement()
        .asString()
        .contains("cannot start", "Install it");
  }

  @Test
  void aProgramThatHangsIsEndedWithItsChildren() throws Exception {
    ExternalCommand command = ExternalCommand.of("sh", "-c", "sleep 600 & echo $! > pid; wait");
    command.setDirectory(dir.toFile());
    command.setTimeout(2);
    assertThat(piping(command, "a").run().errors())
        .singleElement()
        .asString()
        .contains("took over 2 s", "<timeout>");
    long child = Long.parseLong(Files.readString(dir.resolve("pid")).strip());
    await()
        .until(
            () -> ProcessHandle.of(child).flatMap(process -> process.info().command()).isEmpty());
  }

  @Test
  void noMoreRunAtOnceThanAllowed() throws Exception {
    ExternalCommand command =
        ExternalCommand.of("sh", "-c", "mkdir busy && sleep 0.05 && rmdir busy");
    command.setDirectory(dir.toFile());
    command.setParallelism(1);
    assertThat(piping(command, "a", "b", "c", "d").run().errors()).isEmpty();
  }

  @Test
  void itRunsAgainWhenItsScriptOrWhatThatReadsChanges() throws Exception {
    Trees.write(dir, "tool", "#!/bin/sh\ncat data/x\n").toFile().setExecutable(true);
    Trees.write(dir, "data/x", "1");
    ExternalCommand command = ExternalCommand.of("./tool");
    command.setDirectory(dir.toFile());
    command.setDependsOn(List.of(dir.resolve("data").toFile()));
    Pipeline pipeline = piping(command, "a");
    pipeline.run().orThrow();
    Trees.write(dir, "data/x", "2");
    assertThat(pipeline.run().results().get("a").text()).isEqualTo("2");
    Trees.write(dir, "tool", "#!/bin/sh\nprintf 3\n");
    assertThat(pipeline.run().results().get("a").text()).isEqualTo("3");
  }
}
