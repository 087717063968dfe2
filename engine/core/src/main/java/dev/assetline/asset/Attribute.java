package dev.assetline.asset;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The key of a typed value that travels with an asset. Values should be immutable and have {@code
 * equals}, which decides whether later steps run again. Only strings are saved between runs: a job
 * that meets any other value runs once in each process.
 *
 * @param <T> the value's type
 */
public final class Attribute<T> {
  private final String name;
  private final Class<T> type;

  private Attribute(String name, Class<T> type) {
    this.name = requireNonNull(name);
    this.type = requireNonNull(type);
  }

  /** A key. Keys with the same name and type are equal. */
  public static <T> Attribute<T> of(String name, Class<T> type) {
    return new Attribute<>(name, type);
  }

  /** The key's name. */
  public String name() {
    return name;
  }

  /** The class of its values. */
  public Class<T> type() {
    return type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Attribute<?> key && name.equals(key.name) && type == key.type;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
