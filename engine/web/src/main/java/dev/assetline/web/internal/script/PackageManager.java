package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.HeldFiles;
import dev.assetline.internal.PathLock;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.Patches;
import dev.assetline.web.internal.lockfile.Workspaces;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.tools.Programs;
import java.io.File;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The project's own npm, pnpm, Yarn or Bun, in the version that it asks for. */
final class PackageManager {
  private final ScriptPackage front;
  private final Commands commands;
  private final String name;
  private final @Nullable Path lock;
  private final String lockStart;

  PackageManager(ScriptPackage front, Commands commands) {
    this.front = front;
    this.commands = commands;
    String stated =
        JsonMembers.text(JsonMembers.manifest(front.root()), "packageManager").split("@", -1)[0];
    List<Path> locks = LockFiles.of(front.folder());
    this.name =
        !stated.isEmpty()
            ? stated
            : !locks.isEmpty()
                ? managerOf(locks.get(0))
                : Files.exists(front.root().resolve("pnpm-workspace.yaml")) ? "pnpm" : "npm";
    this.lock =
        locks.stream().filter(file -> managerOf(file).equals(name)).findFirst().orElse(null);
    String text =
        lock == null || name.matches("npm|bun")
            ? ""
            : requireNonNullElse(ConfigFiles.text(lock), "");
    this.lockStart = text.substring(0, Math.min(text.length(), 500));
  }

  /** One that is on the commands' PATH, and has installed the packages. */
  static PackageManager installed(ScriptPackage front, Commands commands)
      throws IOException, InterruptedException {
    PackageManager manager = new PackageManager(front, commands);
    manager.provide();
    manager.install();
    return manager;
  }

  private static String managerOf(Path lock) {
    String file = String.valueOf(lock.getFileName());
    return Stream.of("pnpm", "yarn", "bun").filter(file::startsWith).findFirst().orElse("npm");
  }

  /** The command that runs a script, given with its arguments. */
  List<String> command(List<String> words) {
    return Stream.concat(Stream.of(name, "run"), words.stream()).toList();
  }

  private boolean isNewYarn() {
    return name.equals("yarn")
        && (lockStart.contains("__metadata:") || wanted().matches("\\D*[2-9].*"));
  }

  /** The versions that the project names, or else those that write its lock file's format. */
  private String wanted() {
    JsonObject manifest = JsonMembers.manifest(front.root());
    String[] stated = JsonMembers.text(manifest, "packageManager").split("[@+]", -1);
    String range = stated.length > 1 ? stated[1] : JsonMembers.text(manifest.get("engines"), name);
    Matcher format = Pattern.compile("(?:lockfileVersion|  version): '?(\\d+)").matcher(lockStart);
    int version = format.find() ? Integer.parseInt(format.group(1)) : 0;
    if (stated.length > 1 || (!range.isEmpty() && version == 0)) {
      return range;
    }
    String usual =
        name.equals("pnpm")
            ? (version == 5 ? "7" : version == 6 ? "8" : "9 || 10")
            : name.equals("yarn")
                ? (!lockStart.contains("__metadata:") ? "1" : version <= 6 ? "3" : "4")
                : "*";
    return range.isEmpty() || range.startsWith(">") ? usual : range;
  }

  /** Has the commands find it on their PATH, after fetching it if the machine's does not fit. */
  private void provide() throws IOException, InterruptedException {
    File program = Programs.find(name, commands.variables());
    String wanted = wanted();
    Path home =
        front
            .cache()
            .resolve("managers")
            .resolve(name + "-" + Hashes.sha256(wanted).substring(0, 10));
    if (!Files.isDirectory(home)) {
      if (program != null
          && (wanted.equals("*")
              || name.equals("bun")
              || NodeJs.fits(
                  Programs.ask(
                      List.of(program.getPath(), "--version"), front.root(), commands.variables()),
                  wanted))) {
        return;
      }
      fetch(wanted, home);
    }
    commands.prependToPath(home.resolve("node_modules/.bin"));
  }

  private void fetch(String wanted, Path home) throws IOException, InterruptedException {
    if (!name.matches("npm|pnpm|yarn") || Programs.find("npm", commands.variables()) == null) {
      throw new AssetException(
          Diagnostic.error("This machine has no " + name + ".")
              .in(front.root().resolve("package.json").toString())
              .withCure("Install it, and put it on the PATH."));
    }
    fetchTool(List.of((isNewYarn() ? "@yarnpkg/cli-dist" : name) + "@" + wanted), home);
  }

  /** Has npm install packages into a folder of their own, unless that is there. */
  void fetchTool(List<String> releases, Path home) throws IOException, InterruptedException {
    String release = String.join(" ", releases);
    try (PathLock unused =
        PathLock.acquire(home.resolveSibling("lock"), "fetching " + release, who -> {})) {
      if (!Files.isDirectory(home)) {
        front.services().host().log(Level.INFO, "Fetching " + release);
        Path partial = home.resolveSibling("partial");
        Folders.delete(partial);
        Files.writeString(Files.createDirectories(partial).resolve("package.json"), "{}");
        // It has the project's registry and login.
        Path settings = front.root().resolve(".npmrc");
        if (Files.exists(settings)) {
          Files.copy(settings, partial.resolve(".npmrc"));
        }
        commands.run(
            "npm install " + release,
            Stream.concat(
                    Stream.of("npm", "install", "--no-package-lock", "--engine-strict=false"),
                    releases.stream())
                .toList(),
            partial,
            Map.of());
        Files.deleteIfExists(partial.resolve(".npmrc"));
        HeldFiles.move(partial, home);
      }
    }
  }

  /** The files that decide what is installed, of which most are missing. */
  static List<Path> settings(ScriptPackage front) {
    List<Path> files = new ArrayList<>();
    for (String file :
        List.of(
            "package.json",
            "pnpm-workspace.yaml",
            ".pnpmfile.cjs",
            ".npmrc",
            ".yarnrc",
            ".yarnrc.yml",
            "bunfig.toml")) {
      files.add(front.root().resolve(file));
    }
    LockFiles.NAMES.forEach(file -> files.add(front.root().resolve(file)));
    for (Path folder :
        List.of(
            front.root().resolve("patches"),
            front.folder().resolve("patches"),
            front.root().resolve(".yarn/patches"))) {
      Stream.of(requireNonNullElse(folder.toFile().listFiles(File::isFile), new File[0]))
          .sorted()
          .forEach(file -> files.add(file.toPath()));
    }
    new Patches(front.root(), front.folder())
        .sources().stream().filter(Files::isRegularFile).forEach(files::add);
    return files;
  }

  /** Installs the packages, unless nothing has changed since that was last done. */
  private void install() throws IOException, InterruptedException {
    Path note =
        front
            .cache()
            .resolve("installs")
            .resolve(Hashes.sha256(Folders.real(front.root()).toString()).substring(0, 20));
    Host host = front.services().host();
    try (PathLock unused =
        PathLock.acquire(
            note.resolveSibling(note.getFileName() + ".lock"),
            "installing packages",
            who -> host.log(Level.INFO, "Waiting for " + who))) {
      boolean needless =
          lock == null
              && front.root().equals(front.folder())
              && JsonMembers.ranges(front.manifest()).isEmpty()
              && !front.manifest().has("workspaces");
      if (!needless && !state().equals(ConfigFiles.text(note))) {
        Files.deleteIfExists(note);
        List<String> command = new ArrayList<>(List.of(name));
        Collections.addAll(command, installation().split(" ", -1));
        if (host.isOffline() && !isNewYarn() && !name.equals("bun")) {
          command.add("--offline");
        }
        host.log(Level.INFO, "Installing the packages with " + name);
        commands.run(name + " " + command.get(1), command, front.root(), Map.of());
        WholeFile.write(note, front.cache(), false, state().getBytes(UTF_8));
      }
    }
  }

  /** The tools for development are needed, whatever NODE_ENV says. */
  private String installation() {
    boolean locked = lock != null;
    return switch (name) {
      case "npm" ->
          (locked ? "ci" : "install --no-package-lock") + " --include=dev --prefer-offline";
      case "pnpm" ->
          "install --prod=false --config.confirmModulesPurge=false "
              + (locked ? "--frozen-lockfile" : "--no-lockfile");
      case "yarn" ->
          isNewYarn()
              ? (locked ? "install --immutable" : "install")
              : "install --production=false --non-interactive "
                  + (locked ? "--frozen-lockfile" : "--no-lockfile");
      default -> locked ? "install --frozen-lockfile" : "install --no-save";
    };
  }

  /** What was asked for, and what the manager says is there, since users install too. */
  private String state() {
    List<Path> files = settings(front);
    files.remove(front.root().resolve("package.json"));
    for (String record :
        List.of(
            ".package-lock.json",
            ".pnpm/lock.yaml",
            ".yarn-integrity",
            ".yarn-state.yml",
            "../.pnp.cjs")) {
      files.add(front.root().resolve("node_modules").resolve(record).normalize());
    }
    StringBuilder state =
        new StringBuilder(
            name
                + commands.node().version().split("\\.", -1)[0]
                + Files.exists(front.root().resolve("node_modules")));
    files.stream()
        .filter(Files::isRegularFile)
        .forEach(file -> state.append(file).append(new TrackedFile(file).content()));
    Set<Path> members = new TreeSet<>(Workspaces.byName(front.root()).values());
    members.add(front.root());
    for (Path member : members) {
      // A new script or version is no reason to install.
      JsonObject manifest = JsonMembers.manifest(member);
      List.of("scripts", "version", "description").forEach(manifest::remove);
      state.append(manifest);
    }
    return Hashes.sha256(state.toString());
  }
}
