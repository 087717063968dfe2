package dev.assetline.web.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * Changes CSS after any compiler, and before its imports and links are resolved. It gets each plain
 * CSS file, each language's output and each style block of a component, once. One instance serves a
 * site, from several threads at once.
 */
public interface StyleStep {
  /** Whether it has work to do for the CSS that comes from a file. */
  boolean appliesTo(String path, Sources sources);

  /**
   * Other files must be read through {@code sources}, or the result goes stale.
   *
   * @return the new CSS with a map that leads to {@code css} under the name {@code path}, or with
   *     none if every line has stayed where it was; null after it has reported errors
   */
  Language.@Nullable Compiled apply(String css, String path, Sources sources)
      throws InterruptedException;
}
