package dev.assetline.maven.settings;

import dev.assetline.graph.Transform;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A goal's parameters as the user gave them, before any check. The Mojos document them.
 *
 * @param executables the user's own compilers, by the name that their parameter starts with
 */
public record Parameters(
    Input sources,
    List<Input> inputs,
    @Nullable File publicDirectory,
    @Nullable File outputDirectory,
    String publicPath,
    List<String> entries,
    List<SiteSettings.Bundle> bundles,
    Scripts scripts,
    List<String> keepNames,
    List<String> plainCopies,
    List<String> libraryFiles,
    List<String> templates,
    @Nullable String encoding,
    List<Transform> transforms,
    Map<String, @Nullable File> executables,
    String compilerTimeout,
    Finish finish) {

  /** A directory of sources. */
  public record Input(
      @Nullable File directory, String targetPath, List<String> includes, List<String> excludes) {}

  /** The parameters for scripts. */
  public record Scripts(
      @Nullable String format,
      String target,
      Map<String, String> define,
      List<String> external,
      String typeCheck) {}

  /** The parameters in which a build and a watch differ. */
  public record Finish(
      boolean watching,
      String minify,
      String fingerprint,
      String sourceMaps,
      List<String> compress,
      String integrity) {}
}
