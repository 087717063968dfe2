package dev.assetline.web;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Wave;
import dev.assetline.web.internal.SitePipeline;
import dev.assetline.web.internal.log.BuildLog;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What has come of a build, a watch's rebuild, a report or a check. Errors are data here, and are
 * not thrown.
 */
public final class Result {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final String summary;
  private final Effects effects;

  /** What a build has done to the disk, as the methods of the same names give it. */
  record Effects(
      List<Path> written,
      List<Path> deleted,
      Supplier<Map<Path, Asset>> files,
      Supplier<Map<Path, Asset>> templates,
      Supplier<List<Path>> inputs,
      IntSupplier jobs) {}

  Result(List<Diagnostic> diagnostics, String summary) {
    this(
        diagnostics,
        summary,
        new Effects(List.of(), List.of(), Map::of, Map::of, List::of, () -> 0));
  }

  Result(List<Diagnostic> diagnostics, String summary, Effects effects) {
    this.diagnostics.addAll(diagnostics);
    this.summary = summary;
    this.effects = effects;
  }

  /** {@code earlier} are the warnings about the project's configuration. */
  Result(SitePipeline site, Wave wave, List<Diagnostic> earlier) {
    Stream.of(earlier, wave.warnings(), wave.errors(), site.checked()).forEach(diagnostics::addAll);
    this.summary =
        wave.succeeded()
            ? (errors().isEmpty()
                ? "The assets are built."
                : "The type check has found "
                    + BuildLog.count(errors().size(), "error")
                    + ", listed above.")
            : "The assets have "
                + BuildLog.count(wave.errors().size(), "error")
                + ", listed above. "
                + BuildLog.damage(wave)
                + ".";
    this.effects =
        new Effects(
            wave.written(),
            wave.deleted(),
            () -> site.files(wave),
            () -> site.templates(wave),
            () -> inputsOf(site.settings()),
            () -> wave.jobs().size());
  }

  public boolean succeeded() {
    return errors().isEmpty();
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream().filter(Diagnostic::isError).toList();
  }

  public List<Diagnostic> warnings() {
    return diagnostics.stream().filter(one -> !one.isError()).toList();
  }

  /** The sentence with which to end the log. */
  public String summary() {
    return summary;
  }

  /** The files that were written. One whose bytes would have stayed is not among them. */
  public List<Path> written() {
    return effects.written;
  }

  public List<Path> deleted() {
    return effects.deleted;
  }

  /** All of the site and the rewritten templates, by the file that holds each. */
  public Map<Path, Asset> files() {
    return effects.files.get();
  }

  /** The rewritten templates alone. */
  public Map<Path, Asset> templates() {
    return effects.templates.get();
  }

  /**
   * The files and folders that another tool's cache must know of. A lock file stands for its
   * packages.
   */
  public List<Path> inputs() {
    return effects.inputs.get();
  }

  private static List<Path> inputsOf(SiteSettings settings) {
    List<Path> inputs = new ArrayList<>(List.of(settings.project().resolve("tsconfig.json")));
    settings.sources().forEach(source -> inputs.add(source.directory()));
    Optional.ofNullable(settings.content().publicDirectory()).ifPresent(inputs::add);
    SiteSettings.Lock lock = settings.packages().lock();
    if (lock != null) {
      inputs.addAll(lock.paths());
      lock.patches().forEach(patch -> inputs.add(patch.path()));
    }
    return inputs.stream().filter(Files::exists).toList();
  }

  /** How many have run in this JVM. */
  int jobs() {
    return effects.jobs.getAsInt();
  }

  @Override
  public String toString() {
    return summary + diagnostics.stream().map(one -> "\n" + one).collect(Collectors.joining());
  }
}
