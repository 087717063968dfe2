package dev.assetline.web.internal.model.handover;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.internal.RecordText;
import org.jspecify.annotations.Nullable;

/**
 * A typed value that travels with an asset. It is held as text, since the graph saves no other
 * attribute between builds.
 */
public final class Mark<T> {
  private final Attribute<String> attribute;
  private final Class<T> type;

  public Mark(String name, Class<T> type) {
    this.attribute = Attribute.of("assetline." + name, String.class);
    this.type = type;
  }

  public Asset put(Asset asset, T value) {
    return asset.with(attribute, RecordText.encode(requireNonNull(value)));
  }

  /** The second asset with the value that the first has, if any. */
  public Asset copy(Asset from, Asset to) {
    return isOn(from) ? to.with(attribute, from.attribute(attribute).orElseThrow()) : to;
  }

  public boolean isOn(Asset asset) {
    return asset.attribute(attribute).isPresent();
  }

  public @Nullable T find(Asset asset) {
    return isOn(asset) ? get(asset) : null;
  }

  public T get(Asset asset) {
    return RecordText.decode(asset.attribute(attribute).orElseThrow(), type);
  }
}
