package dev.assetline.internal;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Spells records as text and reads them back. A component is a string, int, boolean, enum, list,
 * map or another record, or null. Gson can do this too, but its reflective half loads over a
 * hundred classes, and most builds run in a cold JVM.
 *
 * <p>A text is {@code <length>:<characters>}, a list or map is its size and its members, a record
 * is {@code +} and its components, and null is {@code -}.
 */
public final class RecordText {
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  private final String text;
  private int at;

  /** Gives the text for a value of a type that has no spelling of its own; null for the others. */
  public interface Describer {
    @Nullable String describe(Object value);
  }

  private static final class Shape {
    final RecordComponent[] components;
    final Constructor<?> constructor;

    Shape(Class<?> type) {
      components = type.getRecordComponents();
      Class<?>[] types = new Class<?>[components.length];
      for (int i = 0; i < types.length; i++) {
        types[i] = components[i].getType();
      }
      try {
        constructor = type.getConstructor(types);
      } catch (NoSuchMethodException e) {
        throw new IllegalArgumentException(type + " is not public.", e);
      }
    }
  }

  private RecordText(String text) {
    this.text = text;
  }

  public static String encode(Object value) {
    return encode(value, null);
  }

  /** What {@code others} describes cannot be read back. */
  public static String encode(Object value, @Nullable Describer others) {
    StringBuilder out = new StringBuilder();
    try {
      write(value, others, out);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot spell " + value.getClass(), e);
    }
    return out.toString();
  }

  private static void write(@Nullable Object value, @Nullable Describer others, StringBuilder out)
      throws ReflectiveOperationException {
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
      for (RecordComponent component : SHAPES.get(value.getClass()).components) {
        write(component.getAccessor().invoke(value), others, out);
      }
    } else {
      throw new IllegalArgumentException("There is no spelling for a " + value.getClass());
    }
  }

  public static <T> T decode(String text, Class<T> type) {
    try {
      return type.cast(requireNonNull(new RecordText(text).read(type)));
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot read a " + type, e);
    }
  }

  private @Nullable Object read(Type type) throws ReflectiveOperationException {
    if (text.charAt(at) == '-') {
      at++;
      return null;
    }
    if (type instanceof ParameterizedType collection) {
      return readCollection(collection.getActualTypeArguments());
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      at++;
      Shape shape = SHAPES.get(plain);
      Object[] values = new Object[shape.components.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = read(shape.components[i].getGenericType());
      }
      return shape.constructor.newInstance(values);
    }
    int length = readSize();
    at += length;
    return scalar(plain, text.substring(at - length, at));
  }

  private Object readCollection(Type[] members) throws ReflectiveOperationException {
    List<@Nullable Object> list = new ArrayList<>();
    Map<Object, @Nullable Object> map = new TreeMap<>();
    for (int left = readSize(); left > 0; left--) {
      if (members.length == 1) {
        list.add(read(members[0]));
      } else {
        map.put(requireNonNull(read(members[0])), read(members[1]));
      }
    }
    return members.length == 1
        ? Collections.unmodifiableList(list)
        : Collections.unmodifiableMap(map);
  }

  private int readSize() {
    int colon = text.indexOf(':', at);
    int size = Integer.parseInt(text, at, colon, 10);
    at = colon + 1;
    return size;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Object scalar(Class<?> type, String word) {
    if (type == int.class) {
      return Integer.valueOf(word);
    }
    if (type == boolean.class) {
      return Boolean.valueOf(word);
    }
    return type.isEnum() ? Enum.valueOf((Class) type, word) : word;
  }
}
