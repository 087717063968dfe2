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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has come of a build, a watch's rebuild, a report or a check. Errors are data here, and are
 * not thrown.
 */
public final class Result {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final String summary;
  private final @Nullable SitePipeline site;
  private final @Nullable Wave wave;

  Result(List<Diagnostic> diagnostics, String summary) {
    this.diagnostics.addAll(diagnostics);
    this.summary = summary;
    this.site = null;
    this.wave = null;
  }

  /** {@code earlier} are the warnings about the project's configuration. */
  Result(SitePipeline site, Wave wave, List<Diagnostic> earlier) {
    Stream.of(earlier, wave.warnings(), wave.errors()).forEach(diagnostics::addAll);
    this.summary =
        wave.succeeded()
            ? "The assets are built."
            : "The assets have "
                + BuildLog.count(wave.errors().size(), "error")
                + ", listed above. "
                + BuildLog.damage(wave)
                + ".";
    this.site = site;
    this.wave = wave;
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
    return wave == null ? List.of() : wave.written();
  }

  public List<Path> deleted() {
    return wave == null ? List.of() : wave.deleted();
  }

  /** All of the site and the rewritten templates, by the file that holds each. */
  public Map<Path, Asset> files() {
    return site == null || wave == null ? Map.of() : site.files(wave);
  }

  /** The rewritten templates alone. */
  public Map<Path, Asset> templates() {
    return site == null || wave == null ? Map.of() : site.templates(wave);
  }

  /**
   * The files and folders that another tool's cache must know of. A lock file stands for its
   * packages.
   */
  public List<Path> inputs() {
    if (site == null) {
      return List.of();
    }
    SiteSettings settings = site.settings();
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

  @Override
  public String toString() {
    return summary + diagnostics.stream().map(one -> "\n" + one).collect(Collectors.joining());
  }
}
