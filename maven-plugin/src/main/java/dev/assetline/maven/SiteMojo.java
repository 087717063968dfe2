package dev.assetline.maven;

import dev.assetline.graph.Transform;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.Site;
import dev.assetline.web.internal.SiteSettings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** The parameters that both goals have. Flags are texts, since Maven reads any typo as false. */
abstract class SiteMojo extends AbstractMojo {
  /** The directory of the sources: Sass, CSS, TypeScript, JavaScript, pages, images and fonts. */
  @Parameter(property = "assets.sourceDirectory", defaultValue = "src/main/assets")
  File sourceDirectory;

  /**
   * More directories of sources. Each {@code input} has a {@code directory}, and may have a {@code
   * targetPath}, {@code includes} and {@code excludes}.
   */
  @Parameter List<InputDirectory> inputs = List.of();

  /** Globs for the files of the source directory to take. By default, all. */
  @Parameter(property = "assets.includes")
  List<String> includes = List.of();

  /** Globs for files to leave out, besides backups, {@code node_modules} and {@code .env} files. */
  @Parameter(property = "assets.excludes")
  List<String> excludes = List.of();

  /**
   * Where the site is written. By default {@code target/classes/META-INF/resources}; for a war, its
   * exploded directory.
   */
  @Parameter(property = "assets.outputDirectory")
  @Nullable File outputDirectory;

  /** The URL at which the output directory is served. */
  @Parameter(property = "assets.publicPath", defaultValue = "/")
  String publicPath;

  /**
   * Globs for the Sass files and scripts to compile. By default all Sass files, and the scripts in
   * the top two levels, whose name does not begin with an underscore.
   */
  @Parameter(property = "assets.entries")
  List<String> entries = List.of();

  /**
   * Classic scripts or stylesheets to merge in order. Each {@code bundle} has a {@code name} and
   * {@code includes}, which name sources or the files of libraries.
   */
  @Parameter List<BundleDefinition> bundles = List.of();

  /** {@code iife}, or {@code esm} for shared chunks and lazy imports. */
  @Parameter(property = "assets.format", defaultValue = "iife")
  String format;

  /** The oldest browsers to support, in esbuild's notation. */
  @Parameter(property = "assets.target", defaultValue = "chrome111,edge111,firefox114,safari16.4")
  String target;

  /**
   * Global names to replace in scripts, each with a JSON value. {@code process.env.NODE_ENV} is
   * "production" in a build and "development" in a watch.
   */
  @Parameter Map<String, String> define = Map.of();

  /** Imports to leave as they are. Each may have one {@code *}. */
  @Parameter(property = "assets.external")
  List<String> external = List.of();

  /** Globs for more outputs that get no fingerprint. */
  @Parameter(property = "assets.keepNames")
  List<String> keepNames = List.of();

  /**
   * Directories of server-side templates whose links are rewritten in the packaged copy, or {@code
   * none}. By default {@code src/main/resources/templates}, and for a war {@code src/main/webapp}.
   */
  @Parameter(property = "assets.templates")
  List<String> templates = List.of();

  /** The charset of text that is not UTF-8 and does not say what it is. */
  @Parameter(property = "assets.encoding", defaultValue = "${project.build.sourceEncoding}")
  @Nullable String encoding;

  /**
   * Steps that run before the web steps, each a {@code transform} whose {@code implementation} is a
   * class from the plugin's dependencies.
   */
  @Parameter List<Transform> transforms = List.of();

  /** An esbuild 0.25.10 to use instead of the bundled one. */
  @Parameter(property = "assets.esbuildExecutable")
  @Nullable File esbuildExecutable;

  /** A Dart Sass to use instead of the bundled one. */
  @Parameter(property = "assets.sassExecutable")
  @Nullable File sassExecutable;

  /** The seconds after which a compiler that has not finished one entry is stopped. */
  @Parameter(property = "assets.compilerTimeout", defaultValue = "120")
  String compilerTimeout;

  /** For a watch: the dev server's port. If it is taken, the next free one is used. */
  @Parameter(property = "assets.port", defaultValue = "5180")
  String port;

  /** For a watch: the milliseconds without a change after which a rebuild starts. */
  @Parameter(property = "assets.debounce", defaultValue = "10")
  String debounce;

  /**
   * For a watch: {@code true}, or an interval in milliseconds, to poll where the system reports no
   * changes, as on mounted volumes and network drives.
   */
  @Parameter(property = "assets.polling", defaultValue = "false")
  String polling;

  /** {@code true} to build nothing. */
  @Parameter(property = "assets.skip", defaultValue = "false")
  String skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  MojoExecution execution;

  @Inject RepositorySystem repositories;

  /** The parameters in which a build and a watch differ. */
  record Finish(
      String minify,
      String fingerprint,
      String sourceMaps,
      List<String> compress,
      String integrity) {}

  abstract Finish finish();

  /** The folder for what all executions in this module share. */
  Path moduleFolder() {
    return Path.of(project.getBuild().getDirectory(), "assetline");
  }

  /** The folder for this execution. One from the command line stands in for the pom's first. */
  Path workFolder() {
    String id = execution.getExecutionId();
    if (id.equals("default-cli")) {
      List<PluginExecution> declared = Executions.ofBuild(project, execution);
      id = declared.isEmpty() ? "default" : declared.get(0).getId();
    }
    return workFolder(id);
  }

  Path workFolder(String id) {
    return moduleFolder().resolve(Urls.encode(id).replace("/", "%2F").replace(".", "%2E"));
  }

  /** Exists while the output holds what a watch wrote. */
  static Path watchMark(Path workFolder) {
    return workFolder.resolve("watched");
  }

  /** Held by a build until its module is packaged, and by a watch while it writes. */
  Path packagingLock() {
    return moduleFolder().resolve("packaging.lock");
  }

  Site createSite(SiteSettings settings) throws MojoFailureException {
    if (!settings.sources.isEmpty()) {
      claim(
          settings.output,
          "outputDirectory",
          "Give each its own, or use one execution with <inputs>.");
    }
    for (SiteSettings.Templates templates : settings.templates) {
      if (Files.exists(templates.directory())) {
        claim(
            templates.target(),
            "templates",
            "Set <templates>none</templates> on all but one, or use one execution with <inputs>.");
      }
    }
    try {
      return new Site(settings);
    } catch (IllegalArgumentException e) {
      throw new MojoFailureException("<outputDirectory>: " + e.getMessage());
    }
  }

  /** Two executions that write one manifest or template would undo each other's work. */
  private void claim(Path folder, String parameter, String cure) throws MojoFailureException {
    SessionData data = session.getRepositorySession().getData();
    Object key = List.of(moduleFolder(), folder);
    String id = String.valueOf(workFolder().getFileName());
    data.set(key, null, id);
    if (!id.equals(data.get(key))) {
      throw new MojoFailureException(
          "<"
              + parameter
              + ">: The executions "
              + data.get(key)
              + " and "
              + id
              + " both write "
              + folder
              + ". "
              + cure);
    }
  }
}
