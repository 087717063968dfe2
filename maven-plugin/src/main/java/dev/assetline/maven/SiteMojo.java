package dev.assetline.maven;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Transform;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.settings.LibraryJars;
import dev.assetline.maven.settings.MavenHost;
import dev.assetline.maven.settings.Misspellings;
import dev.assetline.maven.settings.ModulePackages;
import dev.assetline.maven.settings.ModuleSettings;
import dev.assetline.steps.ExternalCommand;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import java.io.File;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** The parameters that both goals have. Flags are texts, since Maven reads any typo as false. */
abstract class SiteMojo extends ModuleMojo {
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
   * A folder whose files are published at the root of the site as they are: never compiled, renamed
   * or rewritten. It may lie inside the sources.
   */
  @Parameter(property = "assets.publicDirectory")
  @Nullable File publicDirectory;

  /**
   * Where the site is written. By default {@code target/classes/META-INF/resources}; for a war, its
   * exploded directory.
   */
  @Parameter(property = "assets.outputDirectory")
  @Nullable File outputDirectory;

  /**
   * The URL at which the output directory is served. By default Vite's {@code base}, or {@code /}.
   */
  @Parameter(property = "assets.publicPath")
  @Nullable String publicPath;

  /**
   * The plugins, options and commands of the project's own build that the site works without, as
   * the error about them names them.
   */
  @Parameter(property = "assets.ignore")
  List<String> ignore = List.of();

  /**
   * Globs for the Sass files and scripts to compile. By default all Sass files, and the scripts in
   * the top two levels, whose name does not begin with an underscore. A script that a page or
   * template loads is always compiled.
   */
  @Parameter(property = "assets.entries")
  List<String> entries = List.of();

  /**
   * Globs for files to publish that would otherwise be left out, such as hidden files, or in Vite's
   * layout those that nothing links to.
   */
  @Parameter(property = "assets.publish")
  List<String> publish = List.of();

  /**
   * Classic scripts or stylesheets to merge in order. Each {@code bundle} has a {@code name} and
   * {@code includes}, which name sources or the files of libraries.
   */
  @Parameter List<BundleDefinition> bundles = List.of();

  /**
   * How entries with imports are built: {@code iife} as classic scripts, or {@code esm} as modules
   * with shared chunks. By default, a script that pages load only as a module is built as one.
   */
  @Parameter(property = "assets.format")
  @Nullable String format;

  /** The oldest browsers to support, in esbuild's notation. */
  @Parameter(property = "assets.target", defaultValue = "chrome111,edge111,firefox114,safari16.4")
  String target;

  /**
   * Global names to replace in scripts, each with a JSON value. {@code process.env.NODE_ENV} is
   * "production" in a build and "development" in a watch, and so is {@code import.meta.env.MODE}.
   */
  @Parameter Map<String, String> define = Map.of();

  /**
   * Which {@code .env} files count, and the value of {@code import.meta.env.MODE}. By default
   * {@code production}, and in a watch {@code development}.
   */
  @Parameter(property = "assets.mode")
  @Nullable String mode;

  /** Imports to leave as they are. Each may have one {@code *}. */
  @Parameter(property = "assets.external")
  List<String> external = List.of();

  /**
   * Whether to check types with the project's TypeScript, in components too. Errors fail a build. A
   * watch prints them after it has updated the browser.
   */
  @Parameter(property = "assets.typeCheck", defaultValue = "false")
  String typeCheck;

  /**
   * Globs for the JPEG and PNG pictures that pages get in fitting sizes, as WebP. A watch converts
   * none.
   */
  @Parameter(property = "assets.images")
  List<String> images = List.of();

  /** The path in the site of a text file that lists its libraries, with their licences. */
  @Parameter(property = "assets.notices")
  @Nullable String notices;

  /** Globs for more outputs that get no fingerprint. */
  @Parameter(property = "assets.keepNames")
  List<String> keepNames = List.of();

  /**
   * Globs for the fingerprinted files that are published under their plain names too, or {@code
   * none}. By default, all: then a link that is put together at run time still works.
   */
  @Parameter(property = "assets.plainCopies")
  List<String> plainCopies = List.of();

  /**
   * Globs such as <code>leaflet/dist/images/**</code> for files of libraries to publish under
   * {@code libraries/}, with their own names.
   */
  @Parameter(property = "assets.libraryFiles")
  List<String> libraryFiles = List.of();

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

  /**
   * The seconds after which a compiler that has not finished one entry is stopped: by default 120,
   * and 1800 for a {@code script}.
   */
  @Parameter(property = "assets.compilerTimeout")
  @Nullable String compilerTimeout;

  /**
   * The npm name, such as <code>&#64;acme/ui</code>, under which the modules that depend on this
   * one import its sources. Those then make no site here.
   */
  @Parameter(property = "assets.packageName")
  @Nullable String packageName;

  /**
   * The script of package.json that builds the site, in the place of our own pipeline. It runs on
   * Node.js, and only after one of its inputs has changed.
   */
  @Parameter(property = "assets.script")
  @Nullable String script;

  /** The folder that the {@code script} writes. By default, it is found out. */
  @Parameter(property = "assets.scriptOutput")
  @Nullable File scriptOutput;

  /**
   * With {@code script}, the one that a watch runs. By default {@code dev}, or else {@code start}.
   */
  @Parameter(property = "assets.watchScript")
  @Nullable String watchScript;

  /** The version of Node.js, or a range of them. By default, what .nvmrc or package.json says. */
  @Parameter(property = "assets.nodeVersion")
  @Nullable String nodeVersion;

  /**
   * The URL from which Node.js is fetched if the machine's does not fit. By default, its own
   * downloads.
   */
  @Parameter(property = "assets.nodeMirror")
  @Nullable String nodeMirror;

  /**
   * Whether to share the compilers' results between builds, so that they outlive {@code mvn clean}:
   * {@code true} for the user's cache folder, {@code false}, or a folder.
   */
  @Parameter(property = "assets.cache", defaultValue = "true")
  String cache;

  /** For a watch: the dev server's port. If it is taken, the next free one is used. */
  @Parameter(property = "assets.port", defaultValue = "5180")
  String port;

  /**
   * For a watch: the URL of the application that gets the requests which the dev server cannot
   * answer.
   */
  @Parameter(property = "assets.proxy")
  @Nullable String proxy;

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

  boolean isSkipped() {
    return choice("skip", skip, "false", "true").equals("true");
  }

  /** The settings of this execution, without the libraries. */
  Settings settings() {
    Settings settings = withParameters(ModuleSettings.of(module(), repositories));
    for (Map.Entry<String, String> name : define.entrySet()) {
      settings = settings.define(name.getKey(), requireNonNullElse(name.getValue(), "\"\""));
    }
    for (InputDirectory input : inputs) {
      if (input == null || input.directory == null) {
        throw new IllegalArgumentException("<inputs>: Give each <input> a <directory>.");
      }
      settings =
          settings.input(
              input.directory.toPath(), input.targetPath, input.includes, input.excludes);
    }
    for (BundleDefinition bundle : bundles) {
      settings = settings.bundle(bundle.name, bundle.includes);
    }
    List<Xpp3Dom> elements = Dom.children(execution.getConfiguration(), "transforms");
    for (int i = 0; i < transforms.size(); i++) {
      if (transforms.get(i) instanceof ExternalCommand command
          && elements.get(i).getChild("directory") == null) {
        command.setDirectory(project.getBasedir());
      }
      settings =
          settings.transform(
              transforms.get(i),
              elements.get(i).getAttribute("implementation")
                  + new Dom(module()).describe(elements.get(i)));
    }
    return settings;
  }

  /** The same with the libraries that a pom names. */
  Settings settings(MavenProject pom) throws MojoFailureException {
    return settings(pom, UnaryOperator.identity());
  }

  /** {@code current} gives another module of this run as its pom is now. */
  Settings settings(MavenProject pom, UnaryOperator<MavenProject> current)
      throws MojoFailureException {
    ModulePackages shared = new ModulePackages(module(), repositories, pom, current);
    return shared.addTo(LibraryJars.addTo(settings(), module(), pom, repositories));
  }

  /**
   * The site of these settings for a rebuild behind a running application, which logs only errors.
   */
  Site quietSite(Settings settings) {
    return new Site(settings.host(new MavenHost(module(), repositories, Level.ERROR)));
  }

  void warnOfMisspellings() {
    new Misspellings(module()).warn();
    new Misspellings(module()).warnOfMissing(sourceDirectory.toPath().normalize());
  }
}
