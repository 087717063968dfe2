package dev.assetline.web;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What passes between a {@link ForkedBuild} and its JVM: a list of texts, numbers, flags, bytes and
 * other lists, which are read in the order in which they were written.
 */
final class Wire {
  private final Iterator<?> items;

  Wire(@Nullable Object list) {
    this.items = ((List<?>) requireNonNull(list)).iterator();
  }

  /** Paths become texts, and a map becomes a list of pairs. */
  static List<Object> of(Object... values) {
    List<Object> list = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Map<?, ?> map) {
        list.add(of(map.entrySet().toArray()));
      } else if (value instanceof Map.Entry<?, ?> pair) {
        list.add(of(pair.getKey(), pair.getValue()));
      } else if (value instanceof List<?> inner) {
        list.add(of(inner.toArray()));
      } else {
        list.add(value instanceof Path ? value.toString() : value);
      }
    }
    return list;
  }

  boolean hasNext() {
    return items.hasNext();
  }

  String text() {
    return (String) items.next();
  }

  Path path() {
    return Path.of(text());
  }

  int number() {
    return (Integer) items.next();
  }

  boolean flag() {
    return (Boolean) items.next();
  }

  byte[] bytes() {
    return (byte[]) items.next();
  }

  Wire list() {
    return new Wire(items.next());
  }

  List<Wire> rows() {
    List<Wire> rows = new ArrayList<>();
    for (Wire all = list(); all.hasNext(); ) {
      rows.add(all.list());
    }
    return rows;
  }

  @SuppressWarnings("unchecked")
  List<String> texts() {
    return (List<String>) items.next();
  }

  List<Path> paths() {
    List<Path> paths = new ArrayList<>();
    for (String text : texts()) {
      paths.add(Path.of(text));
    }
    return List.copyOf(paths);
  }

  Map<String, String> table() {
    Map<String, String> table = new HashMap<>();
    for (Wire pair : rows()) {
      table.put(pair.text(), pair.text());
    }
    return table;
  }
}
