package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The Maven daemon runs build after build in one JVM, so each must clean up after itself. */
@ResourceLock(Lanes.MAVEN)
class DaemonIT {
  @TempDir Path dir;

  @Test
  void buildsInOneJvmLeaveNoThreadProcessOrLock() throws URISyntaxException {
    Project project = new Project(dir, "projects/plain");
    project.mavenVersion = "3.9.16";
    Path home = project.mavenHome();
    String classPath =
        Stream.of(
                home.resolve("boot") + File.separator + "*",
                home.resolve("lib") + File.separator + "*",
                new File(DaemonIT.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                    .toString())
            .collect(Collectors.joining(File.pathSeparator));
    String log =
        Running.java(
                dir,
                "-cp",
                classPath,
                "-Dmaven.home=" + home,
                "-Dmaven.multiModuleProjectDirectory=" + dir,
                Daemon.class.getName(),
                "-Dmaven.repo.local=" + project.repository)
            .finish(0);
    assertThat(log.lines().filter(line -> line.startsWith("status")))
        .as(log)
        .containsExactly("status 0, left []", "status 1, left []", "status 0, left []");
    assertThat(project.read(Project.OUTPUT + "css/app.css")).contains("#030303");
  }

  /** Runs Maven three times, of which the second fails, and prints what each leaves. */
  static final class Daemon {
    private Daemon() {}

    public static void main(String[] arguments) throws Exception {
      Class<?> cli = Class.forName("org.apache.maven.cli.MavenCli");
      Method run =
          cli.getMethod(
              "doMain", String[].class, String.class, PrintStream.class, PrintStream.class);
      for (String colour : List.of("#020202", "$none", "#030303")) {
        Files.writeString(Path.of("src/main/assets/css/app.scss"), "h1 { color: " + colour + " }");
        String[] build = {"-B", "-ntp", arguments[0], "process-resources"};
        Object status =
            run.invoke(cli.getConstructor().newInstance(), build, ".", System.out, System.err);
        // A thread that has been told to end needs a moment for that.
        long deadline = System.nanoTime() + 10_000_000_000L;
        while (!left().isEmpty() && System.nanoTime() < deadline) {
          Thread.sleep(10);
        }
        System.out.println("status " + status + ", left " + left());
      }
    }

    private static List<String> left() throws IOException {
      List<String> left = new ArrayList<>();
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        ClassLoader loader = thread.getContextClassLoader();
        // The JDK keeps a pool of reapers for all who start processes.
        if (thread.getName().startsWith("assetline")
            || (String.valueOf(loader).contains("assets-maven-plugin")
                && !thread.getName().startsWith("process reaper"))) {
          left.add(thread.getName());
        }
      }
      ProcessHandle.current().descendants().forEach(child -> left.add(child.info().toString()));
      try (Stream<Path> files = Files.walk(Path.of("target"))) {
        files
            .map(Path::toString)
            .filter(name -> name.endsWith("lock") || name.endsWith(".holder"))
            .forEach(left::add);
      }
      return left;
    }
  }
}
