package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A kind of source that becomes a stylesheet or a script. One instance serves a site, from several
 * threads at once. Its constructor starts nothing.
 */
public interface Language extends Extension, AutoCloseable {
  /**
   * Starts the attribute that a scoped style block selects, and that its component's code holds.
   */
  String SCOPE = "data-v-";

  /** What follows {@link #SCOPE} for the component at this path. */
  static String scopeId(String path) {
    return Hashes.sha256(path).substring(0, 8);
  }

  /** What a language compiles to. */
  enum Product {
    STYLESHEET,
    SCRIPT
  }

  /** The extensions of its files, in lower case and without the dot. */
  Set<String> extensions();

  Product product();

  /**
   * Compiles one file, or a block of one. Everything else must be read through {@code sources}, or
   * the result goes stale. A block in another language goes to {@link Sources#compile}.
   *
   * @param extension says which of its syntaxes the text has
   */
  Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException;

  /**
   * Whether this is a dialect of CSS that the given CSS is written in, whatever its file's name.
   */
  default boolean recognises(String css, String path, Sources sources) {
    return false;
  }

  /** Whether CSS has rules that mean something only as a part of what this {@link #recognises}. */
  default boolean recognisesPart(String css) {
    return false;
  }

  /** The library that compiles it, which the user adds; null if it needs none. */
  default @Nullable CompilerLibrary compiler() {
    return null;
  }

  /**
   * Whether it also compiles the scripts that have its extension before their own, as in
   * "a.ext.js".
   */
  default boolean hasModules() {
    return false;
  }

  /** The conditions in a package's "exports" that lead to files in this language. */
  default List<String> conditions() {
    return List.of();
  }

  /** Without its compiler, the files that nothing uses are published as they are. */
  default boolean isInstalled(Sources sources) {
    CompilerLibrary compiler = compiler();
    return compiler == null || sources.libraries().has(compiler.name());
  }

  /** Whether a file that others import is a partial, though its name does not start with "_". */
  default boolean hasUnmarkedPartials() {
    return false;
  }

  /**
   * The files that a source imports, as it names them, with a star for each computed part. If a
   * language {@link #hasUnmarkedPartials}, this is asked before anything is compiled. Else it is
   * asked when a file does not compile by itself.
   */
  default List<String> imports(String text) {
    return List.of();
  }

  /**
   * The scripts within a source, as a component has them. Their imports and workers are its own.
   */
  default List<Tokens> scripts(String text) {
    return List.of();
  }

  /** What TypeScript is to know of a script's import of such a file, as the text of a ".d.ts". */
  default String declarations() {
    StringBuilder text = new StringBuilder();
    for (String extension :
        product() == Product.STYLESHEET ? new TreeSet<>(extensions()) : Set.<String>of()) {
      text.append(
          "declare module \"*.module."
              + extension
              + "\" { const classes: { readonly [name: string]: string }; export default classes; }\n");
      text.append("declare module \"*." + extension + "\" {}\n");
    }
    return text.toString();
  }

  /** Global names that its output, or the library that this needs, expects to be replaced. */
  default Map<String, String> defines() {
    return Map.of();
  }

  /** Ends what it has started. */
  @Override
  default void close() {}

  /**
   * CSS or a script. Its imports and links are resolved afterwards.
   *
   * @param map a source map whose sources are {@link AssetUrls}; null if there is none. It also
   *     says which file a {@code url()} is relative to, so it is of use with source maps off.
   * @param syntax for a script: "js", or "ts", "jsx" or "tsx" if esbuild is to compile it further
   * @param styles for a script: the stylesheets that it imports and that are no files, by the name
   *     that it gives them after "./"
   */
  record Compiled(String text, @Nullable String map, String syntax, Map<String, Compiled> styles) {
    public Compiled(String text, @Nullable String map) {
      this(text, map, "js", Map.of());
    }
  }
}
