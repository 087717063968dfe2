package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.Workspaces;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.project.ProjectFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds all that a run depends on besides the files in the front end's folder. */
final class OtherInputs {
  /** Frameworks pass these on to the site. */
  private static final List<String> PREFIXES =
      List.of(
          "VITE_",
          "REACT_APP_",
          "VUE_APP_",
          "NEXT_PUBLIC_",
          "NUXT_PUBLIC_",
          "NG_APP_",
          "NG_BUILD_",
          "PUBLIC_",
          "GATSBY_",
          "BROWSERSLIST");

  private static final List<String> OF_TOOLS =
      List.of(
          "NODE_ENV",
          "BABEL_ENV",
          "GENERATE_SOURCEMAP",
          "INLINE_RUNTIME_CHUNK",
          "IMAGE_INLINE_SIZE_LIMIT",
          "BUILD_PATH",
          "SOURCE_DATE_EPOCH");

  /** These differ between two shells or machines on which a script gives the same. */
  private static final Pattern OF_MACHINE =
      Pattern.compile("|(?i)path|HOME|TERM|TMPDIR|SHELL|JAVA_HOME|XDG_.*|MAVEN_OPTS|ASSETLINE_.*");

  /** Each prints something that differs for another commit, tag or branch. */
  private static final List<String> OF_GIT =
      List.of("rev-parse HEAD", "rev-parse --abbrev-ref HEAD", "describe --always --tags");

  /** One question to the graph. */
  record Dependency(Outside kind, String subject) {}

  private final ScriptPackage front;
  private final MentionedInputs mentions;
  private final Observations seen;
  private final ToolOutput output;
  private final Set<Dependency> found = new LinkedHashSet<>();
  private final Set<Path> followed = new HashSet<>();
  private final Set<Path> sources;
  private boolean unsettled;

  /** {@code sources} are the files that the graph has, and that {@code mentions} has read. */
  OtherInputs(
      ScriptPackage front,
      Set<Path> sources,
      MentionedInputs mentions,
      Observations seen,
      ToolOutput output) {
    this.front = front;
    this.sources = sources;
    this.mentions = mentions;
    this.seen = seen;
    this.output = output;
  }

  /** Whether one of them was saved during the run, which may then have seen either content. */
  boolean isUnsettled() {
    return unsettled;
  }

  List<Dependency> find(List<Path> ofInstallation) throws IOException {
    ofInstallation.forEach(this::addFile);
    for (Path folder : front.lineage()) {
      Stream.of("package.json", ".nvmrc", ".node-version", ".browserslistrc", ".gitignore")
          .forEach(name -> addFile(folder.resolve(name)));
    }
    addWorkspacePackages(front.folder(), Workspaces.byName(front.root()), new HashSet<>());
    mentions.paths.addAll(seen.paths("named"));
    while (!followed.containsAll(mentions.paths)) {
      for (Path path : List.copyOf(mentions.paths)) {
        if (followed.add(path)) {
          addNamed(path);
        }
      }
    }
    seen.paths("read").stream()
        .filter(path -> isInCheckout(path) || isUsersOwn(path))
        .forEach(this::addFile);
    for (String kind : List.of("probed", "listed")) {
      for (Path path : seen.paths(kind)) {
        if (isInCheckout(path)
            && !front.covers(path)
            && !front.isOfMavensBuild(path)
            && !isAroundTheWork(path)
            && !isWritten(path)) {
          add(kind.equals("listed") ? Outside.ENTRY : Outside.TYPE, path);
        }
      }
    }
    // What the script has only found in its output is a source like any other.
    for (Path file : output.found()) {
      add(Outside.FILE, file);
      add(Outside.ENTRY, requireNonNull(file.getParent()));
    }
    addSurroundings();
    return List.copyOf(found);
  }

  private void addSurroundings() {
    // Packages read hundreds, mostly about the terminal. The project names those that it cares for.
    List<String> passedOn =
        seen.of("package's variable").stream().filter(mentions.words::contains).toList();
    Stream.of(OF_TOOLS, mentions.variables, seen.of("variable"), passedOn)
        .flatMap(Collection::stream)
        .filter(OF_MACHINE.asMatchPredicate().negate())
        .forEach(name -> add(Outside.SURROUNDINGS, Environment.VARIABLE + name));
    Stream.concat(PREFIXES.stream(), mentions.prefixes.stream())
        .filter(prefix -> !prefix.isEmpty())
        .forEach(prefix -> add(Outside.SURROUNDINGS, Environment.VARIABLES + prefix));
    boolean git =
        mentions.git
            || !seen.of("git").isEmpty()
            || seen.of("read").stream()
                .anyMatch(path -> path.contains(File.separator + ".git" + File.separator));
    for (String words : git ? OF_GIT : List.<String>of()) {
      add(
          Outside.SURROUNDINGS,
          Environment.COMMAND + Json.array(List.of((". git " + words).split(" ", -1))));
    }
  }

  private void add(Outside kind, Object subject) {
    found.add(new Dependency(kind, subject.toString()));
  }

  /** The packages that are folders of the checkout, and in turn theirs. */
  private void addWorkspacePackages(Path user, Map<String, Path> members, Set<Path> known) {
    for (String name : JsonMembers.ranges(JsonMembers.manifest(user)).keySet()) {
      Path installed = user.resolve("node_modules").resolve(name);
      Path folder =
          members.getOrDefault(
              name, Files.isSymbolicLink(installed) ? Folders.real(installed) : installed);
      if (!folder.toString().contains("node_modules") && known.add(folder)) {
        mentions.paths.add(folder);
        addWorkspacePackages(folder, members, known);
      }
    }
  }

  private boolean isInCheckout(Path path) {
    return path.startsWith(front.top())
        && Stream.iterate(path, one -> !one.equals(front.top()), Path::getParent)
            .noneMatch(one -> ScriptPackage.isOfTools(one) && !one.endsWith("target"));
  }

  /** A file elsewhere counts unless it is the system's or a tool's. */
  private boolean isUsersOwn(Path file) {
    return !file.startsWith(front.top())
        && Files.isRegularFile(file)
        && !file.startsWith(front.cache())
        && !file.toString()
            .replace('\\', '/')
            .matches(
                "/(proc|sys|dev|etc|usr|lib\\w*|run)/.*|.*/(\\.[^/]+/.*|\\.\\w+rc|[\\w-]*(cache|jiti)[^/]*/.*)");
  }

  /** Such a folder holds the build's own files, or all of the project. */
  private boolean isAroundTheWork(Path folder) {
    return Stream.of(
            front.folder(), front.settings().work(), front.settings().output(), output.folder())
        .anyMatch(one -> one.startsWith(folder));
  }

  private boolean isWritten(Path path) {
    return Stream.of(output.folder(), front.settings().output(), front.settings().work())
            .anyMatch(path::startsWith)
        || seen.isOwnWork(path);
  }

  private void addFile(Path file) {
    if (!sources.contains(file)
        && !isWritten(file)
        && !Files.isDirectory(file)
        && !(file.startsWith(front.folder()) && output.isFresh(file))) {
      add(Outside.FILE, file);
      // A package that the script builds first has new files in these folders.
      unsettled |=
          output.isFresh(file)
              && !file.toString().matches(".*[/\\\\](dist|build|target|generated[\\w-]*)[/\\\\].*");
    }
  }

  private void addNamed(Path path) throws IOException {
    if (front.covers(path)
        || isAroundTheWork(path)
        || isWritten(path)
        || path.toString().contains("node_modules")) {
      return;
    }
    List<Path> folders = new ArrayList<>();
    List<Path> files = ToolOutput.filesIn(path, folders);
    // A configuration also names the places there that its tool writes.
    if (path.startsWith(ProjectFolder.ofBuild(front.settings()))
        && (String.valueOf(path.getFileName()).matches(".*(cache|report|coverage).*")
            || (!folders.isEmpty() && files.stream().allMatch(output::isFresh)))) {
      return;
    }
    // An import may leave out the extension.
    String stem = AssetPaths.withExtension(String.valueOf(path.getFileName()), "");
    for (File sibling :
        folders.isEmpty()
            ? requireNonNullElse(path.toFile().getParentFile().listFiles(File::isFile), new File[0])
            : new File[0]) {
      if (sibling.getName().matches("_?" + Pattern.quote(stem) + "\\..*")) {
        files.add(sibling.toPath());
      }
    }
    if (folders.isEmpty()
        && files.stream().noneMatch(output::isCopy)
        && path.startsWith(front.top())) {
      add(Outside.TYPE, path);
    }
    for (Path file : files) {
      if (output.isCopy(file)) {
        // The script has written it, so neither it nor its being there is an input.
        folders.removeIf(folder -> folder.equals(file.getParent()));
      } else if (!file.toString().endsWith(".log")) {
        addFile(file);
        mentions.read(file);
      }
    }
    folders.forEach(folder -> add(Outside.ENTRY, folder));
  }
}
