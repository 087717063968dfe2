package dev.assetline.web.internal.model;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.JsCompiler;
import org.jspecify.annotations.Nullable;

/**
 * A compiler that the user adds like any library, and so chooses the version of.
 *
 * @param name its npm name, which is also its artifact's id
 * @param version the one that we suggest, and test
 * @param versions those that work, in words
 */
public record CompilerLibrary(String groupId, String name, String version, String versions) {
  /** The dependency to paste. */
  public String cure() {
    return """
        Add this to the <dependencies> of the project:
            <dependency>
              <groupId>%s</groupId>
              <artifactId>%s</artifactId>
              <version>%s</version>
              <scope>provided</scope>
            </dependency>"""
        .formatted(groupId, name, version);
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
              .withCure(cure()));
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
            .withCure(cure()));
  }
}
