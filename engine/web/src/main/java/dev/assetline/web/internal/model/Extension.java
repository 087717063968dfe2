package dev.assetline.web.internal.model;

import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a {@link Language} and a {@link Framework} may both add to a build. */
public interface Extension {
  /** The packages of the plugins for Vite whose job this does. */
  default Set<String> plugins() {
    return Set.of();
  }

  /**
   * The options of one of its plugins that are followed, or cannot change how the site works. Each
   * is a path such as "a.b", perhaps with "=" and a pattern for its value as JSON.
   */
  default List<String> options(String plugin) {
    return List.of();
  }

  /** The name, without its type, of the file from which its plugin takes more options; or empty. */
  default String optionsFile() {
    return "";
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
   * Reports what cannot work in one of the project's scripts or components. This is called for
   * each, so a quick test of the text should come first.
   */
  default void check(String path, String text, Sources sources) {}

  /** Its configuration files, without their type. The folder of one is where its tool runs. */
  default List<String> configs() {
    return List.of();
  }
}
