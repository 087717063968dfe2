package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.layer.LibraryUse;
import dev.assetline.web.internal.bundler.packages.Barrels;
import dev.assetline.web.internal.bundler.packages.DiskReads;
import dev.assetline.web.internal.bundler.packages.Fetching;
import dev.assetline.web.internal.bundler.packages.NamespaceUse;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The imports of libraries in one build. esbuild resolves and reads them by itself, since it knows
 * all rules of package.json. It asks us only about those that {@link #importsToAskAbout} matches.
 */
final class LibraryResolver {
  static final String VIEW = EsbuildPlugin.VIRTUAL + "barrel/";
  private static final String NOT_FETCHED = " is not fetched yet.";

  private final FileLoader files;
  private final Libraries libraries;
  private final Set<String> packed;
  private final boolean shadowed;
  private final boolean passesBarrels;
  private final boolean lenient;
  private final Fetching fetching;
  private final DiskReads reads;
  private final Barrels barrels;
  private final Set<String> wanted = new TreeSet<>();
  private final Map<String, Barrels.View> views = new HashMap<>();

  private final Map<List<Object>, Optional<Path>> located = new HashMap<>();
  private final Map<String, LibraryUse> ofStarters = new HashMap<>();
  private final Set<Path> twins = new HashSet<>();
  private boolean asked;
  private EsbuildPlugin.@Nullable Resolving esbuild;

  /**
   * {@code packed} names the packages whose jars esbuild cannot read yet. With {@code lenient}, the
   * file that "exports" names may lack its extension, and one that "browser" replaces may lack its
   * folder, as Vite allows.
   */
  LibraryResolver(
      FileLoader files,
      Set<String> packed,
      boolean passesBarrels,
      boolean lenient,
      BundleTarget target) {
    this.lenient = lenient;
    this.files = files;
    this.libraries = files.sources().libraries();
    this.packed = packed;
    this.passesBarrels = passesBarrels;
    this.shadowed = !libraries.jars().names().isEmpty() && libraries.jars().isBelowOtherPackages();
    this.fetching =
        new Fetching(target.takesLibraries() ? libraries.locked() : null, !target.hasProxies());
    this.reads = new DiskReads(files.sources().context(), libraries);
    this.barrels =
        new Barrels((specifier, folder) -> locate(specifier, folder, EsbuildPlugin.IMPORT), reads);
  }

  static boolean isView(String module) {
    return module.startsWith(VIEW);
  }

  /** Whether a message only stands for an import that the next attempt can follow. */
  static boolean isPostponement(Diagnostic message) {
    return message.message().endsWith(NOT_FETCHED);
  }

  void connect(EsbuildPlugin.Resolving resolving) {
    esbuild = resolving;
  }

  Fetching fetching() {
    return fetching;
  }

  DiskReads reads() {
    return reads;
  }

  /**
   * The packed libraries that something has imported. The build is worth nothing if there are any.
   */
  Set<String> wanted() {
    return wanted;
  }

  Map<String, Barrels.View> views() {
    return views;
  }

  /** Where esbuild looks for packages: in the jars first. */
  List<String> packageFolders() {
    List<String> folders = new ArrayList<>(libraries.jars().packageFolders(packed));
    Optional.ofNullable(libraries.nodeModules())
        .ifPresent(folder -> folders.add(folder.toString()));
    Optional.ofNullable(fetching.root()).ifPresent(folder -> folders.add(folder.toString()));
    return folders;
  }

  /** A pattern in Go's dialect. Each question costs a round trip, so it leaves most imports out. */
  String importsToAskAbout(TsConfig config) {
    StringJoiner pattern = new StringJoiner("|").add("\\.css$").add("\\?");
    if (lenient) {
      pattern.add("^\\.");
    }
    pattern.add("^(?:" + files.sources().settings().layout().emptyModules() + ")$");
    for (String start : config.aliasesOfLibraries()) {
      pattern.add("^" + Esbuild.quoted(start));
    }
    for (ProjectConfig.Alias alias : files.sources().settings().config().resolving().aliases()) {
      // Go has no look-arounds, so a pattern stands for all names.
      pattern.add(
          alias.pattern()
              ? "^[^./_]"
              : "^" + Esbuild.quoted(alias.find()) + (alias.find().endsWith("/") ? "" : "(?:/|$)"));
    }

    for (String name :
        shadowed || libraries.nodeModules() != null ? libraries.jars().names() : packed) {
      pattern.add("^" + Esbuild.quoted(name) + "(?:/|$)");
    }
    if (!fetching.names().isEmpty()) {
      pattern.add(
          fetching.names().stream()
              .map(Esbuild::quoted)
              .collect(Collectors.joining("|", "^(?:", ")(?:/|$)")));
    }
    for (String external : files.sources().settings().compiling().external()) {
      pattern.add("^" + Esbuild.quoted(external).replace("\\*", ".*") + "$");
    }
    return pattern.toString();
  }

  /** Whether anything has imported a library. */
  boolean wasAsked() {
    return asked;
  }

  /**
   * The files that a {@code require} of a package would get, for each one whose barrel was passed
   * by.
   */
  Set<Path> twins() {
    return twins;
  }

  /** The answer for the import in a starter of the layer. */
  Answer resolveFor(LibraryUse use, String starter, String kind) throws InterruptedException {
    ofStarters.put(starter, use);
    if (use.aliased()) {
      return requireNonNullElse(
          resolveAs(use.specifier(), kind),
          Answer.PASS.with(Diagnostic.error("The library has no such file.")));
    }
    return resolve(use.specifier(), starter, kind);
  }

  /** Whether an import of a library surely leads to an ES module. */
  boolean isModule(String specifier) throws InterruptedException {
    Path file = locate(specifier, libraries.home(), EsbuildPlugin.IMPORT);
    return file != null && FileTypes.isJavaScript(file.toString()) && barrels.hasExports(file);
  }

  /** The answer for an import of a library, or in one. */
  Answer resolve(String specifier, String importer, String kind) throws InterruptedException {
    asked = true;
    boolean inLibrary = Libraries.isLibraryPath(importer);
    if (inLibrary && libraries.disables(importer, specifier)) {
      return Answer.PASS;
    }
    Path folder =
        inLibrary ? requireNonNull(libraries.file(importer).getParent()) : libraries.home();
    if (specifier.endsWith(".css")) {
      // A stylesheet always counts, even if its package says that nothing in it has side effects.

      Path sheet = reads.plainly(specifier, folder);
      sheet = sheet != null ? sheet : locate(specifier, folder, EsbuildPlugin.IMPORT);
      if (sheet != null) {
        return Answer.file(sheet.toString());
      }
    }
    if (Urls.isPath(specifier)) {
      String path = lenient && inLibrary ? AssetPaths.resolve(importer, specifier) : null;
      return requireNonNullElse(
          found(
              path == null || !Libraries.isLibraryPath(path) ? null : libraries.replacement(path)),
          Answer.PASS);
    }
    String name = Libraries.packageName(specifier);
    if (packed.contains(name)) {
      wanted.add(name);
      return Answer.external(specifier);
    }

    if (fetching.lacks(name, folder)) {
      if (inLibrary && FileTypes.isJavaScript(importer)) {
        fetching.missedIn(importer);
      }
      return later(specifier);
    }
    if (files.isPartOfNode(specifier, kind) && locate(specifier, folder, kind) == null) {
      return files.emptyModule();
    }
    if (fetching.startFor(name, folder) != null) {
      return requireNonNullElse(found(locate(specifier, folder, kind)), Answer.PASS);
    }
    boolean inJar = libraries.jars().names().contains(name);
    if (inJar) {
      libraries.version(Libraries.FOLDER + name); // That throws if the jar is refused.
    }

    Path module = specifier.equals(name) && !inLibrary ? moduleInsteadOfUmd(name) : null;
    if (lenient && !inLibrary && locate(specifier, folder, kind) == null) {
      String path =
          new ScriptImports(files.sources(), TsConfig.of(importer, files.sources()))
              .find(specifier + ImportSuffix.URL.text(), importer);
      module = path == null || !Libraries.isLibraryPath(path) ? null : libraries.file(path);
    }
    if (module != null) {
      return requireNonNull(found(module));
    }
    // Passing the barrels that libraries import costs as much as it saves.
    Answer view =
        passesBarrels && !inLibrary && kind.equals(EsbuildPlugin.IMPORT)
            ? view(specifier, importer)
            : null;
    Path file =
        view == null && inJar && isShadowed(name, folder) ? locate(specifier, folder, kind) : null;
    return file != null ? Answer.file(file.toString()) : requireNonNullElse(view, Answer.PASS);
  }

  /**
   * The answer for an import that an alias has led to another library; null if that has no such
   * file.
   */
  @Nullable Answer resolveAs(String specifier, String kind) throws InterruptedException {
    if (packed.contains(Libraries.packageName(specifier))) {
      wanted.add(Libraries.packageName(specifier));
      return Answer.external(specifier);
    }
    return fetching.lacks(Libraries.packageName(specifier), libraries.home())
        ? later(specifier)
        : found(locate(specifier, libraries.home(), kind));
  }

  /** With an error, esbuild reads on to find the other imports, but links nothing. */
  private static Answer later(String specifier) {
    return Answer.external(specifier).with(Diagnostic.error(specifier + NOT_FETCHED));
  }

  /** esbuild reads no package.json for a file that it has not found by itself. */
  private @Nullable Answer found(@Nullable Path file) {
    Answer answer = file == null ? null : Answer.file(file.toString());
    return answer != null
            && FileTypes.isJavaScript(String.valueOf(file))
            && reads.isFreeOfSideEffects(requireNonNull(file))
        ? answer.withoutSideEffects()
        : answer;
  }

  /**
   * The module of a package whose file for browsers is none, and so has no exports; null for other
   * packages.
   */
  private @Nullable Path moduleInsteadOfUmd(String name) {
    String browser =
        libraries.field(name, "type").equals("module") ? libraries.field(name, "browser") : "";
    String module =
        libraries.field(name, libraries.field(name, "module").isEmpty() ? "main" : "module");
    String umd =
        browser.isEmpty() || module.isEmpty()
            ? null
            : AssetPaths.normalize(Libraries.FOLDER + name + "/" + browser);
    String path = umd == null ? null : AssetPaths.normalize(Libraries.FOLDER + name + "/" + module);
    return umd != null
            && path != null
            && umd.endsWith(".js")
            && libraries.exists(umd)
            && libraries.exists(path)
            && !ScriptTokenizer.read(reads.text(libraries.file(umd))).hasWord("export")
        ? libraries.file(path)
        : null;
  }

  boolean isLargeBarrel(String specifier) throws InterruptedException {
    boolean library =
        passesBarrels
            && !Urls.isPath(specifier)
            && !Urls.isAbsolute(specifier)
            && libraries.has(Libraries.packageName(specifier));
    Path barrel = library ? barrels.find(specifier, libraries.home()) : null;
    return barrel != null && barrels.isLarge(barrel);
  }

  /**
   * Whether esbuild would find another package of this name before the one in a jar, which must
   * win.
   */
  private boolean isShadowed(String name, Path folder) {
    if (Libraries.isFromJar(folder) || folder.equals(libraries.home())) {
      return shadowed || (libraries.nodeModules() != null && !Libraries.isFromJar(folder));
    }
    // A version that is installed for one package alone is that package's own business.
    String importer = libraries.path(folder.resolve("_"));
    String found = importer == null ? null : libraries.dependency(importer, name);
    return found != null && !libraries.isInstalled(found);
  }

  private Path jarFolder(String name) {
    String home = libraries.file(Libraries.FOLDER + name).toString();
    return Path.of(home.substring(0, home.lastIndexOf("node_modules")));
  }

  private @Nullable Path locate(String specifier, Path folder, String kind)
      throws InterruptedException {
    String name = Libraries.packageName(specifier);
    boolean inJar = !Urls.isPath(specifier) && libraries.jars().names().contains(name);
    if (inJar && packed.contains(name)) {
      wanted.add(name);
      return null;
    }
    if (!Urls.isPath(specifier) && fetching.lacks(name, folder)) {
      return null;
    }
    Path start = fetching.startFor(name, folder);
    start = start != null ? start : inJar && isShadowed(name, folder) ? jarFolder(name) : folder;
    List<Object> key = List.of(specifier, start, kind);
    Optional<Path> known = located.get(key);
    if (known == null) {
      known = Optional.ofNullable(requireNonNull(esbuild).resolve(specifier, start, kind));
      located.put(key, known);
    }
    return known.orElse(null);
  }

  /** A view of a barrel with the names that a script imports from it; null if there is none. */
  private @Nullable Answer view(String specifier, String importer) throws InterruptedException {
    Set<String> names = files.namesTaken(specifier, importer);
    LibraryUse use = ofStarters.get(importer);
    // Only dead code has used the names of such a starter, and a barrel does nothing by itself.
    boolean unused = use != null && use.names().isEmpty();
    Path barrel = names.isEmpty() && !unused ? null : barrels.find(specifier, libraries.home());
    if (barrel == null) {
      return null;
    }
    // esbuild gives all importers a package's "main" once one has required it, but sees no import
    // in a view.
    if (specifier.equals(Libraries.packageName(specifier))
        && !libraries.field(specifier, "module").isEmpty()
        && files.sources().settings().layout().mainFields().isEmpty()) {
      Optional.ofNullable(locate(specifier, libraries.home(), EsbuildPlugin.REQUIRE))
          .filter(main -> !main.equals(barrel))
          .ifPresent(twins::add);
    }
    Barrels.View view =
        barrels.view(
            barrel,
            names,
            name ->
                use != null
                    ? use.membersOf(name)
                    : NamespaceUse.members(
                        name,
                        files.statements(specifier, importer),
                        files.code(importer),
                        TsConfig.of(importer, files.sources()).flag()));
    return view == null ? null : Answer.file(supply(view)).withoutSideEffects();
  }

  /** Makes a module of a view, and returns its name. */
  private String supply(Barrels.View view) {
    Path barrel = view.barrel();
    String code = view.code(this::supply);
    String id = VIEW + Hashes.sha256(libraries.path(barrel) + code).substring(0, 12) + ".js";
    views.put(id, view);
    files.supplyModule(id, Answer.contents(code, "js", String.valueOf(barrel.getParent())));
    return id;
  }
}
