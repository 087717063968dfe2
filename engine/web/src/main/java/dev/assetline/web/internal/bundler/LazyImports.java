package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.LazyUse;
import dev.assetline.web.internal.bundler.layer.LibraryProxies;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code import()} leads to in a build of modules: a small module that has the real one
 * wrapped, so that all runs in its {@link EvaluationOrder}. It hands the real one on as its default
 * export, or only those exports that the importer is seen to take. It also imports the entry, which
 * has run by then. Otherwise esbuild would cut the entry's code into a chunk for each set of lazy
 * modules that use it.
 */
final class LazyImports {
  private static final String WRAPPER = EsbuildPlugin.VIRTUAL + "lazy/";
  private static final String ENTRY = "assetline:entry";
  private static final String TARGET = "assetline:target";

  private final FileLoader files;
  private final List<String> entries;
  private final boolean wraps;
  private final @Nullable String entry;
  private final Map<String, Answer> wrapped = new HashMap<>();
  private final Map<String, Map<String, SortedSet<String>>> uses = new HashMap<>();

  /**
   * Without {@code wraps}, some module waits at its top level. The entry may then be waiting for a
   * lazy import, which must not wait for it.
   */
  LazyImports(FileLoader files, List<String> entries, boolean wraps) {
    this.files = files;
    this.entries = entries;
    this.wraps = wraps;
    this.entry = wraps && entries.size() == 1 ? entries.get(0) : null;
  }

  static boolean isWrapper(String module) {
    return module.startsWith(WRAPPER);
  }

  /** The answer in the place of the usual one for a lazy import. */
  Answer wrap(String specifier, String importer, Answer usual) {
    boolean library =
        usual.members().isEmpty()
            && !Urls.isAbsolute(specifier)
            && !Libraries.isLibraryPath(importer);
    String target = library ? Libraries.FOLDER + specifier : files.target(usual);
    if (target == null || (wraps && entries.contains(target))) {
      return usual;
    }
    SortedSet<String> names =
        library || files.sources().types().isScript(target) ? taken(specifier, importer) : null;
    if ((!wraps
        && !LibraryProxies.isOne(target)
        && (names == null || !files.sources().settings().layout().dropsUnusedImports())
        && !library
        && !target.endsWith(".cjs")
        && !files.sources().types().isStyle(target))) {
      return usual;
    }
    // The chunk is named after it.
    String name = AssetPaths.name(Urls.withoutSuffix(target));
    name = library && !name.contains(".") ? name : AssetPaths.withExtension(name, "");
    name = name.equals("index") ? AssetPaths.name(AssetPaths.directory(target)) : name;
    String id =
        WRAPPER
            + Hashes.sha256(names == null ? target : target + names).substring(0, 12)
            + "/"
            + name
            + ".js";
    wrapped.putIfAbsent(id, usual);
    String code =
        (entry == null ? "" : "import \"" + ENTRY + "\";\n")
            + ("import * as module from " + Json.quote(library ? specifier : TARGET) + ";\n")
            + ("export default " + (names == null ? "module" : part(names)) + ";\n");
    files.supplyModule(id, files.contents(wraps ? code + EvaluationOrder.WRAP : code, "js"));
    return Answer.file(id);
  }

  /** The exports that a script takes from a lazy import; null if it may take any. */
  private @Nullable SortedSet<String> taken(String specifier, String importer) {
    return !files.sources().settings().purpose().isOptimized()
        ? null
        : uses.computeIfAbsent(importer, path -> LazyUse.in(files.code(path))).get(specifier);
  }

  /** With no use of the module as a whole, esbuild drops its other exports. */
  private static String part(SortedSet<String> names) {
    StringJoiner members = new StringJoiner(", ", "{", "}");
    for (String name : names) {
      members.add("get " + name + "() { return module." + name + "; }");
    }
    return members.toString();
  }

  /**
   * Whether a message only says that a wrapper names a missing export, which a script may test for.
   */
  static boolean isAboutWrapper(Diagnostic message) {
    return !message.isError() && message.file().contains(WRAPPER);
  }

  /** The answer for an import in a wrapper. */
  Answer resolve(String specifier, String wrapper) {
    return specifier.equals(ENTRY)
        ? Answer.file(files.places().file(requireNonNull(entry)))
        : requireNonNull(wrapped.get(wrapper));
  }
}
