package dev.assetline.web.internal.model.settings;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.Transform;
import dev.assetline.web.internal.tools.Artifacts;
import dev.assetline.web.internal.tools.Network;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a site's bytes depend on besides its sources. Make one with {@link
 * SettingsBuilder}. Each component is part of the {@link SettingsKey}.
 *
 * @param work a folder for this site alone: the ledger, the saved results and unpacked libraries
 * @param publicDirectory a folder whose files are published at the root as they are
 * @param nodeModules a folder of installed packages, which count after the jars
 * @param lock the lock files of the project's package.json; null if there are none
 * @param codeFolders folders of code and templates outside the site, which may name CSS classes
 * @param compiledTemplates folders of templates that we do not rewrite, and whose saves reload a
 *     page
 * @param artifacts fetches the tools that few projects need
 * @param publish globs for files to publish that would otherwise be left out
 * @param ignore the plugins, options and commands of the project that the site works without
 * @param plainCopies globs for the fingerprinted files that are published under their plain names
 *     too
 * @param images globs for the pictures that get WebP versions
 * @param notices the path of the file that lists the libraries; empty for none
 * @param liveReload the URL of a script that every page loads; empty for none
 * @param watching whether the pipeline runs many times, so that compilers should keep their work
 * @param codeVersion stands for the JDK and the transforms' settings; with null, no results are
 *     saved
 * @param code the jars of the engine and the transforms
 * @param cache where results are shared with other builds; null for nowhere
 * @param script null for our own pipeline
 * @param threads how many jobs run at once; 0 to go by the machine
 * @param executables the user's own compilers, by the name that their parameter starts with
 */
public record SiteSettings(
    Path project,
    Path output,
    Path work,
    List<Source> sources,
    List<Templates> templates,
    @Nullable Path publicDirectory,
    App app,
    List<TrackedFile> libraries,
    @Nullable Path nodeModules,
    @Nullable Lock lock,
    Network network,
    Environment environment,
    List<Path> codeFolders,
    List<Path> compiledTemplates,
    Artifacts artifacts,
    boolean typeCheck,
    List<String> libraryFiles,
    List<Transform> transforms,
    List<Bundle> bundles,
    List<String> entries,
    List<String> publish,
    List<String> ignore,
    List<String> external,
    List<String> keepNames,
    List<String> plainCopies,
    List<String> images,
    String notices,
    Study study,
    Map<String, String> define,
    String publicPath,
    String target,
    Format format,
    boolean minify,
    boolean fingerprint,
    Maps maps,
    boolean gzip,
    boolean brotli,
    boolean integrity,
    Charset encoding,
    String liveReload,
    boolean watching,
    @Nullable String codeVersion,
    List<TrackedFile> code,
    @Nullable Cache cache,
    Map<String, TrackedFile> executables,
    Duration compilerTimeout,
    int threads,
    @Nullable Script script,
    ProjectConfig config) {
  /**
   * The script of package.json that builds the site. An empty text leaves the choice to the
   * project.
   *
   * @param output the folder that it writes; null to find that out
   */
  public record Script(
      String name,
      @Nullable Path output,
      String watchScript,
      String nodeVersion,
      String nodeMirror,
      Duration timeout) {}

  /**
   * A package.json and its lock files.
   *
   * @param patches the patches, and the files that name them
   * @param supplies false if node_modules has all that the package.json asks for
   */
  public record Lock(
      TrackedFile manifest, List<TrackedFile> files, List<TrackedFile> patches, boolean supplies) {
    /** The folder of the package.json. */
    public Path importer() {
      return requireNonNull(manifest.path().getParent());
    }

    /** The folder of the lock files. */
    public Path root() {
      return files.isEmpty() ? importer() : requireNonNull(files.get(0).path().getParent());
    }

    public List<Path> paths() {
      return files.stream().map(TrackedFile::path).toList();
    }
  }

  /** A folder of shared results, and the bytes that it may take. */
  public record Cache(Path folder, int limit) {}

  /** Why a site is built in memory alone. */
  public enum Study {
    /** It is not: it is written. */
    NONE,
    MAPS,
    REPORT,
    /** To show it before a watch has compiled all. It lacks what no page has asked for. */
    DRAFT
  }

  /** What becomes of source maps. */
  public enum Maps {
    NONE,
    LINKED,
    HIDDEN,
    INLINE
  }

  /** How a script that has imports or exports is built. */
  public enum Format {
    /** As the pages load it. */
    AS_LOADED,
    IIFE,
    ESM
  }

  /**
   * The application that serves the site beside static files of its own.
   *
   * @param outputPath where the output lies below the application's root; empty if at the root
   * @param movable whether that root is a context path, which is known only when it runs
   */
  public record App(List<StaticFolder> folders, String outputPath, boolean movable) {
    public App(List<StaticFolder> folders, String outputPath) {
      this(folders, outputPath, false);
    }

    public App {
      folders = List.copyOf(folders);
    }
  }

  /** A folder of the application's static files, served at {@code path} below its root. */
  public record StaticFolder(Path directory, String path, Predicate<String> accepts) {}

  /** A directory of sources, placed at {@code targetPath}. */
  public record Source(
      Path directory, String targetPath, List<String> includes, List<String> excludes) {
    public Source {
      includes = List.copyOf(includes);
      excludes = List.copyOf(excludes);
    }
  }

  /** Classic scripts or stylesheets that are merged in order. */
  public record Bundle(String name, List<String> includes) {
    public Bundle {
      includes = List.copyOf(includes);
    }
  }

  /**
   * Pages that a server renders.
   *
   * @param target where the rewritten copies go
   * @param filter makes of a source what Maven would have copied; it runs in every build
   */
  public record Templates(
      Path directory, Predicate<String> accepts, Path target, @Nullable Transform filter) {}

  /** Whether compilers make source maps, though these may not be written. */
  public boolean hasMaps() {
    return maps != Maps.NONE || keepsMaps();
  }

  /** Whether published files keep their maps, which tell what they are made of. */
  public boolean keepsMaps() {
    return isForReading() || (!notices.isEmpty() && !watching);
  }

  /** Whether the results are only looked at, and reach no browser. */
  public boolean isForReading() {
    return study == Study.MAPS || study == Study.REPORT;
  }

  public boolean isDraft() {
    return study == Study.DRAFT;
  }

  public boolean convertsPictures() {
    return !images.isEmpty() && !watching;
  }

  /** Whether scripts are built so that their modules can be replaced in an open page. */
  public boolean isHot() {
    return watching && !isDraft() && !(minify || fingerprint || integrity || gzip || brotli);
  }

  /** The name that chooses among the {@code .env} files. */
  public String mode() {
    return !config.mode().isEmpty() ? config.mode() : watching ? "development" : "production";
  }

  public PublicPath served() {
    return PublicPath.of(publicPath);
  }

  /** Whether the site is served at a context path that the build does not know. */
  public boolean followsContextPath() {
    return (app.movable() || config.relativeLinks()) && publicPath.equals("/");
  }

  /** The user's own executable for a compiler; null to use the bundled one. */
  public @Nullable Path executable(String compiler) {
    TrackedFile own = executables.get(compiler);
    return own == null ? null : own.path();
  }
}
