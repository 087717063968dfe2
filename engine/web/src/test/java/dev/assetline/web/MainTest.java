package dev.assetline.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path dir;
  private String out;
  private String errors;

  private int run(String... words) throws InterruptedException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    List<String> all = new ArrayList<>(List.of(words));
    Collections.addAll(all, "--project", dir.toString(), "--cache=false");
    int status =
        Main.run(
            all, new PrintStream(printed, true, UTF_8), new PrintStream(complaints, true, UTF_8));
    out = printed.toString(UTF_8);
    errors = complaints.toString(UTF_8);
    return status;
  }

  @Test
  void theOptionsAreThePomsParameters() throws Exception {
    Trees.write(dir, "web/app.js", "alert(WORD)");
    Trees.write(dir, "more/b.txt", "b");
    assertThat(
            run(
                "--integrity",
                "build",
                "--sourceDirectory",
                "web",
                "--outputDirectory=out",
                "--fingerprint=false",
                "--define=WORD=\"a=b\"",
                "--input=more=sub"))
        .isZero();
    assertThat(Trees.read(dir.resolve("out")))
        .containsKey("sub/b.txt")
        .extractingByKey("app.js")
        .asString()
        .contains("a=b");
    assertThat(out).contains("Wrote 3");
    assertThat(errors).isEmpty();
  }

  @Test
  void errorsInTheSiteAreStatus1() throws Exception {
    Trees.write(dir, "src/main/assets/app.ts", "let let");
    assertThat(run("build")).isEqualTo(1);
    assertThat(errors).contains("app.ts:1:", "The assets have 1 error").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bild | and not \"bild\"",
        "--minify | Give one of the commands",
        "build --source-directory=a | Did you mean sourceDirectory?",
        "build --target | --target needs a value",
        "build --minify=perhaps | <minify> is \"perhaps\"",
        "build --sourceDirectory=gone | gone does not exist",
        "build --libraries=gone.jar | <libraries> is \"gone.jar\""
      })
  void misuseIsStatus2(String words, String message) throws Exception {
    Trees.write(dir, "src/main/assets/a.txt", "a");
    assertThat(run(words.split(" ", -1))).isEqualTo(2);
    assertThat(errors).contains(message, "--help");
    assertThat(dir.resolve("target")).doesNotExist();
  }

  @Test
  void theHelpAndTheManualHaveEachParameter() throws Exception {
    assertThat(run("--help")).isZero();
    String manual =
        Files.readString(Path.of("../../docs/parameters.md"))
            + Files.readString(Path.of("../../docs/without-maven.md"));
    assertThat(Settings.names())
        .isNotEmpty()
        .allMatch(name -> out.contains("--" + name + "=") && manual.contains("`" + name + "`"));
  }
}
