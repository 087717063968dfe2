package dev.assetline.web.internal.model;

import dev.assetline.asset.Asset;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of source that becomes a stylesheet or a script. One instance serves a site, from several
 * threads at once. Its constructor starts nothing.
 */
public interface Language extends AutoCloseable {
  /** What a language compiles to. */
  enum Product {
    STYLESHEET,
    SCRIPT
  }

  /** The extensions of its files, in lower case and without the dot. */
  Set<String> extensions();

  Product product();

  /**
   * Compiles one file. Everything else must be read through {@code sources}, or the result goes
   * stale. A block in another language goes to {@link Sources#compile}.
   *
   * @return null after it has reported errors
   */
  @Nullable Compiled compile(Asset source, Sources sources) throws InterruptedException;

  /** A hint that a file is about to be compiled. */
  default void start() throws InterruptedException {}

  /** Ends what it has started. */
  @Override
  default void close() {}

  /**
   * Plain CSS or JavaScript. Its imports and links are resolved afterwards.
   *
   * @param map a source map whose sources are {@link AssetUrls}; null if there is none. It also
   *     says which file a {@code url()} is relative to, so it is of use with source maps off.
   */
  record Compiled(String text, @Nullable String map) {}
}
