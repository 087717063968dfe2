package dev.assetline.web.internal.log;

import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One line for each rebuild: what changed, what was rebuilt, and how long it took. */
public final class WatchLog implements Listener {
  private static final int NAMED = 3;

  private final BuildLog log;
  private final SiteSettings settings;
  private final String prefix;
  private Set<String> warned = Set.of();
  private boolean first = true;
  private boolean failing;
  private List<String> cures = List.of();
  private String damage = "";

  /** {@code prefix} starts each line about a rebuild. */
  public WatchLog(BuildLog log, SiteSettings settings, String prefix) {
    this.log = log;
    this.settings = settings;
    this.prefix = prefix;
  }

  @Override
  public void waveFinished(Wave wave) {
    List<String> earlier = cures;
    cures = wave.errors().stream().map(Diagnostic::cure).toList();
    if (failing && wave.triggers().isEmpty() && cures.equals(earlier) && wave.jobs().isEmpty()) {
      return; // One more attempt at a write that has been reported.
    }
    List<Diagnostic> fresh = new ArrayList<>(wave.warnings());
    fresh.removeIf(warning -> warned.contains(warning.toString()));
    warned = wave.warnings().stream().map(Diagnostic::toString).collect(Collectors.toSet());
    log.report(fresh, wave.errors());
    String time = " in " + wave.duration().toMillis() + " ms";
    List<String> triggers = wave.triggers().stream().map(this::sourceName).toList();
    String cause = prefix + (triggers.isEmpty() ? "" : some(triggers) + " changed: ");
    if (!wave.succeeded()) {
      // A write that stopped half-way stays so through later failures.
      damage =
          failing && wave.written().isEmpty() && wave.deleted().isEmpty()
              ? damage
              : BuildLog.damage(wave);
      log.error(cause + "the build failed" + time + ". " + damage + " until that is mended.");
    } else if (first) {
      log.summarize(wave, settings);
    } else {
      String effect = effect(wave);
      if (!effect.isEmpty() || failing || !wave.jobs().isEmpty()) {
        log.info(cause + (effect.isEmpty() ? "rebuilt, to the same output," : effect) + time);
      }
    }
    first = false;
    failing = !wave.succeeded();
  }

  private String effect(Wave wave) {
    List<String> effects = new ArrayList<>();
    List<String> written = outputNames(wave.written());
    if (!written.isEmpty()) {
      effects.add((wave.jobs().isEmpty() ? "restored " : "rebuilt ") + some(written));
    }
    List<String> deleted = outputNames(wave.deleted());
    if (!deleted.isEmpty()) {
      effects.add("removed " + some(deleted));
    }
    return String.join(", ", effects);
  }

  private List<String> outputNames(List<Path> files) {
    Path output = settings.output();
    return files.stream()
        .map(file -> AssetPaths.below(file.startsWith(output) ? output : settings.project(), file))
        .filter(name -> !name.endsWith(".map") && !name.equals("assets-manifest.json"))
        .toList();
  }

  private String sourceName(Path file) {
    Path sources = settings.sources().get(0).directory();
    return file.startsWith(sources)
        ? AssetPaths.below(sources, file)
        : log.shorten(file.toString());
  }

  private static String some(List<String> names) {
    String named = String.join(", ", names.subList(0, Math.min(NAMED, names.size())));
    return names.size() > NAMED ? named + " and " + (names.size() - NAMED) + " more" : named;
  }
}
