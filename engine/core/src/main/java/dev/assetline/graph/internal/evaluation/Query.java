package dev.assetline.graph.internal.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A kind of question that one step asks of another, such as "how is this script loaded?". A
 * pipeline has one function for it. That runs only for the keys that something asks about, and
 * again only when what it has read changes.
 *
 * <p>Keys and answers are compared with {@code equals}. They are saved between builds if they are
 * made of texts, numbers, assets, lists, maps and the engine's own records.
 */
public final class Query<K, V> {
  private final String name;
  private final boolean urgent;

  private Query(String name, boolean urgent) {
    this.name = name;
    this.urgent = urgent;
  }

  /** The name appears in the log, before the key. */
  public static <K, V> Query<K, V> named(String name) {
    return new Query<>(name, false);
  }

  /** A query whose new answers a watch works out and announces before all else. */
  public static <K, V> Query<K, V> urgent(String name) {
    return new Query<>(name, true);
  }

  /** A question that has no key, since it is about the whole site. */
  public static <V> Call<V> single(String name) {
    return new Query<String, V>(name, false).about("");
  }

  public Call<V> about(K key) {
    return new Call<>(this, requireNonNull(key));
  }

  public List<Call<V>> aboutEach(Collection<K> keys) {
    List<Call<V>> calls = new ArrayList<>(keys.size());
    for (K key : keys) {
      calls.add(about(key));
    }
    return calls;
  }

  public String name() {
    return name;
  }

  boolean isUrgent() {
    return urgent;
  }

  /** One question. */
  public record Call<V>(Query<?, V> query, Object key) {}
}
