package dev.assetline.web.internal.model;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the project's own build does and ours cannot. Any of it may change the site, so it all
 * becomes one error, but for what the parameter {@code ignore} names.
 */
public final class UnfollowedOptions {
  private final Map<String, Diagnostic> causes = new LinkedHashMap<>();

  /** {@code name} is how {@code ignore} names the cause. */
  public UnfollowedOptions add(String name, Diagnostic cause) {
    causes.putIfAbsent(name, cause);
    return this;
  }

  /** Places a cause where the last of some words stands, each of which follows the one before. */
  public static Diagnostic placed(Diagnostic cause, Path file, String text, String... words) {
    int at = 0;
    for (String word : words) {
      at = Math.max(at, text.indexOf(word, at));
    }
    return cause.in(file.toString()).at(text, at);
  }

  /** Null if the site lacks nothing that it needs. A name also covers the options below it. */
  public @Nullable Diagnostic error(SiteSettings settings) {
    Map<String, Diagnostic> left = new LinkedHashMap<>(causes);
    left.keySet()
        .removeIf(
            name ->
                settings.compiling().ignore().stream()
                    .anyMatch(one -> (name + ".").startsWith(one + ".")));
    if (left.isEmpty()) {
      return null;
    }
    StringBuilder message =
        new StringBuilder(
            "Without Node.js, this build would give another site than the project's own tool does:");
    left.values().stream()
        .sorted(Comparator.comparing(Diagnostic::file).thenComparingInt(Diagnostic::line))
        .forEach(
            cause ->
                message
                    .append("\n    ")
                    .append(AssetPaths.below(settings.project(), Path.of(cause.file())))
                    .append(':')
                    .append(Math.max(1, cause.line()))
                    .append(": ")
                    .append(cause.message()));
    List<String> names = new ArrayList<>(settings.compiling().ignore());
    names.addAll(left.keySet());
    return Diagnostic.error(message.toString())
        .in(left.values().iterator().next().file())
        .withCure(
            "To have the project's own build run, add <script>build</script> to the plugin's configuration.\n"
                + "  Or name there what the site works without: <ignore>"
                + String.join(",", names)
                + "</ignore>");
  }

  public void report(Sources sources) {
    Optional.ofNullable(error(sources.settings())).ifPresent(sources::report);
  }
}
