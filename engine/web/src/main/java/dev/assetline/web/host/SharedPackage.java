package dev.assetline.web.host;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sources of another module, which a site imports by a name as it does a library's.
 *
 * @param name its npm name
 * @param includes globs for the files of {@code sources} that belong to it; none for all
 * @param resources how its Thymeleaf templates, in a folder "templates", get to the class path. The
 *     target is the application's own folder of classes, where the site puts copies whose links
 *     lead to built files.
 * @param libraries the version of each library that it was written for, by the npm name
 */
public record SharedPackage(
    String name,
    Path sources,
    List<String> includes,
    List<String> excludes,
    List<CopyRule> resources,
    Map<String, String> libraries) {
  /** The folder on the class path below which a module keeps its sources, under their name. */
  public static final String FOLDER = "META-INF/assetline/packages/";

  public SharedPackage {
    includes = List.copyOf(includes);
    excludes = List.copyOf(excludes);
    resources = List.copyOf(resources);
    libraries = Collections.unmodifiableMap(new TreeMap<>(libraries));
  }

  /** Whether npm allows a name. */
  public static boolean isName(String name) {
    return name.matches("(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*");
  }
}
