package dev.assetline.web.internal.syntax;

import dev.assetline.internal.Records;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Spells records as text, from which a key is made. A component is a string, int, boolean, enum,
 * list, map or another record, or null. Different values give different texts.
 */
public final class RecordText {
  private RecordText() {}

  /** Gives the text for a value of a type that has no spelling of its own; null for the others. */
  public interface Describer {
    @Nullable String describe(Object value);
  }

  public static String encode(Object value) {
    return encode(value, null);
  }

  public static String encode(Object value, @Nullable Describer others) {
    StringBuilder out = new StringBuilder();
    write(value, others, out);
    return out.toString();
  }

  private static void write(@Nullable Object value, @Nullable Describer others, StringBuilder out) {
    String described = value == null || others == null ? null : others.describe(value);
    if (value == null) {
      out.append('-');
    } else if (described != null) {
      write(described, null, out);
    } else if (value instanceof String plain) {
      out.append(plain.length()).append(':').append(plain);
    } else if (value instanceof Integer || value instanceof Boolean) {
      write(value.toString(), null, out);
    } else if (value instanceof Enum<?> constant) {
      write(constant.name(), null, out);
    } else if (value instanceof List<?> list) {
      out.append(list.size()).append(':');
      for (Object item : list) {
        write(item, others, out);
      }
    } else if (value instanceof Map<?, ?> map) {
      out.append(map.size()).append(':');
      for (Map.Entry<?, ?> entry : new TreeMap<Object, Object>(map).entrySet()) {
        write(entry.getKey(), others, out);
        write(entry.getValue(), others, out);
      }
    } else if (value instanceof Record) {
      out.append('+');
      for (Object component : Records.components(value)) {
        write(component, others, out);
      }
    } else {
      throw new IllegalArgumentException("There is no spelling for a " + value.getClass());
    }
  }
}
