package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Compilers are killed at random moments, and what comes next equals a clean build. */
class KilledCompilersIT extends CompilerFixture {
  private static final int ROUNDS = Integer.getInteger("rounds", 3);
  private static final Map<String, String> COMPILERS =
      Map.of("esbuild", "--service=", "Sass", "--embedded", "V8", "V8Host");

  private void write(int version) {
    files(
        """
        --- index.html
        <link rel=stylesheet href=a.scss><link rel=stylesheet href=b.less><script type=module src=main.ts></script>
        --- a.scss
        a { order: 1 + N }
        --- b.less
        b { order: (1 + N) }
        --- main.ts
        import App from "./App.vue"; console.log(App, N as number);
        --- App.vue
        <template><p>N</p></template><style lang=scss>p { order: 2 * N }</style>
        --- vendor/c.scss
        i { order: 3 + N }
        --- vendor/d.less
        u { order: (4 + N) }
        --- vendor/e.ts
        console.log(N as number);
        """
            .replace("N", "" + version));
  }

  /** Ours are the direct children; those of a Maven that another test runs are not. */
  private static int kill(String compiler) {
    List<ProcessHandle> found =
        ProcessHandle.current()
            .children()
            .filter(
                child -> child.info().commandLine().orElse("").contains(COMPILERS.get(compiler)))
            .toList();
    found.forEach(ProcessHandle::destroyForcibly);
    return found.size();
  }

  /** Kills a compiler a few times while a task runs, and returns how many processes that were. */
  private static int whileKilling(String compiler, Random random, Callable<?> task)
      throws Exception {
    int[] pauses = random.ints(1 + random.nextInt(4), 0, 40).toArray();
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Integer> killer =
        new FutureTask<>(
            () -> {
              int killed = 0;
              for (int i = 0; i < pauses.length && !done.get(); ) {
                Thread.sleep(pauses[i]);
                int now = kill(compiler);
                killed += now;
                i += now > 0 ? 1 : 0;
              }
              return killed;
            });
    new Thread(killer).start();
    try {
      task.call();
    } finally {
      done.set(true);
    }
    return killer.get();
  }

  private Map<String, String> clean(Goal goal) throws Exception {
    more = settings -> settings.codeVersion(null);
    Path output = Files.createTempDirectory(dir, "clean");
    try (SitePipeline site = site(goal, output)) {
      return texts(site.pipeline().run());
    }
  }

  private static Map<String, String> texts(Wave wave) {
    assertThat(wave.orThrow().warnings()).isEmpty();
    Map<String, String> texts = new TreeMap<>();
    wave.results().forEach((path, asset) -> texts.put(path, asset.text()));
    return texts;
  }

  private void share() {
    more = settings -> settings.cache(new SiteSettings.Cache(dir.resolve("cache"), 64 << 20));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java gets no command lines there")
  void inBuilds() throws Exception {
    Random random = new Random(1);
    write(0);
    clean(Goal.BUILD); // V8 may have to be fetched.
    int killed = 0;
    for (int round = 0; round < ROUNDS; round++) {
      write(round + 1);
      share();
      killed +=
          whileKilling(
              List.of("Sass", "esbuild", "V8").get(round % 3),
              random,
              () -> assertThat(run(Goal.BUILD).warnings().toString()).isEqualTo("[]"));
      Folders.delete(Path.of(output(Goal.BUILD) + "-work"));
      assertThat(texts(run(Goal.BUILD))).isEqualTo(clean(Goal.BUILD)).containsKey("vendor/c.css");
    }
    assertThat(killed).isGreaterThanOrEqualTo(ROUNDS);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java gets no command lines there")
  void inAWatch() throws Exception {
    Random random = new Random(2);
    write(0);
    share();
    try (SitePipeline site = site(Goal.WATCH, output(Goal.WATCH))) {
      site.pipeline().watch().orThrow();
      for (int round = 0; round < ROUNDS; round++) {
        int version = round + 1;
        whileKilling(
            List.of("V8", "Sass", "esbuild").get(round % 3),
            random,
            () -> {
              write(version);
              return assertThat(site.pipeline().run().warnings().toString()).isEqualTo("[]");
            });
        assertThat(texts(site.pipeline().run())).isEqualTo(clean(Goal.WATCH));
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs a shell script")
  void oneDeathIsMadeUpForAndASecondIsAnErrorEvenInVendoredCode() throws Exception {
    sources.write("vendor/a.ts", "console.log(1 as number)");
    Path lives = Files.createDirectories(dir.resolve("deaths"));
    Path script = dir.resolve("esbuild");
    Files.writeString(
        script,
        "#!/bin/sh\nfor f in '%s'/*; do rm \"$f\" 2>/dev/null && kill -9 $$; done\nexec '%s' \"$@\""
            .formatted(
                lives,
                Esbuild.bundled(Executables.forThisMachine(dir), coordinates -> dir).get(0)));
    assertThat(script.toFile().setExecutable(true)).isTrue();
    more = settings -> settings.executable("esbuild", script);

    Files.createFile(lives.resolve("1"));
    Files.createFile(lives.resolve("2"));
    assertThat(errors()).contains("vendor/a.ts: esbuild ended with status 137");

    Files.createFile(lives.resolve("3"));
    assertThat(built("vendor/a.js")).contains("console.log(1)");
    assertThat(lives).isEmptyDirectory();
  }

  @Test
  void damageToWhatV8KeepsOnlyCostsTime() throws Exception {
    Path cache = dir.resolve("cache");
    V8 v8 =
        new V8(
            new Executables(
                List.of(cache), System.getProperty("os.name"), System.getProperty("os.arch")),
            this::fetch,
            Duration.ofMinutes(2));
    Path library = Files.writeString(dir.resolve("library.js"), "exports.word = () => 'first';");
    assertThat(wordOf(library, v8)).isEqualTo("first");
    List<Path> kept =
        Project.list(cache).stream()
            .filter(path -> path.contains("/bytecode-"))
            .map(cache::resolve)
            .toList();
    assertThat(kept).hasSize(1);
    assertThat(wordOf(library, v8)).isEqualTo("first");

    for (Path file : kept) {
      String bytes = Files.readString(file, ISO_8859_1);
      Files.delete(file);
      Files.writeString(
          file, bytes.replace("first", "wrong").substring(0, bytes.length() - 9), ISO_8859_1);
    }
    assertThat(wordOf(library, v8)).isEqualTo("first");
    // V8 itself tells sources apart only by their length.
    Files.writeString(library, "exports.word = () => 'other';");
    assertThat(wordOf(library, v8)).isEqualTo("other");
  }

  private static String wordOf(Path library, V8 v8) throws InterruptedException {
    try (JsCompiler compiler =
        new JsCompiler(
            "test", v8, () -> "async function run() { return { word: exports.word() }; }")) {
      return compiler
          .run(new JsCompiler.Code(library, false), new JsonObject(), words -> null)
          .get("word")
          .getAsString();
    }
  }
}
