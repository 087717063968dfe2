package dev.assetline.web.internal.model;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link Language} and a {@link Framework} may both add to a build. */
public interface Extension {
  /** The packages of the plugins for Vite whose job this does. */
  default Set<String> plugins() {
    return Set.of();
  }

  /** What the site will lack although we do a plugin's job, given its options; null for nothing. */
  default @Nullable String unfollowed(String plugin, JsonObject options) {
    return null;
  }

  /** The aliases that one of its plugins would add. */
  default List<ProjectConfig.Alias> aliases() {
    return List.of();
  }

  /** The functions that projects like to leave to an auto-import plugin, each with its library. */
  default Map<String, String> autoImports() {
    return Map.of();
  }

  /**
   * Warns of what cannot work in one of the project's scripts or components. This is called for
   * each, so a quick test of the text should come first.
   */
  default void check(String path, String text, Sources sources) {}

  /** Its configuration files, without their type. The folder of one is where its tool runs. */
  default List<String> configs() {
    return List.of();
  }
}
