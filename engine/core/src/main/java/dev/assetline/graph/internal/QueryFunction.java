package dev.assetline.graph.internal;

import dev.assetline.graph.Context;
import org.jspecify.annotations.Nullable;

/** The function of a query. Like a step, it must read only through its context. */
@FunctionalInterface
public interface QueryFunction<K, V> {
  @Nullable V answer(K key, Context context) throws Exception;

  /** The function of a query that has no key. */
  @FunctionalInterface
  interface Single<V> {
    V answer(Context context) throws Exception;
  }
}
