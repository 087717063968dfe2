package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * A real Maven that runs build after build in one JVM, as the Maven daemon does. Starting one takes
 * longer than most of the tests' builds. Each build gets its plugins loaded anew.
 */
final class WarmMaven {
  /** Plugins leave some of their classes behind. */
  private static final int MOST_BUILDS = 30;

  private static final int MOST_IDLE = 4;
  private static final String END = "The build has ended with status ";
  private static final Deque<WarmMaven> IDLE = new ArrayDeque<>();

  private final Map<String, String> environment;
  private final Running jvm;
  private int builds;

  private WarmMaven(Path home, Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
    Path tests = Path.of("target/test-classes").toAbsolutePath();
    List<String> command =
        new ArrayList<>(List.of(Path.of(environment.get("JAVA_HOME"), "bin", "java").toString()));
    Collections.addAll(command, environment.get("MAVEN_OPTS").split(" ", -1));
    Collections.addAll(
        command,
        "-cp",
        home.resolve("boot") + File.separator + "*",
        "-Dmaven.home=" + home,
        "-Dtests=" + tests,
        "-Dclassworlds.conf=" + tests.resolve("warm-maven.conf"),
        "org.codehaus.plexus.classworlds.launcher.Launcher");
    jvm = new Running(command, home, environment);
  }

  /** The log of a build that must end with this status. All callers must name the same Maven. */
  static String run(
      Path home,
      Map<String, String> environment,
      Path project,
      List<String> arguments,
      int status) {
    WarmMaven maven;
    synchronized (IDLE) {
      maven =
          IDLE.stream()
              .filter(idle -> idle.environment.equals(environment))
              .findFirst()
              .orElseGet(() -> new WarmMaven(home, environment));
      IDLE.remove(maven);
    }
    int start = maven.jvm.log().length();
    new PrintStream(maven.jvm.process.getOutputStream(), true, UTF_8)
        .println(project + "\t" + String.join("\t", arguments));
    String ended = maven.jvm.awaitLog(END + "(\\d+)");
    String log = maven.jvm.log().substring(start);
    synchronized (IDLE) {
      if (++maven.builds < MOST_BUILDS) {
        IDLE.addFirst(maven);
      } else {
        maven.jvm.close();
      }
      if (IDLE.size() > MOST_IDLE) {
        IDLE.removeLast().jvm.close();
      }
    }
    assertThat(ended).as(log).isEqualTo(String.valueOf(status));
    return log;
  }

  /** Runs in Maven's JVM, until its input ends. Each line is a folder and the arguments. */
  public static final class Loop {
    private Loop() {}

    public static void main(String[] unused) throws Exception {
      Class<?> cli = Class.forName("org.apache.maven.cli.MavenCli");
      Class<?> world = Class.forName("org.codehaus.plexus.classworlds.ClassWorld");
      Object realm = Loop.class.getClassLoader();
      Object ownWorld = realm.getClass().getMethod("getWorld").invoke(realm);
      Method run =
          cli.getMethod(
              "doMain", String[].class, String.class, PrintStream.class, PrintStream.class);
      Properties first = (Properties) System.getProperties().clone();
      BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] words = line.split("\t", -1);
        System.setProperties((Properties) first.clone());
        System.setProperty("maven.multiModuleProjectDirectory", words[0]);
        Object status =
            run.invoke(
                cli.getConstructor(world).newInstance(ownWorld),
                Arrays.copyOfRange(words, 1, words.length),
                words[0],
                null,
                null);
        System.out.println(END + status);
      }
    }
  }
}
