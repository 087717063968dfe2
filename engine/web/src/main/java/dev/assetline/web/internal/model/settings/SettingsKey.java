package dev.assetline.web.internal.model.settings;

import dev.assetline.graph.Transform;
import dev.assetline.web.internal.syntax.RecordText;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The key under which results are saved. It is read off the record, so it leaves nothing out. */
public final class SettingsKey {
  private SettingsKey() {}

  public static String of(SiteSettings settings) {
    return RecordText.encode(settings, SettingsKey::describe);
  }

  /** The key that is the same for each checkout of a project, on any machine. */
  public static String portable(SiteSettings settings) {
    Path project = settings.project();
    return RecordText.encode(
        settings,
        value -> {
          if (value instanceof TrackedFile file) {
            return file.content();
          }
          if (value instanceof Path path && Objects.equals(path.getRoot(), project.getRoot())) {
            return project.relativize(path).toString();
          }
          return value instanceof SiteSettings.Cache ? "" : describe(value);
        });
  }

  private static @Nullable String describe(Object value) {
    if (value instanceof TrackedFile file) {
      return file.version();
    }
    if (value instanceof Transform || value instanceof Predicate) {
      return ""; // Code is covered by codeVersion.
    }
    return value instanceof Path || value instanceof Charset || value instanceof Duration
        ? value.toString()
        : null;
  }
}
