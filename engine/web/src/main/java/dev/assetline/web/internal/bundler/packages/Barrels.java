package dev.assetline.web.internal.bundler.packages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows imported names through a library's <em>barrels</em>, the modules that pass on the exports
 * of others. esbuild would parse all that a barrel names, and load with its first importer all that
 * anyone uses of it. So each importer gets a <em>view</em> instead: a barrel of just its own names,
 * which leads straight to their files.
 *
 * <p>A barrel is passed by only if its package says that it has no side effects, or that of all
 * that it passes on. In any doubt a name is taken from the last module that surely has it, which is
 * always right.
 */
public final class Barrels {
  /** A module with more bytes than this for each "from" is mostly code, and not worth reading. */
  private static final int BYTES_FOR_AN_IMPORT = 600;

  /** In a ring of barrels, the search ends here. */
  private static final int DEEPEST = 20;

  /** From this length on, what a module exports is saved for the next build. */
  private static final int WORTH_SAVING = 10_000;

  private static final Query<String, ModuleExports> EXPORTS = Query.named("list the exports of");

  private final Resolution resolution;
  private final DiskReads reads;
  private final Map<Path, String> texts = new HashMap<>();
  private final Map<Path, ModuleExports> parsed = new HashMap<>();
  private final Map<Path, List<Source>> sheets = new HashMap<>();
  private final Map<Path, Boolean> passable = new HashMap<>();
  private final Map<List<Object>, Optional<Path>> resolved = new HashMap<>();

  /** Resolves an import statement in a folder as the build does; null if it leads to no file. */
  public interface Resolution {
    @Nullable Path resolve(String specifier, Path folder) throws InterruptedException;
  }

  /**
   * Where a name is taken from. A stylesheet has no names.
   *
   * @param trail for each barrel on the way, the position of the statement that leads on
   */
  public record Source(String alias, Path file, String name, List<Integer> trail) {
    public static final Comparator<Source> IN_THE_BARRELS_ORDER =
        (a, b) -> Arrays.compare(a.trail.toArray(new Integer[0]), b.trail.toArray(new Integer[0]));
  }

  /**
   * The names that one importer takes from a barrel, in the order in which the barrel runs them.
   *
   * @param namespaces for each name that is one, a view of the members that the importer uses
   */
  public record View(Path barrel, List<Source> names, Map<String, View> namespaces) {
    /** Its imports start at the barrel's folder. {@code ids} names the module of another view. */
    public String code(Function<View, String> ids) {
      StringBuilder code = new StringBuilder();
      for (Source source : names) {
        View members = namespaces.get(source.alias);
        if (members != null) {
          code.append(
              "export * as " + source.alias + " from " + Json.quote(ids.apply(members)) + ";\n");
          continue;
        }
        String link = AssetPaths.below(requireNonNull(barrel.getParent()), source.file);
        code.append(
            (source.alias.isEmpty()
                    ? "import "
                    : "export {" + source.name + " as " + source.alias + "} from ")
                + Json.quote("./" + link)
                + ";\n");
      }
      return code.append("export {};\n").toString();
    }
  }

  /** Ends the search for a name that only esbuild can find. */
  private static final Source UNKNOWN = new Source("", Path.of(""), "", List.of());

  private static boolean isUnknown(@Nullable Source source) {
    return source != null && source.name.isEmpty();
  }

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(
        EXPORTS,
        (file, context) ->
            ModuleExports.of(new DiskReads(context, site.libraries(context)).text(Path.of(file))));
  }

  public Barrels(Resolution resolution, DiskReads reads) {
    this.resolution = resolution;
    this.reads = reads;
  }

  /**
   * The barrel that an import in a folder leads to; null if it leads to none that may be passed by.
   */
  public @Nullable Path find(String specifier, Path folder) throws InterruptedException {
    Path file = resolve(specifier, folder);
    return file != null && (isPassable(file) || !sheetsOf(file).isEmpty()) ? file : null;
  }

  /**
   * The imports of stylesheets in a barrel that has no other effect; empty for any other module.
   */
  private List<Source> sheetsOf(Path file) throws InterruptedException {
    List<Source> known = sheets.get(file);
    if (known != null) {
      return known;
    }
    Map<Path, Source> found = new LinkedHashMap<>();
    boolean may =
        FileTypes.isJavaScript(file.toString())
            && text(file).contains(".css")
            && looksLikeABarrel(file);
    for (ModuleExports.Origin link :
        may ? exports(file).links() : List.<ModuleExports.Origin>of()) {
      Path target = resolve(link.specifier(), requireNonNull(file.getParent()));
      if (target != null
          && link.name().isEmpty()
          && FileTypes.isCss(target.toString())
          && Objects.equals(target.getRoot(), file.getRoot())) {
        found.putIfAbsent(target, new Source("", target, "", List.of(link.position())));
      } else if (target == null || link.name().isEmpty() || !reads.isFreeOfSideEffects(target)) {
        found.clear();
        break;
      }
    }
    sheets.put(file, List.copyOf(found.values()));
    return List.copyOf(found.values());
  }

  /** False for CommonJS. */
  public boolean hasExports(Path file) {
    return mayBeModule(text(file)) && !exports(file).isEmpty();
  }

  /** Whether it has a hundred exports or more. */
  public boolean isLarge(Path barrel) {
    return exports(barrel).size() >= 100;
  }

  /**
   * Null if it would gain nothing. A name that the barrel lacks is left out, since it may be that
   * of a type.
   *
   * @param members what the importer uses of a name that is a namespace; null for anything
   */
  public @Nullable View view(
      Path barrel, Set<String> names, Function<String, @Nullable Set<String>> members)
      throws InterruptedException {
    List<Source> sources = new ArrayList<>(sheetsOf(barrel));
    Map<String, View> namespaces = new HashMap<>();
    for (String name : names) {
      Source source = follow(new Source(name, barrel, name, List.of()));
      Source namespace = source == null ? null : namespace(source);
      View part = namespace == null ? null : part(namespace.file, members.apply(name));
      if (part != null) {
        namespaces.put(name, part);
        source = namespace;
      }
      if (source != null
          && (source.trail.isEmpty() || !Objects.equals(source.file.getRoot(), barrel.getRoot()))) {
        return null;
      }
      if (source != null) {
        sources.add(source);
      }
    }
    sources.sort(Source.IN_THE_BARRELS_ORDER);
    return new View(barrel, sources, namespaces);
  }

  /** The module whose exports a name holds as one object; null if the name is anything else. */
  private @Nullable Source namespace(Source source) throws InterruptedException {
    ModuleExports.Origin origin =
        isPassable(source.file) ? exports(source.file).origin(source.name) : null;
    return origin != null && origin.isNamespace() ? step(source, origin, origin.name()) : null;
  }

  /** esbuild would keep all members of a namespace that a barrel passes on. Null in any doubt. */
  private @Nullable View part(Path module, @Nullable Set<String> members)
      throws InterruptedException {
    List<Source> sources = new ArrayList<>();
    for (String name : requireNonNullElse(members, Set.<String>of())) {
      Source source = within(new Source(name, module, name, List.of()));
      if (source != null) {
        if (isUnknown(source) || !Objects.equals(source.file.getRoot(), module.getRoot())) {
          return null;
        }
        sources.add(source);
      }
    }
    sources.sort(Source.IN_THE_BARRELS_ORDER);
    return sources.isEmpty() ? null : new View(module, sources, Map.of());
  }

  /** Leads a name further, if its module is a barrel. Null if that module surely lacks it. */
  private @Nullable Source follow(Source source) throws InterruptedException {
    // A view has the stylesheets of its own barrel, but not those of one further on.
    if (source.trail.size() > DEEPEST
        || !(isPassable(source.file)
            || (source.trail.isEmpty() && !sheetsOf(source.file).isEmpty()))) {
      return source;
    }
    ModuleExports exports = exports(source.file);
    ModuleExports.Origin origin = exports.origin(source.name);
    if (origin == null) {
      Source found = exports.has(source.name) ? source : search(source, exports);
      return isUnknown(found) ? source : found;
    }
    // A namespace is an object that this module makes.
    Source next = origin.isNamespace() ? null : step(source, origin, origin.name());
    // What a default import of CommonJS gives depends on the module that imports it.
    if (next == null || !mayBeModule(text(next.file))) {
      return source;
    }
    return requireNonNullElse(follow(next), source);
  }

  private @Nullable Source step(Source source, ModuleExports.Origin origin, String name)
      throws InterruptedException {
    Path file = resolve(origin.specifier(), requireNonNull(source.file.getParent()));
    List<Integer> trail = new ArrayList<>(source.trail);
    trail.add(origin.position());
    return file == null || !FileTypes.isJavaScript(file.toString())
        ? null
        : new Source(source.alias, file, name, trail);
  }

  /** Looks for a name behind a module's {@code export *} statements. */
  private @Nullable Source search(Source source, ModuleExports exports)
      throws InterruptedException {
    List<ModuleExports.Origin> stars = new ArrayList<>();
    for (ModuleExports.Origin star :
        source.name.equals("default") ? List.<ModuleExports.Origin>of() : exports.stars()) {
      // A file is mostly named after its export, which spares reading all the others.
      boolean likely =
          star.specifier().contains("/" + source.name + ".")
              || star.specifier().contains("/" + source.name + "/");
      stars.add(likely ? 0 : stars.size(), star);
    }
    Source missing = null;
    for (ModuleExports.Origin star : stars) {
      Source next = source.trail.size() > DEEPEST ? null : step(source, star, source.name);
      Source found = next == null ? UNKNOWN : within(next);
      if (found != null && !isUnknown(found)) {
        return found;
      }
      missing = found == null ? missing : UNKNOWN;
    }
    return missing;
  }

  /** The same as {@link #follow}, for a module that need not have the name. */
  private @Nullable Source within(Source source) throws InterruptedException {
    String text = text(source.file);
    boolean module = mayBeModule(text);
    if (module
        && !text.contains(source.name)
        && !text.contains("export *")
        && !text.contains("export*")) {
      return null;
    }
    ModuleExports exports = exports(source.file);
    if (exports.isEmpty()) {
      return text.contains("exports") ? UNKNOWN : null;
    }
    if (exports.has(source.name)) {
      return follow(source);
    }
    Source found = search(source, exports);
    return found == null || isUnknown(found) || isPassable(source.file) ? found : source;
  }

  private static boolean mayBeModule(String text) {
    return text.contains("export ") || text.contains("export{");
  }

  private boolean isPassable(Path file) {
    Boolean known = passable.get(file);
    if (known == null) {
      known =
          FileTypes.isJavaScript(file.toString())
              && reads.isFreeOfSideEffects(file)
              && looksLikeABarrel(file)
              && !exports(file).runsOthers()
              && !exports(file).isEmpty();
      passable.put(file, known);
    }
    return known;
  }

  private boolean looksLikeABarrel(Path file) {

    String text = text(file);
    int imports = 0;
    int needed = text.length() / BYTES_FOR_AN_IMPORT;
    for (int at = text.indexOf("from");
        at >= 0 && imports <= needed;
        at = text.indexOf("from", at + 1)) {
      imports++;
    }
    return imports > 0 && imports >= needed;
  }

  private ModuleExports exports(Path file) {
    ModuleExports exports = parsed.get(file);
    if (exports == null) {
      exports =
          text(file).length() < WORTH_SAVING
              ? ModuleExports.of(text(file))
              : reads.context().ask(EXPORTS.about(file.toString()));
      parsed.put(file, exports);
    }
    return exports;
  }

  /** A library's script; empty if it cannot be read, which esbuild then reports. */
  private String text(Path file) {
    String text = texts.get(file);
    if (text == null) {
      text = reads.text(file);
      texts.put(file, text);
    }
    return text;
  }

  private @Nullable Path resolve(String specifier, Path folder) throws InterruptedException {
    List<Object> key = List.of(specifier, folder);
    Optional<Path> known = resolved.get(key);
    if (known == null) {
      Path file = reads.plainly(specifier, folder);
      file =
          file == null && !specifier.contains("?") ? resolution.resolve(specifier, folder) : file;
      reads.resolved(specifier, folder, file);
      known = Optional.ofNullable(file);
      resolved.put(key, known);
    }
    return known.orElse(null);
  }
}
