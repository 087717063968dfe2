package dev.assetline.web.internal.model;

import dev.assetline.asset.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a piece of work has made, and what it has to say. It has made nothing if it has an error.
 */
public record Compilation<T>(Optional<T> result, List<Diagnostic> diagnostics) {
  /** Work that goes on from a result. */
  public interface Step<T, R> {
    Compilation<R> apply(T result) throws InterruptedException;
  }

  public static <T> Compilation<T> of(T result) {
    return new Compilation<>(Optional.of(result), List.of());
  }

  /** The result is asked for only if none of the diagnostics is an error. */
  public static <T> Compilation<T> of(List<Diagnostic> diagnostics, Supplier<T> result) {
    boolean failed = diagnostics.stream().anyMatch(Diagnostic::isError);
    return new Compilation<>(failed ? Optional.empty() : Optional.of(result.get()), diagnostics);
  }

  public <R> Compilation<R> map(Function<T, R> change) {
    return new Compilation<>(result.map(change), diagnostics);
  }

  /** Takes the next step if there is a result, and keeps the diagnostics of both. */
  public <R> Compilation<R> then(Step<T, R> next) throws InterruptedException {
    if (result.isEmpty()) {
      return new Compilation<>(Optional.empty(), diagnostics);
    }
    Compilation<R> after = next.apply(result.get());
    List<Diagnostic> all = new ArrayList<>(diagnostics);
    all.addAll(after.diagnostics);
    return new Compilation<>(after.result, all);
  }
}
