package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real second JVM on the tests' class path, spoken to in lines. */
public final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final BufferedReader output;
  private final PrintStream input;

  private ChildJvm(Process process) {
    this.process = process;
    output = process.inputReader(UTF_8);
    input = new PrintStream(process.getOutputStream(), true, UTF_8);
  }

  public static ChildJvm start(Class<?> main, Object... arguments) throws IOException {
    return startThrough(List.of(), main, arguments);
  }

  /** Starts the JVM, with a heap of 64 MB, as the arguments of another command. */
  public static ChildJvm startThrough(List<String> launcher, Class<?> main, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx64m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return new ChildJvm(
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
  }

  public long pid() {
    return process.pid();
  }

  public void send(String line) {
    input.println(line);
  }

  public String receive() throws IOException {
    String line = output.readLine();
    if (line == null) {
      throw new IOException("The child JVM ended with " + process.onExit().join().exitValue());
    }
    return line;
  }

  public String ask(String line) throws IOException {
    send(line);
    return receive();
  }

  /** Like {@code kill -9}; returns once the process is gone. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
