package dev.assetline.graph.internal.evaluation;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.asset.internal.ContentChangedException;
import dev.assetline.graph.internal.sources.ExternalFiles;
import dev.assetline.graph.internal.sources.Stamps;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the threads of one wave have to report. */
public final class Findings {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private final Map<String, String> externalFiles = new ConcurrentHashMap<>();
  private volatile @Nullable ContentChangedException unsettled;
  private volatile boolean failed;

  private final ExternalFiles outside;

  public Findings(ExternalFiles outside) {
    this.outside = outside;
  }

  public synchronized void add(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
    failed |= diagnostic.isError();
  }

  public synchronized void ran(Run run) {
    runs.add(run);
  }

  public boolean failed() {
    return failed;
  }

  public static Diagnostic outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return Diagnostic.error("The build has run out of memory. Java may use " + megabytes + " MB.")
        .withCure(
            "Give it more, as with -Xmx" + 2 * megabytes + "m in .mvn/jvm.config or MAVEN_OPTS.");
  }

  /** Turns an exception into an error, and notes whether another attempt may do better. */
  public Diagnostic explain(Throwable thrown) {
    ContentChangedException changed = ContentChangedException.behind(thrown);
    if (changed != null) {
      unsettled = changed;
      return Diagnostic.error(changed.getMessage() + ".")
          .withCure("Build again when nothing is writing to it.");
    }
    if (thrown instanceof AssetException known) {
      return known.diagnostic();
    }
    if (thrown instanceof Breakdown breakdown) {
      return breakdown.diagnostic();
    }
    String message =
        thrown instanceof UncheckedIOException ? "" + thrown.getMessage() : thrown.toString();
    Diagnostic error = Diagnostic.error(message).withCause(thrown);
    for (Throwable note : thrown.getSuppressed()) {
      if (note instanceof Blame blame) {
        return error.in(String.valueOf(blame.getMessage()));
      }
    }
    return error;
  }

  /**
   * Notes the file that was being worked on, for the error that an exception may become. The first
   * note counts.
   */
  public static RuntimeException blame(RuntimeException thrown, String file) {
    if (!file.isEmpty()) {
      thrown.addSuppressed(new Blame(file));
    }
    return thrown;
  }

  private static final class Blame extends Exception {
    private static final long serialVersionUID = 1L;

    Blame(String file) {
      super(file, null, false, false);
    }
  }

  /** Whether content changed under this wave. */
  public boolean isUnsettled() {
    return unsettled != null;
  }

  /**
   * The digest or stamp of a file or folder outside the inputs, on which this wave then depends.
   */
  public String look(Question.Kind kind, String file) {
    return switch (kind) {
      case PLACE -> file;
      case SURROUNDINGS -> outside.surroundings(file);
      case STAMP -> stamps().of(file);
      case ENTRY, TYPE -> stamps().entry(file, kind == Question.Kind.ENTRY);
      default -> outside.digest(file, externalFiles);
    };
  }

  Stamps stamps() {
    return outside.stamps();
  }

  /** The digests of the files outside the inputs that jobs depend on, each taken once. */
  public Map<String, String> externalFiles() {
    return externalFiles;
  }

  public synchronized List<Run> runs() {
    return List.copyOf(runs);
  }

  /** Sorted, and each once, though several entries may stumble over one partial. */
  public synchronized List<Diagnostic> diagnostics() {
    if (diagnostics.size() < 2) {
      return List.copyOf(diagnostics);
    }
    List<Diagnostic> sorted = new ArrayList<>(diagnostics);
    sorted.sort(
        Comparator.comparing(Diagnostic::file)
            .thenComparingInt(Diagnostic::line)
            .thenComparingInt(Diagnostic::column)
            .thenComparing(Diagnostic::message)
            .thenComparing(Diagnostic::asset));
    Set<List<Object>> seen = new HashSet<>();
    sorted.removeIf(
        d -> !seen.add(List.of(d.isError(), d.file(), d.line(), d.column(), d.message())));
    return List.copyOf(sorted);
  }
}
