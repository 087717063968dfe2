package dev.assetline.it;

import dev.assetline.internal.Folders;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Twenty apps on one design system, against one. Each app has sources of its own. */
final class ReactorBenchmark {
  private static final int APPS = 20;

  private ReactorBenchmark() {}

  static void run(Path work) throws Exception {
    Folders.delete(work);
    Project root = new Project(work, "projects/design-system");
    root.mvn(BootApp.INIT, "-pl", "ui", "-Dassets.packageName=@acme/ui");
    root.mvn(BootApp.INIT, "-f", "admin");
    StringBuilder modules = new StringBuilder();
    for (int i = 0; i < APPS; i++) {
      new Project(work.resolve("app" + i), work.resolve("admin").toString())
          .replace("pom.xml", ">admin<", ">app" + i + "<")
          .replace(Project.ASSETS + "src/App.vue", "Admin", "App " + i);
      modules.append("<module>app").append(i).append("</module>");
    }
    root.replace("pom.xml", "<module>shop</module>", "")
        .replace("pom.xml", "<module>admin</module>", modules.toString());
    root.environment.remove("MAVEN_OPTS");
    AtomicLong most = new AtomicLong();
    Race race =
        new Race()
            .add("one", () -> cold(root, new AtomicLong(), "-pl", "app0", "-am"))
            .add("all", () -> cold(root, new AtomicLong()))
            .add("threads", () -> cold(root, most, "-T" + APPS))
            .run(Race.ROUNDS);
    Race.print("each of 20 apps", race.median("all") / APPS, "one app", race.median("one"));
    Race.print(
        "each of 20 apps, with -T20", race.median("threads") / APPS, "one app", race.median("one"));
    System.out.println(
        "The most esbuilds at once: "
            + most
            + ", on "
            + Runtime.getRuntime().availableProcessors()
            + " cores");
  }

  private static double cold(Project root, AtomicLong most, String... options) throws Exception {
    for (int i = 0; i < APPS; i++) {
      Folders.delete(root.dir.resolve("app" + i + "/target"));
    }
    String[] words =
        Stream.concat(
                Stream.of("-o", "process-resources", "-Dassets.cache=false"), Stream.of(options))
            .toArray(String[]::new);
    return Race.time(
        () -> {
          Running maven = root.start(words);
          while (!maven.process.waitFor(100, TimeUnit.MILLISECONDS)) {
            most.accumulateAndGet(
                maven
                    .process
                    .descendants()
                    .filter(child -> child.info().command().orElse("").contains("esbuild"))
                    .count(),
                Math::max);
          }
          return maven.finish(0);
        });
  }
}
