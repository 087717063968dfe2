package dev.assetline.web.internal.libraries;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.Layout;
import dev.assetline.web.internal.lockfile.LockFileException;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.LockedPackage;
import dev.assetline.web.internal.lockfile.Patches;
import dev.assetline.web.internal.registry.Checksum;
import dev.assetline.web.internal.registry.PackageStore;
import dev.assetline.web.internal.registry.PackageTree;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The packages of a site's lock file that no jar and no node_modules has. The file is read when
 * something first asks for one of them, and each is fetched when something first reads it.
 */
public final class LockedPackages {
  /** Only its types are ever asked for, and ours say the same. */
  private static final String BUNDLER = "vite";

  private final List<Path> files;
  private final Path importer;
  private final Jars jars;
  private final @Nullable Path nodeModules;
  private final Host host;
  private boolean whole;
  private @Nullable State state;
  private @Nullable String problem;

  /**
   * {@code workspaces} has the home of each package that is a folder of the project, and {@code
   * linkTo} the first place that links to it.
   */
  private record State(
      Layout layout,
      Path root,
      PackageTree tree,
      Map<Path, String> workspaces,
      Map<Path, String> linkTo) {}

  /** {@code importer} is the folder of the package.json. */
  public LockedPackages(
      List<Path> files, Path importer, Jars jars, @Nullable Path nodeModules, Host host) {
    this.files = files;
    this.importer = importer;
    this.jars = jars;
    this.nodeModules = nodeModules;
    this.host = host;
  }

  /** All of a lock file, as a package manager would install it. */
  public static LockedPackages whole(List<Path> files, Path importer, Jars jars, Host host) {
    LockedPackages all = new LockedPackages(files, importer, jars, null, host);
    all.whole = true;
    return all;
  }

  /** Whether a package's name says that it is for one kind of machine. */
  public static boolean isNative(String name) {
    return name.matches(
        "fsevents|.*[-/](linux|linuxmusl|darwin|win32|windows|android|(free|net|open)bsd|openharmony|sunos|aix)-(musl-)?(x64|64|arm|ia32|x86|ppc|s390|riscv|loong|mips|universal).*|.*[-/]wasm32.*|.*-(all-unknown|unknown-all)");
  }

  /** Throws if the lock file is unfit. */
  public void requireFit() {
    if (state() == null) {
      throw new AssetException(String.valueOf(problem));
    }
  }

  /** Fetches the packages whose names pass a test. Throws if the lock file is unfit. */
  public void fetchAll(Predicate<String> wanted) {
    requireFit();
    fetch(
        entries().entrySet().stream()
            .filter(one -> wanted.test(one.getValue().pinned().name()))
            .map(Map.Entry::getKey)
            .toList());
  }

  /** The same, but for those that only a package manager can fetch, such as from Git. */
  public void fetchAhead(Predicate<String> wanted) {
    Set<String> unfit = new HashSet<>();
    entries().values().stream()
        .map(Layout.Entry::pinned)
        .filter(
            one ->
                one.folder() == null
                    && (Checksum.of(one.integrity()) == null || one.address().startsWith("git")))
        .forEach(one -> unfit.add(one.name()));
    fetchAll(name -> wanted.test(name) && !unfit.contains(name));
  }

  /** Null if the lock file is unfit. */
  private synchronized @Nullable State state() {
    if (state == null && problem == null) {
      try {
        Patches patches = new Patches(requireNonNull(files.get(0).getParent()), importer);
        state = open(LockFiles.read(files, importer, patches, File.separatorChar == '/'));
      } catch (LockFileException e) {
        problem = e.getMessage();
      }
    }
    return state;
  }

  private State open(LockFiles.Read read) {
    Layout layout = read.layout();
    // So the packages that need one of these get that one too, and there is one instance.
    layout.removeOnTop(
        name ->
            !whole
                && (name.equals(BUNDLER)
                    || jars.names().contains(name)
                    || (nodeModules != null
                        && new File(nodeModules.toFile(), name).isDirectory())));
    StringBuilder all = new StringBuilder();
    Map<Path, String> workspaces = new HashMap<>();
    Map<Path, String> linkTo = new HashMap<>();
    for (Map.Entry<String, Layout.Entry> place : layout.entries().entrySet()) {
      LockedPackage one = place.getValue().pinned();
      all.append(place.getKey())
          .append(' ')
          .append(place.getValue().home())
          .append(one.integrity())
          .append(one.folder())
          .append('\n');
      one.patches().forEach(patch -> all.append(patch.prefix()).append(patch.text()));
      if (one.folder() != null) {
        workspaces.put(one.folder(), place.getValue().home());
        if (!place.getKey().startsWith(".")) {
          linkTo.putIfAbsent(one.folder(), place.getKey());
        }
      }
    }
    Path root = jars.folderFor(all.toString());
    Path project = requireNonNull(read.file().getParent());
    PackageStore store = new PackageStore(jars.packageStore(), project, importer, host);
    return new State(
        layout, root, new PackageTree(root, layout, store, host, read.file()), workspaces, linkTo);
  }

  /** Has each fetched package checked again when it is next needed. */
  public synchronized void forgetChecks() {
    if (state != null) {
      state.tree().forgetChecks();
    }
  }

  /** Why a package that the package.json asks for cannot be had; null if nothing is in the way. */
  public @Nullable String problem(String name) {
    return state() == null && isDirect(name) ? problem : null;
  }

  /** Whether the package.json itself asks for a package. */
  boolean isDirect(String name) {
    return JsonMembers.ranges(JsonMembers.manifest(importer)).containsKey(name);
  }

  /** By their places; none if the lock file is unfit. */
  public Map<String, Layout.Entry> entries() {
    State known = state();
    return known == null ? Map.of() : known.layout().entries();
  }

  /** The node_modules that the packages appear in; null if there are none. */
  public @Nullable Path root() {
    State known = state();
    return known == null ? null : known.root();
  }

  boolean has(String place) {
    return entries().containsKey(place);
  }

  /** Empty for a folder of the project. */
  String version(String place) {
    return requireNonNull(entries().get(place)).pinned().version();
  }

  boolean hasWorkspaces() {
    State known = state();
    return known != null && !known.workspaces().isEmpty();
  }

  /** The packages of a scope, which are fetched together since whoever lists them reads them. */
  List<String> inScope(String scope) {
    List<String> places =
        entries().keySet().stream()
            .filter(place -> place.startsWith(scope + "/") && Layout.above(place).isEmpty())
            .toList();
    fetch(places);
    return places;
  }

  public void fetch(Collection<String> places) {
    if (!places.isEmpty()) {
      requireNonNull(state()).tree().add(places);
    }
  }

  /**
   * Fetches it if need be. {@code reads} is told of what is looked at in a folder of the project.
   */
  @Nullable Library library(String place, Consumer<Path> reads) {
    Layout.Entry entry = entries().get(place);
    if (entry == null) {
      return null;
    }
    fetch(List.of(place));
    Path workspace = entry.pinned().folder();
    return workspace != null
        ? new Library(workspace, reads)
        : new Library(requireNonNull(root()).resolve(entry.home()), null);
  }

  /** The place that a name leads to from a real folder; null if none. */
  public @Nullable String find(String name, Path folder) {
    State known = state();
    return known == null ? null : known.layout().find(name, homeOf(folder, known));
  }

  private static String homeOf(Path folder, State known) {
    if (folder.startsWith(known.root())) {
      String path = AssetPaths.below(known.root(), folder);
      while (!path.isEmpty() && !known.layout().entries().containsKey(path)) {
        path = AssetPaths.directory(path);
      }
      return path;
    }
    Path workspace = workspaceOf(folder, known);
    return workspace == null ? "" : requireNonNull(known.workspaces().get(workspace));
  }

  private static @Nullable Path workspaceOf(Path file, State known) {
    Path folder = known.workspaces().isEmpty() ? null : file;
    while (folder != null && !known.workspaces().containsKey(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  /**
   * The path below {@link Libraries#FOLDER} of a file in a workspace's package; null for others.
   */
  @Nullable String path(Path file) {
    State known = state();
    Path workspace = known == null ? null : workspaceOf(file, known);
    String place =
        workspace == null || workspace.equals(Folders.real(importer))
            ? null
            : requireNonNull(known).linkTo().get(workspace);
    return place == null ? null : place + "/" + AssetPaths.below(requireNonNull(workspace), file);
  }

  /** Whether a package has been fetched, and is intact. */
  public boolean isThere(String place) {
    return requireNonNull(state()).tree().has(place);
  }

  /** The places that an import could lead to next, but that are still empty. */
  public Set<String> absent() {
    State known = state();
    Set<String> absent = new TreeSet<>();
    for (String place : entries().keySet()) {
      String above = Layout.above(place);
      PackageTree tree = requireNonNull(known).tree();
      if ((above.isEmpty()
              ? !place.startsWith(".")
              : has(above) && !absent.contains(above) && tree.has(above))
          && !tree.has(place)) {
        absent.add(place);
      }
    }
    return absent;
  }

  /** The places inside a workspace's package, where esbuild would not look by itself. */
  public List<String> ofWorkspaces() {
    Set<String> homes =
        hasWorkspaces() ? new HashSet<>(requireNonNull(state()).workspaces().values()) : Set.of();
    return entries().keySet().stream()
        .filter(place -> homes.contains(Layout.above(place)))
        .toList();
  }

  /** The places that the package around a real folder may import. */
  public List<String> needs(Path folder) {
    State known = state();
    return known == null ? List.of() : known.layout().needs(homeOf(folder, known));
  }
}
