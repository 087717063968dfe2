package dev.assetline.web.internal.bundler.order;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.imports.Metafile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps modules running in the order of their imports. esbuild runs a shared chunk before all else
 * in an entry, even before a file that the entry imports first. But a module that anything {@code
 * require}s is wrapped in a function, which is called where the import stands. So where the order
 * has come out wrong, each module in a shared chunk requires itself, in code that never runs.
 */
public final class EvaluationOrder {
  /** The import by which a module names itself. */
  public static final String SELF = "assetline:self";

  private final Set<String> wrapped = new HashSet<>();
  private boolean checked;

  public boolean isNatural() {
    return wrapped.isEmpty();
  }

  /** Whether an earlier attempt has decided what to wrap. */
  public boolean isChecked() {
    return checked;
  }

  /** The paths of the modules to wrap. */
  public Set<String> wrapped() {
    return wrapped;
  }

  /** What to add at the end of a module. */
  public String addition(String path) {
    return wrapped.contains(path) ? "\nfunction __keepOrder(){require(\"" + SELF + "\")}" : "";
  }

  /** Returns whether an attempt has failed for a module that cannot be wrapped, since it waits. */
  public boolean unwrapWaiting(List<Diagnostic> messages) {
    boolean changed = false;
    for (Diagnostic message : messages) {
      if (message.sourceLine().contains(SELF) && message.message().contains("top-level await")) {
        changed |= wrapped.remove(message.file());
      }
    }
    return changed;
  }

  /**
   * Returns whether a build must be done again, with modules wrapped.
   *
   * @param sources the path of each source, by its name in the build
   * @param starts the outputs in which the order of all sources counts
   */
  public boolean wrapIfWrong(
      Metafile meta, Map<String, String> sources, Collection<String> starts, SharedChunks shared) {
    checked = true;
    boolean wrong = starts.stream().anyMatch(start -> !isRight(meta, sources.keySet(), start));
    for (Metafile.Output chunk : wrong ? meta.outputs().values() : List.<Metafile.Output>of()) {
      for (String module : chunk.entryPoint() == null ? chunk.modules() : List.<String>of()) {
        Optional.ofNullable(sources.get(module)).ifPresent(wrapped::add);
      }
    }
    wrapped.addAll(shared.toWrap());
    return !wrapped.isEmpty();
  }

  private static boolean isRight(Metafile meta, Set<String> sources, String start) {
    List<String> chunks = meta.loadingOrder(start);
    Set<String> actual = new LinkedHashSet<>();
    int withSources = 0;
    for (String chunk : chunks) {
      int before = actual.size();
      for (String module : requireNonNull(meta.outputs().get(chunk)).modules()) {
        if (sources.contains(module)) {
          actual.add(module);
        }
      }
      withSources += actual.size() > before ? 1 : 0;
    }
    if (chunks.size() == 1 || withSources == 0) {
      return true;
    }
    List<String> expected =
        meta.evaluationOrder(
            requireNonNull(requireNonNull(meta.outputs().get(start)).entryPoint()));
    expected.retainAll(actual);
    return expected.equals(new ArrayList<>(actual));
  }
}
