package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Input;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.DefaultExcludes;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.Workspaces;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.Services;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.project.ProjectFolder;
import dev.assetline.web.internal.tools.Executables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The package whose script runs.
 *
 * @param folder that of its package.json
 * @param root that of its workspace, where packages are installed
 * @param top the folder that holds all of the checkout
 */
public record ScriptPackage(
    Path folder, Path root, Path top, SiteSettings settings, Services services) {
  /** Tools keep their caches and reports there. */
  private static final Set<String> OF_TOOLS =
      Set.of(
          ("node_modules .git .hg .svn .idea .vscode .angular .cache .turbo .nx .next .nuxt .output .svelte-kit .astro"
                  + " .parcel-cache .pnpm-store .yarn .tanstack .eslintcache .pnp.cjs .pnp.loader.mjs .DS_Store")
              .split(" ", -1));

  /** These count as reports or outputs only at the top of a package. */
  private static final Set<String> AT_THE_TOP =
      Set.of("coverage", "test-results", "playwright-report", "target");

  private static final Pattern OF_JAVA =
      Pattern.compile(
          "(.*/)?(pom\\.xml|src/((main|test)/(java|kotlin|groovy|scala)(/.*)?|test/resources.*|main/resources/application.*))");

  /**
   * Finds the package around the sources.
   *
   * @throws AssetException if there is none
   */
  public static ScriptPackage of(SiteSettings settings, Services services) {
    Path sources = settings.sources().get(0).directory();
    ScriptPackage front = around(settings, services);
    if (!front.hasManifest()) {
      throw new AssetException(
          Diagnostic.error(
                  "There is no package.json in " + sources + ", or above it in the module.")
              .in("<script>")
              .withCure("Name the front end's folder in <sourceDirectory>."));
    }
    return front;
  }

  /** The same, or else the project's folder. Its commands get the variables of this process. */
  public static ScriptPackage forChecks(SiteSettings settings, Services services) {
    ScriptPackage front = around(settings, services);
    Environment environment =
        new Environment(services.host().variables(), Instant.now(), front.folder);
    return new ScriptPackage(
        front.folder,
        front.root,
        front.top,
        settings,
        new Services(services.host(), environment, services.artifacts()));
  }

  public boolean hasManifest() {
    return Files.exists(folder.resolve("package.json"));
  }

  SiteSettings.Node node() {
    return settings.compiling().node();
  }

  private static ScriptPackage around(SiteSettings settings, Services services) {
    Path manifest =
        new ConfigFiles(settings.sources().get(0).directory(), settings.project())
            .nearest(List.of("package.json"));
    Path folder = manifest == null ? settings.project() : requireNonNull(manifest.getParent());
    List<Path> locks = LockFiles.of(folder);
    Path root =
        locks.isEmpty() ? Workspaces.rootOf(folder) : requireNonNull(locks.get(0).getParent());
    Path top = settings.project();
    while (!root.startsWith(top) && top.getParent() != null) {
      top = top.getParent();
    }
    for (Path above = top; above != null; above = above.getParent()) {
      boolean repository = Files.exists(above.resolve(".git"));
      if (repository || (above.equals(top.getParent()) && Files.exists(above.resolve("pom.xml")))) {
        top = above;
      }
      if (repository) {
        break;
      }
    }
    return new ScriptPackage(folder, root, top, settings, services);
  }

  SiteSettings.Script script() {
    return requireNonNull(settings.script());
  }

  JsonObject manifest() {
    return JsonMembers.manifest(folder);
  }

  /** The folder and those above it, up to the top. */
  List<Path> lineage() {
    return Stream.iterate(folder, one -> one != null && one.startsWith(top), Path::getParent)
        .toList();
  }

  /** Where this user keeps Node.js and the package managers. */
  Path cache() {
    return requireNonNullElse(Executables.userCache(services.host().variables()), settings.work());
  }

  /** The words for a package manager's "run", from a parameter such as "build -- --prod". */
  List<String> words(String parameter, String value) {
    List<String> words = List.of(value.strip().split("\\s+", -1));
    Set<String> scripts = JsonMembers.object(manifest(), "scripts").keySet();
    if (!scripts.contains(words.get(0))) {
      throw new AssetException(
          Diagnostic.error("This has no script " + words.get(0) + ".")
              .in(folder.resolve("package.json").toString())
              .withCure(
                  "Name one of its scripts in <" + parameter + ">: " + String.join(", ", scripts)));
    }
    return words;
  }

  /** Whether no build takes a file or folder for a source. */
  static boolean isOfTools(Path path) {
    String name = String.valueOf(path.getFileName());
    return OF_TOOLS.contains(name)
        || name.endsWith(".tsbuildinfo")
        || (AT_THE_TOP.contains(name)
            && (Files.exists(path.resolveSibling("package.json"))
                || Files.exists(path.resolveSibling("pom.xml"))));
  }

  /** False for a path elsewhere, and for those of Maven that {@link #sources} may leave out. */
  boolean covers(Path path) {
    return path.startsWith(folder)
        && !isOfMavensBuild(path)
        && !OF_JAVA.matcher(AssetPaths.below(folder, path)).matches();
  }

  boolean isOfMavensBuild(Path path) {
    return path.startsWith(folder) && path.startsWith(ProjectFolder.ofBuild(settings));
  }

  /** The folder's files, without what tools write and what is only Java's. */
  Input sources() {
    List<String> excludes = new ArrayList<>(List.of(DefaultExcludes.globs()));
    OF_TOOLS.forEach(name -> excludes.add("**/" + name + "/**"));
    AT_THE_TOP.forEach(name -> excludes.add(name + "/**"));
    Collections.addAll(
        excludes,
        "*.log",
        "log/**/*.log",
        "logs/**/*.log",
        "**/*.tsbuildinfo",
        "**/*.timestamp-*",
        "node/node",
        "node/node.exe",
        "node/np*",
        "node/pnp*",
        "node/yarn/**");
    Stream.concat(
            usualOutputs().stream(),
            Stream.of(settings.output(), settings.work(), ProjectFolder.ofBuild(settings)))
        .filter(output -> output.startsWith(folder) && !output.equals(folder))
        .forEach(output -> excludes.add(AssetPaths.below(folder, output) + "/**"));
    if (settings.caching().cache() != null
        && settings.caching().cache().folder().startsWith(folder)) {
      excludes.add(AssetPaths.below(folder, settings.caching().cache().folder()) + "/**");
    }
    // This framework for styles searches all files for class names, where nobody sees it.
    if (!JsonMembers.ranges(manifest()).keySet().toString().contains("@tailwindcss/")) {
      excludes.addAll(Globs.withBracesExpanded("**/src/{main,test}/{java,kotlin,groovy,scala}/**"));
      Collections.addAll(
          excludes, "**/pom.xml", "**/src/test/resources/**", "**/src/main/resources/application*");
    }
    for (File child : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (new File(child, "pom.xml").exists()) {
        excludes.add(child.getName() + "/**/target/**");
      }
    }
    SiteSettings.Source given = settings.sources().get(0);
    given
        .excludes()
        .forEach(
            glob ->
                excludes.add(AssetPaths.join(AssetPaths.below(folder, given.directory()), glob)));
    return Input.of(folder).excludes(excludes.toArray(new String[0]));
  }

  /** A folder named "build" may also hold the configuration, so Git must ignore it. */
  List<Path> usualOutputs() {
    Path named = settings.script() == null ? null : script().output();
    String ignored =
        lineage().stream()
            .map(one -> ConfigFiles.text(one.resolve(".gitignore")))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n"));
    List<Path> outputs = new ArrayList<>(named == null ? List.of() : List.of(named));
    for (String name : List.of("dist", "build", "out", "www")) {
      if (name.equals("dist")
          || ignored
              .lines()
              .anyMatch(line -> line.strip().matches("(\\*\\*)?/?" + name + "/?\\**"))) {
        outputs.add(folder.resolve(name));
      }
    }
    return outputs;
  }

  /** Fetches Node.js, and installs the packages. */
  public void install() throws IOException, InterruptedException {
    PackageManager.installed(this, new Commands(this, new NodeJs(this).get()));
  }
}
