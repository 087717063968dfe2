package dev.assetline.web.internal.bundler.styles;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import java.util.ArrayList;
import java.util.List;

/** What the project's configuration adds to each compilation in a stylesheet language. */
public record Preprocessing(JsonObject options, Sources sources) {
  public static Preprocessing of(String extension, Sources sources) {
    return new Preprocessing(sources.settings().config().options(extension), sources);
  }

  /** The text after the "additionalData". Unless lines matter, that stays within the first one. */
  public String withAdditions(String text, boolean linesMatter) {
    String more = Compilers.text(options, "additionalData");
    if (more == null || linesMatter) {
      return more == null ? text : more + "\n" + text;
    }
    return StyleTokenizer.readPreprocessed(more)
            .withoutComments()
            .replace('\n', ' ')
            .replace('\r', ' ')
        + " "
        + text;
  }

  /** The asset paths that an import may stand for, by an alias or by a load path. */
  public List<String> paths(String url, String importer) {
    List<String> paths = new ArrayList<>(new Aliases(sources).paths(url, importer));
    if (url.startsWith("~")) {
      paths.addAll(new Aliases(sources).paths(url.substring(1), importer));
    }
    ProjectFiles files = new ProjectFiles(sources);
    String cwd =
        files.inProject(
            requireNonNullElse(sources.settings().config().folder(), sources.settings().project())
                .resolve("_")
                .toString());
    for (String option : List.of("loadPaths", "includePaths", "paths")) {
      for (String folder : Compilers.texts(options, option)) {
        paths.add(
            folder.startsWith("/")
                ? files.absolute(folder + "/" + url)
                : files.locate(cwd, folder + "/" + url));
      }
    }
    paths.removeIf(ProjectFiles::isOutside);
    return paths;
  }
}
