package dev.assetline.web.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.steps.internal.MapFiles;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.model.settings.Services;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One job's view of the files that it may import: the assets and the libraries. Reading an asset is
 * recorded as the job's dependency. The libraries are part of the settings instead.
 */
public final class Sources {
  /** The modules of Node.js for which no library of the same name can stand in. */
  private static final Set<String> NODE_ONLY =
      Set.of("fs", "child_process", "net", "tls", "dns", "module", "worker_threads");

  private final Context context;
  private final SiteModel site;
  private final Strictness strictness;
  private final Consumer<Diagnostic> reports;
  private final boolean inStylesheet;
  private final Lookups lookups;

  private enum Strictness {
    STRICT,
    FORGIVING,
    TRACING
  }

  /** What the views of one job have in common. Each part is made when it is first needed. */
  private static final class Lookups {
    final Map<String, List<String>> lines = new ConcurrentHashMap<>();
    @Nullable OtherFiles others;
    @Nullable Libraries libraries;
  }

  /** Work in another view. A result of null says that it has reported errors. */
  public interface Work<T> {
    @Nullable T run(Sources view) throws InterruptedException;
  }

  public Sources(Context context, SiteModel site) {
    this(context, site, Strictness.STRICT, found -> context.report(found), false, new Lookups());
  }

  private Sources(
      Context context,
      SiteModel site,
      Strictness strictness,
      Consumer<Diagnostic> reports,
      boolean inStylesheet,
      Lookups lookups) {
    this.context = context;
    this.site = site;
    this.strictness = strictness;
    this.reports = reports;
    this.inStylesheet = inStylesheet;
    this.lookups = lookups;
  }

  /** A view with errors turned into warnings: for a file that perhaps no page needs. */
  public Sources forgiving() {
    return new Sources(
        context,
        site,
        Strictness.FORGIVING,
        found -> reports.accept(forgiven(found)),
        false,
        lookups);
  }

  private Diagnostic forgiven(Diagnostic found) {
    return !found.isError()
        ? found
        : Diagnostic.warning(
                found.message() + " So " + context.job().path() + " is left uncompiled.")
            .in(found.file())
            .at(found.line(), found.column(), found.sourceLine())
            .withCure("Mend it, or add it to <excludes> if nothing needs it.");
  }

  /** A view that reports nothing, for compiling a file again just to find a message's place. */
  public Sources tracing() {
    return new Sources(context, site, Strictness.TRACING, found -> {}, false, lookups);
  }

  /**
   * Returns what some work reports, instead of reporting it: for an attempt that may be given up.
   */
  public <T> Compilation<T> collect(Work<T> work) throws InterruptedException {
    List<Diagnostic> found = new ArrayList<>();
    T result = work.run(new Sources(context, site, strictness, found::add, inStylesheet, lookups));
    return new Compilation<>(Optional.ofNullable(result), found);
  }

  /** Whether a language that makes a script should make its map too, which takes long. */
  public boolean wantsScriptMaps() {
    return strictness == Strictness.TRACING || settings().hasMaps();
  }

  public boolean isForgiving() {
    return strictness != Strictness.STRICT;
  }

  public OtherFiles others() {
    lookups.others = lookups.others == null ? new OtherFiles(context, site) : lookups.others;
    return lookups.others;
  }

  public Context context() {
    return context;
  }

  public SiteSettings settings() {
    return site.settings();
  }

  public Services services() {
    return site.services();
  }

  public FileTypes types() {
    return site.types();
  }

  public List<Framework> frameworks() {
    return site.frameworks();
  }

  public List<Extension> extensions() {
    return site.extensions();
  }

  public Conventions conventions() {
    return site.conventions();
  }

  public Libraries libraries() {
    lookups.libraries = lookups.libraries == null ? site.libraries(context) : lookups.libraries;
    return lookups.libraries;
  }

  public boolean exists(String path) {
    return Libraries.isLibraryPath(path) ? libraries().exists(path) : context.exists(path);
  }

  public Optional<Asset> find(String path) {
    return Libraries.isLibraryPath(path) ? libraries().find(path) : context.find(path);
  }

  public Asset read(String path) {
    return Libraries.isLibraryPath(path)
        ? libraries().find(path).orElseThrow()
        : context.read(path);
  }

  public String text(String path) {
    return text(read(path));
  }

  public String text(Asset asset) {
    return SourceText.read(asset, types().isStyle(asset.path()), settings().content().encoding());
  }

  /** The text of a file's line, counted from 1; empty if there is none. */
  public String line(String path, int line) {
    List<String> all =
        lookups.lines.computeIfAbsent(
            path, file -> exists(file) ? text(file).lines().toList() : List.of());
    return line <= all.size() ? all.get(line - 1) : "";
  }

  /** The asset as the compilers want it: UTF-8, with line feeds and no mark of its old charset. */
  public Asset clean(Asset asset) {
    SourceMap map = asset.sourceMap().orElse(null);
    return asset.withCharset(UTF_8).withText(text(asset)).withSourceMap(map);
  }

  /** A clean script or stylesheet, with the map that came with it instead of its comment. */
  public Asset code(Asset source) {
    Asset asset = clean(source);
    if (settings().hasMaps()) {
      return MapFiles.read(asset, this::find, this::report);
    }
    String text = asset.text();
    MapComment comment = MapComment.find(text);
    return comment == null
        ? asset.withSourceMap(null)
        : asset.withText(text.substring(0, comment.start()));
  }

  /**
   * Compiles a file, or a block of one, with the language that an extension names. CSS then goes on
   * to a dialect that recognises it, and through each {@link StyleStep}.
   */
  public Compilation<Language.Compiled> compile(Asset source, String extension)
      throws InterruptedException {
    Language language = types().language("_." + extension);
    language =
        language == null && FileTypes.isBuiltInScript("_." + extension)
            ? types().ofModule(source.path())
            : language;
    if (language != null && language.product() == Language.Product.SCRIPT) {
      return language.compile(source, extension, this);
    }
    // A language that hands its output to another must not get the steps twice.
    Sources nested = new Sources(context, site, strictness, reports, true, lookups);
    Compilation<Language.Compiled> result =
        nested.compileAlone(source, extension).then(css -> nested.inDialect(css, source));
    for (StyleStep step : inStylesheet ? List.<StyleStep>of() : site.styleSteps()) {
      result =
          result.then(
              css ->
                  step.appliesTo(css.text(), source.path(), nested)
                      ? step.apply(css, source.path(), nested)
                      : Compilation.of(css));
    }
    return result;
  }

  /** A stylesheet as CSS, before any dialect or step has seen it. */
  public Compilation<Language.Compiled> compileAlone(Asset source, String extension)
      throws InterruptedException {
    Language language = types().language("_." + extension);
    return language == null
        ? Compilation.of(plain(source))
        : language.compile(source, extension, this);
  }

  private Language.Compiled plain(Asset source) {
    Asset css = code(source);
    return new Language.Compiled(
        css.text(),
        css.sourceMap().map(map -> map.withSources(AssetUrls::of).toJson()).orElse(null));
  }

  private Compilation<Language.Compiled> inDialect(Language.Compiled css, Asset source)
      throws InterruptedException {
    Language dialect = dialect(css.text(), source.path());
    return dialect == null
        ? Compilation.of(css)
        : dialect
            .compile(source.withCharset(UTF_8).withText(css.text()), "css", this)
            .map(next -> next.map() == null ? next : chained(next, css, source.path()));
  }

  /** Whether plain CSS needs no {@link #compile}, since no dialect or step wants it. */
  public boolean isFinished(String css, String path) {
    for (StyleStep step : site.styleSteps()) {
      if (step.appliesTo(css, path, this)) {
        return false;
      }
    }
    return dialect(css, path) == null;
  }

  /** The dialect of CSS that a text is written in; null if it is plain. */
  private @Nullable Language dialect(String css, String path) {
    for (Language language : types().languages()) {
      if (language.recognises(css, path, this)) {
        return language;
      }
    }
    return null;
  }

  /** The second result, with a map that leads through both steps. */
  public static Language.Compiled chained(
      Language.Compiled second, Language.Compiled first, String path) {
    if (first.map() == null) {
      return second;
    }
    if (second.map() == null) {
      return new Language.Compiled(second.text(), first.map());
    }
    // Composing follows a map's first source, so the file between the steps is put first.
    SourceMap step =
        SourceMap.builder()
            .content(AssetUrls.of(path), first.text())
            .add(
                0,
                0,
                SourceMap.parse(requireNonNull(second.map()))
                    .withSources(url -> AssetUrls.of(AssetUrls.pathOrUrl(url))))
            .build();
    return new Language.Compiled(
        second.text(), step.compose(SourceMap.parse(requireNonNull(first.map()))).toJson());
  }

  /** Warnings about a library are of no use to its users. */
  public static boolean isWorthReporting(Diagnostic diagnostic) {
    return diagnostic.isError() || !Libraries.isLibraryPath(diagnostic.file());
  }

  public void report(Diagnostic diagnostic) {
    if (isWorthReporting(diagnostic)) {
      reportAlways(diagnostic);
    }
  }

  /** Reports also a warning that a library gives on purpose. */
  public void reportAlways(Diagnostic found) {
    reports.accept(found);
  }

  /** Reports all that a compilation has to say, and gives its result. */
  public <T> Optional<T> accept(Compilation<T> compilation) {
    compilation.diagnostics().forEach(reports);
    return compilation.result();
  }

  public @Nullable String first(List<String> candidates) {
    for (String candidate : candidates) {
      if (exists(candidate)) {
        return candidate;
      }
    }
    return null;
  }

  /** The source or library's file that is published at a path, or compiled to it; null if none. */
  public @Nullable String source(String path) {
    List<String> candidates = new ArrayList<>(List.of(path));
    if (AssetPaths.type(path).equals("js")) {
      candidates.addAll(types().scriptSources(path));
      candidates.removeIf(
          other -> !other.equals(path) && !conventions().outputName(other).equals(path));
    }
    if (FileTypes.isCss(path)) {
      types().styleSources(path).stream()
          .filter(conventions()::isOnDemand)
          .forEach(candidates::add);
    }
    Optional.ofNullable(Libraries.unpublished(path)).ifPresent(candidates::add);
    return first(candidates);
  }

  /** The same for the first of these paths that has one. */
  public @Nullable String source(List<String> paths) {
    return paths.stream().map(this::source).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Whether a source is a page, a drawing or the like, whose links are rewritten. */
  public boolean hasLinks(String path) {
    return site.finder(Document.source(path)) != null;
  }

  /** An asset that looks like a candidate. The job then depends on all names, so ask this last. */
  public @Nullable String lookalike(List<String> candidates) {
    return SimilarPaths.among(context.list("**"), candidates);
  }

  /** The error for an import that leads nowhere. */
  public AssetException missing(String specifier, @Nullable String lookalike) {
    return new AssetException(
        lookalike != null
            ? SimilarPaths.misspelling(specifier, lookalike)
            : Diagnostic.error("Cannot find \"" + specifier + "\".").withCure(cure(specifier)));
  }

  private String cure(String specifier) {
    String name = Libraries.packageName(specifier);
    if (Urls.isPath(specifier)) {
      return "Create the file, or correct the path. For a file outside the sources, add its folder to <inputs>.";
    }
    if (specifier.startsWith("node:") || NODE_ONLY.contains(name)) {
      return "That is a part of Node.js, which browsers lack. If this code never runs in a browser, add "
          + (specifier.startsWith("node:") ? "node:*" : specifier)
          + " to <external>.";
    }
    if (name.startsWith("@/") || name.startsWith("~/") || name.startsWith("#")) {
      return "Create the file, or define this alias under \"paths\" in tsconfig.json, or under resolve.alias in vite.config.";
    }
    if (name.equals(specifier) && types().isStyle(name)) {
      return "Create the file, or correct the path. Import a compiled stylesheet by its source's name.";
    }
    if (settings().packages().sharedAt(Libraries.published(Libraries.FOLDER + name) + "/")
        != null) {
      return "The module "
          + name
          + " has no such file. Correct the path, which starts at its sources.";
    }
    if (libraries().has(name)) {
      List<String> others = SimilarPaths.inOtherFolders(specifier, libraries());
      return "The library "
          + name
          + " has no such file. Correct the path"
          + (others.isEmpty() ? "." : ", as to " + String.join(" or ", others) + ".");
    }
    if (lockProblem(name) != null) {
      return libraryCure(name);
    }
    return "Create the file, or correct the path. If it is a library, a"
        + libraryCure(name).substring(1)
        + (settings().packages().shared().isEmpty()
            ? ""
            : "\n  A module with a <packageName> brings only the libraries in its pom, and not those of its package.json.");
  }

  /** Why a package of the project's package.json is not fetched; null if that is not the reason. */
  @Nullable String lockProblem(String name) {
    LockedPackages locked = libraries().locked();
    return locked == null ? null : locked.problem(name);
  }

  /** How to get a package. */
  public String libraryCure(String name) {
    String problem = lockProblem(name);
    if (problem != null) {
      return problem;
    }
    return libraries().locked() != null || settings().packages().nodeModules() != null
        ? "Add it to package.json with your package manager, or to the pom with: "
            + CompilerLibrary.command(name)
        : "Add it to the pom with: " + CompilerLibrary.command(name);
  }
}
