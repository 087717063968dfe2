package dev.assetline.steps;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Globs;
import dev.assetline.steps.internal.WindowsCommand;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Pipes assets through a program: each goes to its standard input, and is replaced by its standard
 * output. No shell is involved. The setters are the elements of its {@code <transform>} in a pom;
 * call them before the pipeline runs.
 */
public final class ExternalCommand implements Transform {
  private static final int LARGEST_OUTPUT = 512 << 20;

  private List<String> command = List.of();
  private Globs includes = Globs.of();
  private Globs excludes = Globs.of();
  private List<File> dependsOn = List.of();
  private String extension = "";
  private @Nullable File directory;
  private int timeout = 60;
  private Semaphore slots = new Semaphore(Runtime.getRuntime().availableProcessors());

  /** A transform that still needs its {@linkplain #setCommand command}. */
  public ExternalCommand() {}

  /** A transform that runs this program with these arguments. */
  public static ExternalCommand of(String... command) {
    ExternalCommand transform = new ExternalCommand();
    transform.setCommand(List.of(command));
    return transform;
  }

  /** The program and its arguments. In them, {@code {path}} stands for the asset's path. */
  public void setCommand(List<String> command) {
    this.command = command.stream().map(word -> Objects.requireNonNullElse(word, "")).toList();
  }

  /** Globs for the assets to pipe; by default, all. */
  public void setIncludes(List<String> includes) {
    this.includes = Globs.of(includes);
  }

  /** Globs for assets to leave alone. */
  public void setExcludes(List<String> excludes) {
    this.excludes = Globs.of(excludes);
  }

  /** Files and folders that the program reads by itself. When one changes, it runs again. */
  public void setDependsOn(List<File> dependsOn) {
    this.dependsOn = List.copyOf(dependsOn);
  }

  /** The extension of the results, such as {@code css} for Less; by default, the same. */
  public void setExtension(String extension) {
    this.extension = extension;
  }

  /** The program's working directory; by default the current one, and in a pom the project's. */
  public void setDirectory(File directory) {
    this.directory = directory;
  }

  /** The seconds after which one run is ended; 60 by default. */
  public void setTimeout(int timeout) {
    this.timeout = positive("timeout", timeout);
  }

  /** How many run at once; by default, one for each processor. */
  public void setParallelism(int parallelism) {
    this.slots = new Semaphore(positive("parallelism", parallelism));
  }

  private static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + ". Use 1 or more.");
    }
    return value;
  }

  @Override
  public Asset apply(Asset asset, Context context) throws InterruptedException {
    if (excludes.matches(asset.path()) || !(includes.isEmpty() || includes.matches(asset.path()))) {
      return asset;
    }
    if (command.isEmpty()) {
      throw new AssetException(
          Diagnostic.error("The external command is empty.")
              .withCure("List the program and its arguments in <command>."));
    }
    for (File file : dependsOn) {
      context.dependOn(file.toPath());
    }
    slots.acquire();
    try {
      Asset piped = asset.withContent(Content.of(pipe(asset, context)));
      return extension.isEmpty() ? piped : piped.withExtension(extension);
    } finally {
      slots.release();
    }
  }

  private byte[] pipe(Asset asset, Context context) throws InterruptedException {
    // A file's name must not pass for an option.
    String path = asset.path().startsWith("-") ? "./" + asset.path() : asset.path();
    List<String> words = new ArrayList<>(command);
    words.replaceAll(word -> word.replace("{path}", path));
    try (ChildProcess child = ChildProcess.start(builder(words, context))) {
      FutureTask<byte[]> output = new FutureTask<>(() -> drain(child));
      FutureTask<Boolean> input = new FutureTask<>(() -> feed(asset, child));
      child.inBackground(output);
      child.inBackground(input);
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(timeout);
      try {
        byte[] bytes = output.get(timeout, TimeUnit.SECONDS);
        int status = child.awaitExit(Duration.ofNanos(deadline - System.nanoTime()));
        input.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (status != 0) {
          throw failure("ended with status " + status + "." + child.errorOutput(), "");
        }
        return bytes;
      } catch (TimeoutException e) {
        throw failure(
            "took over " + timeout + " s." + child.errorOutput(),
            "If it needs more, set <timeout>.");
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException cause
            ? cause
            : failure("failed: " + e.getCause(), "");
      }
    } catch (IOException e) {
      throw failure("cannot start: " + e.getMessage(), "Install it, or give its full path.");
    }
  }

  private ProcessBuilder builder(List<String> words, Context context) throws IOException {
    File program = new File(words.get(0));
    boolean byPath = program.getParent() != null;
    if (byPath && !program.isAbsolute()) {
      program = new File(directory, words.get(0)).getAbsoluteFile();
    }
    boolean windows = File.separatorChar == '\\';
    if (windows) {
      program = Objects.requireNonNullElse(WindowsCommand.find(program, System.getenv()), program);
    }
    if (byPath) {
      // It may be a script of the project's that someone edits.
      context.dependOn(program.toPath());
    }
    words.set(0, program.getPath());
    ProcessBuilder builder = new ProcessBuilder(words).directory(directory);
    if (windows) {
      WindowsCommand.wrapBatchFile(builder);
    }
    return builder;
  }

  private byte[] drain(ChildProcess child) throws IOException {
    byte[] bytes = child.output().readNBytes(LARGEST_OUTPUT + 1);
    if (bytes.length > LARGEST_OUTPUT) {
      throw failure("wrote more than the limit of 512 MB.", "");
    }
    return bytes;
  }

  private static boolean feed(Asset asset, ChildProcess child) throws IOException {
    try (InputStream in = asset.open()) {
      try (OutputStream out = child.input()) {
        in.transferTo(out);
        return true;
      } catch (IOException closedByTheProgram) {
        return false; // It need not read its input.
      }
    }
  }

  private AssetException failure(String what, String cure) {
    return new AssetException(Diagnostic.error(command.get(0) + " " + what).withCure(cure));
  }
}
