package dev.assetline.web.internal.model.settings;

import static java.util.Objects.requireNonNull;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.graph.internal.state.Sharing;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a site's bytes depend on besides its sources, as plain data. Make one with {@link
 * SettingsBuilder}. Each component is part of the {@link SettingsKey}.
 *
 * @param work a folder for this site alone: the ledger, the saved results and unpacked libraries
 * @param script null for our own pipeline
 */
public record SiteSettings(
    Path project,
    Path output,
    Path work,
    BuildPurpose purpose,
    List<Source> sources,
    Content content,
    Backend backend,
    Packages packages,
    Compiling compiling,
    Finish finish,
    Caching caching,
    @Nullable Script script,
    ProjectConfig config) {

  /**
   * What the site holds.
   *
   * @param publicDirectory a folder whose files are published at the root as they are
   * @param publish globs for files to publish that would otherwise be left out
   * @param images globs for the pictures that get WebP versions
   * @param notices the path of the file that lists the libraries; empty for none
   * @param packageName empty unless the sources are written as they are, for other modules
   * @param name how a bill of materials calls the site; empty in any other build
   */
  public record Content(
      @Nullable Path publicDirectory,
      List<String> entries,
      List<String> publish,
      List<Bundle> bundles,
      List<String> libraryFiles,
      List<Transform> transforms,
      Charset encoding,
      List<String> images,
      String notices,
      String packageName,
      String name) {}

  /**
   * The server's side of the project.
   *
   * @param codeFolders folders of code and templates outside the site, which may name CSS classes
   * @param compiledTemplates folders of templates that we do not rewrite, and whose saves reload a
   *     page
   */
  public record Backend(
      App app, List<Templates> templates, List<Path> codeFolders, List<Path> compiledTemplates) {}

  /**
   * Where libraries come from.
   *
   * @param nodeModules a folder of installed packages, which count after the jars
   * @param lock the lock files of the project's package.json; null if there are none
   */
  public record Packages(
      List<TrackedFile> libraries,
      @Nullable Path nodeModules,
      @Nullable Lock lock,
      List<Shared> shared) {
    /** The other module that an asset comes from; null if it is from none. */
    public @Nullable Shared sharedAt(String path) {
      for (Shared one : shared) {
        if (path.startsWith(one.folder()) && path.startsWith("/", one.folder().length())) {
          return one;
        }
      }
      return null;
    }
  }

  /**
   * Another module's sources, which are among the site's.
   *
   * @param folder the asset path that they are placed at
   * @param libraries the versions that it was written for
   */
  public record Shared(String name, String folder, Path directory, Map<String, String> libraries) {}

  /**
   * What the compilers are told.
   *
   * @param ignore the plugins, options and commands of the project that the site works without
   * @param executables the user's own compilers, by the name that their parameter starts with
   * @param threads how many jobs run at once; 0 to go by the machine
   */
  public record Compiling(
      Map<String, String> define,
      List<String> external,
      String target,
      Format format,
      List<String> ignore,
      boolean typeCheck,
      Map<String, TrackedFile> executables,
      Duration compilerTimeout,
      Node node,
      int threads) {}

  /**
   * The form in which files are published.
   *
   * @param plainCopies globs for the fingerprinted files that are published under their plain names
   *     too
   * @param liveReload the URL of a script that every page loads; empty for none
   */
  public record Finish(
      boolean minify,
      boolean fingerprint,
      Maps maps,
      boolean gzip,
      boolean brotli,
      boolean integrity,
      List<String> keepNames,
      List<String> plainCopies,
      String publicPath,
      String liveReload) {}

  /**
   * How results are saved.
   *
   * @param codeVersion stands for the JDK and the transforms' settings; with null, no results are
   *     saved
   * @param code the jars of the engine and the transforms
   * @param cache where results are shared with other builds; null for nowhere
   */
  public record Caching(
      @Nullable String codeVersion, List<TrackedFile> code, @Nullable Cache cache) {
    /** Has a pipeline share its results, if there is a cache. See {@link Sharing} for the rest. */
    public void share(
        Pipeline.Builder builder,
        Path root,
        Supplier<String> key,
        BiPredicate<String, Object> jobs) {
      if (cache != null) {
        builder.share(new Sharing(cache.folder(), cache.limit(), root, key, jobs));
      }
    }
  }

  /**
   * The script of package.json that builds the site. An empty text leaves the choice to the
   * project.
   *
   * @param output the folder that it writes; null to find that out
   */
  public record Script(String name, @Nullable Path output, String watchScript) {}

  /**
   * Which Node.js runs scripts, tests and type checkers. An empty text leaves the choice to the
   * project.
   *
   * @param timeout for one of those
   */
  public record Node(String version, String mirror, Duration timeout) {}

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
   * @param origin null for the application's own
   */
  public record Templates(
      Path directory,
      Predicate<String> accepts,
      Path target,
      @Nullable Transform filter,
      @Nullable Shared origin) {
    public Templates(
        Path directory, Predicate<String> accepts, Path target, @Nullable Transform filter) {
      this(directory, accepts, target, filter, null);
    }
  }

  /** Whether there is anything to build. */
  public boolean hasSources() {
    for (Source source : sources) {
      if (Files.exists(source.directory())) {
        return true;
      }
    }
    return content.publicDirectory() != null
        || !content.libraryFiles().isEmpty()
        || !content.bundles().isEmpty();
  }

  /** Whether compilers make source maps, though these may not be written. */
  public boolean hasMaps() {
    return finish.maps() != Maps.NONE || keepsMaps();
  }

  /** Whether published files keep their maps, which tell what they are made of. */
  public boolean keepsMaps() {
    return purpose.isForReading() || (!content.notices().isEmpty() && purpose.isOptimized());
  }

  public boolean isPackage() {
    return !content.packageName().isEmpty();
  }

  public SourceLayout layout() {
    return config.layout();
  }

  public boolean isDraft() {
    return purpose == BuildPurpose.DRAFT;
  }

  public boolean convertsPictures() {
    return !content.images().isEmpty() && purpose.isOptimized();
  }

  /** Whether scripts are built so that their modules can be replaced in an open page. */
  public boolean isHot() {
    return purpose == BuildPurpose.WATCH
        && !(finish.minify()
            || finish.fingerprint()
            || finish.integrity()
            || finish.gzip()
            || finish.brotli());
  }

  /** The name that chooses among the {@code .env} files. */
  public String mode() {
    return !config.mode().isEmpty() ? config.mode() : purpose.mode();
  }

  public PublicPath served() {
    return PublicPath.of(finish.publicPath());
  }

  /** Whether the site is served at a context path that the build does not know. */
  public boolean followsContextPath() {
    return (backend.app().movable() || config.relativeLinks()) && finish.publicPath().equals("/");
  }

  /** The user's own executable for a compiler; null to use the bundled one. */
  public @Nullable Path executable(String compiler) {
    TrackedFile own = compiling.executables().get(compiler);
    return own == null ? null : own.path();
  }
}
