package dev.assetline.web.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.JsCompiler;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A compiler that the user adds like any library, and so chooses the version of.
 *
 * @param name its npm name, which is also its artifact's id
 * @param version the one that we suggest, and test
 * @param versions those that work, in words
 * @param excluded those of its dependencies that it does not need here; "*" for all
 * @param atRunTime the excluded libraries that its output needs
 */
public record CompilerLibrary(
    String groupId,
    String name,
    String version,
    String versions,
    List<String> excluded,
    List<CompilerLibrary> atRunTime) {
  public CompilerLibrary(String groupId, String name, String version, String versions) {
    this(groupId, name, version, versions, List.of(), List.of());
  }

  /** The dependency to paste. */
  public String cure() {
    StringBuilder text =
        new StringBuilder("Add this to the <dependencies> of the project:" + dependency());
    atRunTime.forEach(library -> text.append(library.dependency()));
    return text + (excluded.isEmpty() ? "\n  Or run: " + command(name + "@" + version) : "");
  }

  /** The command that adds a library to the pom. */
  static String command(String library) {
    String word = library.matches("[\\w@/.-]+") ? library : "<its npm name>";
    return "mvn assets:add -Dassets.library=" + word;
  }

  private String dependency() {
    StringJoiner exclusions =
        new StringJoiner("", "\n      <exclusions>", "\n      </exclusions>").setEmptyValue("");
    for (String artifact : excluded) {
      exclusions.add(
          "\n        <exclusion><groupId>*</groupId><artifactId>%s</artifactId></exclusion>"
              .formatted(artifact));
    }
    return ("\n    <dependency>\n      <groupId>"
            + groupId
            + "</groupId>\n      <artifactId>"
            + name
            + "</artifactId>")
        + ("\n      <version>"
            + version
            + "</version>\n      <scope>provided</scope>"
            + exclusions
            + "\n    </dependency>");
  }

  /**
   * The compiler's own file.
   *
   * @param path its path among the libraries; null if there is none
   * @param module whether it is an ES module
   * @param user the source that needs it
   * @throws AssetException if the library is missing, or is of a version without that file
   */
  public JsCompiler.Code read(@Nullable String path, boolean module, String user, Sources sources) {
    if (!sources.libraries().has(name)) {
      throw new AssetException(
          Diagnostic.error(
                  "This needs the library "
                      + name
                      + ", which is not among the project's dependencies.")
              .in(user)
              .withCure(requireNonNullElse(sources.lockProblem(name), cure())));
    }
    if (path == null || !sources.exists(path)) {
      throw unfit(user, sources);
    }
    return new JsCompiler.Code(sources.libraries().file(path), module);
  }

  public AssetException unfit(String user, Sources sources) {
    String found = sources.libraries().version(Libraries.FOLDER + name);
    return new AssetException(
        Diagnostic.error(
                "The project has "
                    + name
                    + " "
                    + found
                    + ", but only "
                    + versions
                    + " can be used.")
            .in(user)
            .withCure(major(found) < major(version) ? migration() : cure()));
  }

  /** With only the newer library, an old app builds green and then stays blank. */
  private String migration() {
    return "Sources and libraries that were written for that version can break with a newer one."
        + (" Migrate them first, as the makers of "
            + name
            + " describe, or keep the project with its own tool.")
        + (" The version that is tested here is " + version + ".");
  }

  private static int major(String version) {
    Matcher digits = Pattern.compile("\\d{1,9}").matcher(version);
    return digits.lookingAt() ? Integer.parseInt(digits.group()) : Integer.MAX_VALUE;
  }
}
