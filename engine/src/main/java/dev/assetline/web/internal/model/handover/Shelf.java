package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Typed values that a stage leaves for a later one, each under a key. A value is an asset in a
 * private folder, so the graph records who reads it, and a job can be run for it.
 */
public final class Shelf<T> {
  /** Holds all shelves. No source is taken from here, and nothing is published under this name. */
  public static final String PRIVATE = ".assetline/";

  private final String folder;
  private final Mark<T> mark;

  public Shelf(String name, Class<T> type) {
    this.folder = PRIVATE + name + "/";
    this.mark = new Mark<>(name, type);
  }

  public static boolean isPrivate(String path) {
    return path.startsWith(PRIVATE);
  }

  public boolean holds(String path) {
    return path.startsWith(folder);
  }

  public String path(String key) {
    return folder + key;
  }

  public String key(Asset item) {
    return item.path().substring(folder.length());
  }

  /** The asset to emit. It is empty, and may be given content of its own. */
  public Asset item(String key, T value) {
    return mark.put(Asset.of(path(key), ""), value);
  }

  public T value(Asset item) {
    return mark.get(item);
  }

  public @Nullable T find(Context context, String key) {
    Optional<Asset> item = context.find(path(key));
    return item.isPresent() ? value(item.get()) : null;
  }

  public List<T> all(Context context) {
    List<T> values = new ArrayList<>();
    for (Asset item : context.readAll(folder + "**")) {
      values.add(value(item));
    }
    return values;
  }
}
