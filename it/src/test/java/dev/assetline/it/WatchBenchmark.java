package dev.assetline.it;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The time from a save until the browser shows it, by the browser's own clock. */
final class WatchBenchmark {
  private static final int ROUNDS = Race.ROUNDS;

  /** Lets the last save's work end, so that it does not slow the next one. */
  private static final long PAUSE_MILLIS = 400;

  private final Project project;
  private final Browser browser;
  private int version;

  private WatchBenchmark(Project project, Browser browser, String url) {
    this.project = project;
    this.browser = browser.open(url).shows("typeof marker", "number");
    this.version = (int) (System.currentTimeMillis() % 1_000_000);
  }

  private static Project accepting(Project project) {
    BenchmarkSite.append(project, "import \"./features/accepting\";\n");
    return project.write(BenchmarkSite.ACCEPTING, BenchmarkSite.accepting(0));
  }

  /** {@code both} gets ours and Vite's. */
  private interface Comparison {
    void run(WatchBenchmark us, WatchBenchmark them) throws Exception;
  }

  private static void besideVite(
      Project ours, String profiles, Project peers, String config, Comparison comparison)
      throws Exception {
    List<String> command = List.of("node", "node_modules/vite/bin/vite.js", "--config", config);
    try (Running watch = ours.watch(profiles);
        Running vite = new Running(command, peers.dir, Map.of("NO_COLOR", "1"));
        Browser first = new Browser();
        Browser second = new Browser()) {
      WatchBenchmark us = new WatchBenchmark(ours, first, watch.url());
      WatchBenchmark them = new WatchBenchmark(peers, second, vite.awaitLog("Local: +(\\S+)"));
      comparison.run(us, them);
    }
  }

  static void saves(Project ours, Project peers) throws Exception {
    besideVite(
        accepting(ours),
        "-Passetline",
        accepting(peers),
        "vite.config.js",
        (us, them) -> {
          compare("save of a script, with a reload", us::script, them::script);
          compare("save of a script that accepts its update", us::accepted, them::accepted);
          compare(
              "save of a small stylesheet",
              () -> us.style(BenchmarkSite.THEME, "theme"),
              () -> them.style(BenchmarkSite.THEME, "theme"));
          compare(
              "save of a partial compiled with Bootstrap",
              () -> us.style(BenchmarkSite.PARTIAL, "live"),
              () -> them.style(BenchmarkSite.PARTIAL, "live"));
        });
  }

  static void react(Project ours, Project peers) throws Exception {
    for (Project project : List.of(ours, peers)) {
      project.write(BenchmarkSite.COMPONENT, BenchmarkSite.component(0));
      BenchmarkSite.append(
          project,
          """
        import { createElement } from "react";
        import { createRoot } from "react-dom/client";
        import { Counter } from "./features/Counter";
        createRoot(document.body.appendChild(document.createElement("div"))).render(createElement(Counter));
        """);
    }
    besideVite(
        ours,
        "-Passetline,react",
        peers,
        "vite.react.config.js",
        (us, them) -> compare("save of a React component", us::component, them::component));
  }

  static void scale(Project one, Project ten) throws Exception {
    try (Running small = accepting(one).watch("-Passetline");
        Running large = accepting(ten).watch("-Passetline");
        Browser first = new Browser();
        Browser second = new Browser()) {
      WatchBenchmark few = new WatchBenchmark(one, first, small.url());
      WatchBenchmark many = new WatchBenchmark(ten, second, large.url());
      Race race = new Race().add("one", few::accepted).add("ten", many::accepted).run(ROUNDS);
      Race.print(
          "accepted save of a script at scale 10",
          race.median("ten"),
          "scale 1",
          race.median("one"));
    }
  }

  private double accepted() throws InterruptedException {
    return save(BenchmarkSite.ACCEPTING, BenchmarkSite.accepting(++version), "accepted");
  }

  private double component() throws InterruptedException {
    return save(BenchmarkSite.COMPONENT, BenchmarkSite.component(++version), "rendered");
  }

  private static void compare(String work, Callable<Double> ours, Callable<Double> vite)
      throws Exception {
    Race race = new Race().add("ours", ours).add("vite", vite).run(ROUNDS);
    Race.print(work, race.median("ours"), "Vite dev", race.median("vite"));
  }

  private double script() throws InterruptedException {
    return save(BenchmarkSite.MARKER, BenchmarkSite.marker(++version), "marker");
  }

  private double style(String file, String id) throws InterruptedException {
    browser.evaluate(
        """
        window.timer = setInterval(() => {
          if (getComputedStyle(document.getElementById('%s')).zIndex == %d) {
            Object.assign(window, { styled: %2$d, shownAt: Date.now() });
            clearInterval(timer);
          }
        }, 2)
        """
            .formatted(id, ++version));
    return save(file, BenchmarkSite.rule(id, version), "styled");
  }

  private double save(String file, String text, String variable) throws InterruptedException {
    return timeSave(() -> project.write(file, text), browser, variable, version);
  }

  /** The time from a save until the page has set a variable to the version, and noted "shownAt". */
  static double timeSave(Runnable save, Browser browser, String variable, int version)
      throws InterruptedException {
    Thread.sleep(PAUSE_MILLIS);
    long saved = System.currentTimeMillis();
    save.run();
    // Asking the browser takes processor time from the work that is measured.
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(700))
        .atMost(Running.PATIENCE)
        .ignoreExceptions()
        .until(() -> browser.evaluate(variable).equals("" + version));
    return Long.parseLong(browser.evaluate("shownAt")) - (double) saved;
  }

  /** What a watch holds after thousands of edits, and what it costs when idle. Linux only. */
  static void soak(Project project) throws Exception {
    try (Running watch = accepting(project).watch("-Passetline");
        Browser browser = new Browser()) {
      browser.open(watch.url());
      for (int edit = 1; edit <= 2000; edit++) {
        if (edit % 100 == 50) {
          project.write(BenchmarkSite.MARKER, BenchmarkSite.marker(-edit));
        } else if (edit % 2 == 0) {
          project.write(BenchmarkSite.ACCEPTING, BenchmarkSite.accepting(-edit));
        } else {
          project.write(BenchmarkSite.THEME, BenchmarkSite.rule("theme", -edit));
        }
        watch.awaitLog("changed: rebuilt");
        if (edit == 100 || edit % 500 == 0) {
          System.out.println("after " + edit + " edits: " + usage(watch.process.toHandle()));
        }
      }
      Thread.sleep(25_000); // Until the last audit is over.
      Duration before = processorTime(watch.process.toHandle());
      Thread.sleep(30_000);
      double percent = processorTime(watch.process.toHandle()).minus(before).toMillis() / 300.0;
      System.out.printf(Locale.ROOT, "idle, with its compilers: %.2f%% of a core%n", percent);
    }
  }

  private static String usage(ProcessHandle maven) throws IOException {
    String jcmd = System.getProperty("java.home") + "/bin/jcmd";
    String histogram =
        new Running(List.of(jcmd, "" + maven.pid(), "GC.class_histogram"), Path.of("."), Map.of())
            .finish(0)
            .strip();
    long heap = Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    long compilers = 0;
    for (ProcessHandle child : maven.children().toList()) {
      compilers +=
          Long.parseLong(
                  Files.readString(Path.of("/proc/" + child.pid() + "/statm")).split(" ", -1)[1])
              * 4096;
    }
    return "heap %d MB, %d threads, %d open files, compilers %d MB"
        .formatted(
            heap >> 20,
            new File("/proc/" + maven.pid() + "/task").list().length,
            new File("/proc/" + maven.pid() + "/fd").list().length,
            compilers >> 20);
  }

  private static Duration processorTime(ProcessHandle maven) {
    return Stream.concat(Stream.of(maven), maven.descendants())
        .map(process -> process.info().totalCpuDuration().orElseThrow())
        .reduce(Duration.ZERO, Duration::plus);
  }
}
