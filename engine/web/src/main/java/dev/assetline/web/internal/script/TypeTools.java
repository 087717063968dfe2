package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.Layout;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.PrivateFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.tools.Executables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses and provides the programs that check types where our embedded TypeScript cannot. */
public final class TypeTools {
  static final String VUE = "vue-tsc";
  static final String SVELTE = "svelte-check";
  private static final String TYPESCRIPT = "typescript";

  /** For a project that names none. These are the versions that are tested. */
  private static final Map<String, String> USUAL =
      Map.of(VUE, "3.4.5", SVELTE, "4.8.2", TYPESCRIPT, "6.0.3", "svelte", "5");

  final SiteModel site;
  final ScriptPackage front;
  private final Set<String> declared;
  private final Set<String> forComponents = new TreeSet<>();
  private @Nullable LockedPackages locked;

  private TypeTools(SiteModel site) {
    this.site = site;
    this.front = ScriptPackage.forChecks(site.settings(), site.services());
    this.declared = JsonMembers.ranges(front.manifest()).keySet();
    Stream.of(VUE, SVELTE).filter(declared::contains).forEach(forComponents::add);
    if (forComponents.isEmpty()) {
      typedSources().stream()
          .filter(file -> !FileTypes.isBuiltInScript(file.toString()))
          .forEach(file -> forComponents.add(file.toString().endsWith(".vue") ? VUE : SVELTE));
    }
  }

  /** Null if the embedded TypeScript does it. */
  public static @Nullable TypeTools of(SiteModel site) {
    TypeTools tools = new TypeTools(site);
    return !tools.forComponents.isEmpty()
            || site.settings().script() != null
            || tools.isNative()
            || (tools.declared.contains(TYPESCRIPT) && tools.version(TYPESCRIPT).startsWith("4."))
        ? tools
        : null;
  }

  boolean uses(String tool) {
    return forComponents.contains(tool);
  }

  /** The TypeScript among the sources, components included. */
  List<Path> typedSources() {
    List<Path> typed = new ArrayList<>();
    SiteSettings.Source source = site.settings().sources().get(0);
    Globs excluded = Globs.of(source.excludes());
    Globs included = Globs.of(source.includes());
    for (Path file : ToolOutput.filesIn(source.directory(), new ArrayList<>())) {
      String path = AssetPaths.below(source.directory(), file);
      if ((path.matches(".*\\.[cm]?tsx?")
              || (path.matches(".*\\.(vue|svelte)")
                  && Compilers.hasTypedScript(requireNonNullElse(ConfigFiles.text(file), ""))))
          && !excluded.matches(path)
          && (source.includes().isEmpty() || included.matches(path))
          && !PrivateFiles.isHidden(path)) {
        typed.add(file);
      }
    }
    return typed;
  }

  /** The real folder that a package's name leads to from another; null if none. */
  static @Nullable Path find(String name, Path from) {
    for (Path folder = from; folder != null; folder = folder.getParent()) {
      Path candidate = folder.resolve("node_modules").resolve(name);
      if (Files.exists(candidate.resolve("package.json"))) {
        return Folders.real(candidate);
      }
    }
    return null;
  }

  private boolean isInstalled() {
    JsonObject manifest = front.manifest();
    manifest.remove("optionalDependencies");
    return JsonMembers.ranges(manifest).keySet().stream()
        .allMatch(
            name ->
                Stream.of(front.folder(), front.root())
                    .anyMatch(
                        folder -> Files.isDirectory(folder.resolve("node_modules").resolve(name))));
  }

  private @Nullable LockedPackages locked() {
    List<Path> files = LockFiles.of(front.folder());
    if (locked == null && !files.isEmpty()) {
      locked = LockedPackages.whole(files, front.folder(), site.jars(), site.services().host());
    }
    return locked;
  }

  /** Empty if the project has no such package. */
  private String version(String name) {
    Path folder =
        site.jars().names().contains(name)
            ? site.jars().folderOf(name)
            : front.hasManifest() ? find(name, front.folder()) : null;
    LockedPackages lock = folder == null && site.settings().script() == null ? locked() : null;
    Layout.Entry pinned = lock == null ? null : lock.entries().get(name);
    return folder != null
        ? JsonMembers.text(JsonMembers.manifest(folder), "version")
        : pinned == null ? "" : pinned.pinned().version();
  }

  /** From version 7 on, TypeScript is a native program. */
  boolean isNative() {
    return version(TYPESCRIPT).matches("([7-9]|\\d\\d+)\\..*");
  }

  /**
   * Installs the project's packages if its own tools on Node.js need them, and they are missing.
   */
  public void install() throws IOException, InterruptedException {
    if ((site.settings().script() != null || forComponents.stream().anyMatch(declared::contains))
        && !isInstalled()) {
      front.install();
    }
  }

  /**
   * Fetches the lock file's packages, and returns their node_modules; null if they are installed.
   */
  @Nullable Path fetchPackages() {
    LockedPackages lock = isInstalled() ? null : locked();
    if (lock != null) {
      lock.fetchAll(name -> !LockedPackages.isNative(name) || name.equals(nativeCompiler()));
    }
    return lock == null ? null : lock.root();
  }

  private static String nativeCompiler() {
    return "@typescript/typescript-" + Executables.platform();
  }

  /**
   * The command for {@link #VUE}, {@link #SVELTE} or else tsc, whose packages are seen from a
   * folder.
   */
  List<String> command(String tool, Path from, Observer observer)
      throws IOException, InterruptedException {
    boolean plain = !uses(tool);
    String name = plain ? TYPESCRIPT : tool;
    Path home =
        front.hasManifest()
                && !site.jars().names().contains(name)
                && (plain || declared.contains(name))
            ? find(name, from)
            : null;
    if (plain && isNative()) {
      Path folder = home == null ? null : find(nativeCompiler(), home);
      if (folder == null) {
        throw new AssetException(
            Diagnostic.error(
                    "TypeScript "
                        + version(TYPESCRIPT)
                        + " needs "
                        + nativeCompiler()
                        + ", which the project lacks.")
                .in("<typeCheck>")
                .withCure(
                    "Have package.json ask for typescript, and install it with its optional dependencies."));
      }
      File program = folder.resolve(File.separatorChar == '/' ? "lib/tsc" : "lib/tsc.exe").toFile();
      program.setExecutable(true);
      return List.of(program.getPath());
    }
    home =
        home != null
            ? home
            : fetch(name, observer.commands()).resolve("node_modules").resolve(name);
    String script = JsonMembers.text(JsonMembers.manifest(home).get("bin"), plain ? "tsc" : tool);
    return List.of(
        observer.commands().node().program().toString(),
        home.resolve(script.isEmpty() ? "bin/" + tool : script).toString());
  }

  /** Into a folder of its own, with the project's TypeScript if that has an API for it. */
  private Path fetch(String tool, Commands commands) throws IOException, InterruptedException {
    List<String> releases = new ArrayList<>();
    for (String name :
        new TreeSet<>(List.of(tool, TYPESCRIPT, tool.equals(SVELTE) ? "svelte" : tool))) {
      String own = name.equals(TYPESCRIPT) && isNative() ? "" : version(name);
      releases.add(name + "@" + (own.matches("\\d[\\w.-]*") ? own : USUAL.get(name)));
    }
    Path home =
        front
            .cache()
            .resolve("checkers")
            .resolve(Hashes.sha256(releases.toString()).substring(0, 10));
    new PackageManager(front, commands).fetchTool(releases, home);
    return home;
  }

  /** Fetches all that a check will need. */
  public void fetchAhead() throws IOException, InterruptedException {
    install();
    fetchPackages();
    for (String tool : forComponents) {
      if (!declared.contains(tool)) {
        fetch(tool, new Commands(front, new NodeJs(front).get()));
      }
    }
  }
}
