package dev.assetline.web.internal.model;

import dev.assetline.graph.Pipeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes CSS after any compiler, and before its imports and links are resolved. It gets each plain
 * CSS file, each language's output and each style block of a component, once. One instance serves a
 * site, from several threads at once.
 */
public interface StyleStep {
  /** Whether it has work to do for the CSS that comes from a file. */
  boolean appliesTo(String css, String path, Sources sources);

  /** Gives its queries their functions. */
  default void addTo(Pipeline.Builder builder, SiteModel site) {}

  /** Ends what it has started. */
  default void close() {}

  /** Fits a plugin into a step that runs plugins, where that plugin would read files by itself. */
  interface Adapter {
    /** The plugin's package. */
    String plugin();

    /** Whether CSS needs the plugin even if the project has not configured the step. */
    boolean isNeededBy(String css, Sources sources);

    /** An expression for an object whose {@code replace} may give another module for a package. */
    String script();

    /** The answer to a question of that script; null if the question is none of its own. */
    @Nullable String answer(List<String> words, Sources sources);
  }

  /**
   * Other files must be read through {@code sources}, or the result goes stale.
   *
   * @param css with a map that leads to its sources, if a compiler has made one
   * @return the new CSS with a map that leads there too, for which {@link Sources#chained} helps
   */
  Compilation<Language.Compiled> apply(Language.Compiled css, String path, Sources sources)
      throws InterruptedException;
}
