package dev.assetline.web.host;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Java application that serves the site. It decides where the site goes, which templates have
 * their links rewritten, and which other files those may link to.
 *
 * @param name how the log calls it
 * @param code the folder of its Java sources, which may name CSS classes
 * @param classes the folder that becomes its class path
 * @param resources how files get there
 * @param war null unless it is one
 * @param contextPath whether it may run under a context path that the build does not know
 * @param running whether it runs beside a watch, and serves the site from the disk
 */
public record Application(
    String name,
    Path code,
    Path classes,
    List<CopyRule> resources,
    @Nullable War war,
    boolean contextPath,
    boolean running) {
  public Application {
    resources = List.copyOf(resources);
  }

  /**
   * The parts of a war.
   *
   * @param sources the folder of its pages
   * @param exploded the folder that is packed
   * @param pages how files get there
   */
  public record War(Path sources, Path exploded, List<CopyRule> pages) {
    public War {
      pages = List.copyOf(pages);
    }
  }
}
