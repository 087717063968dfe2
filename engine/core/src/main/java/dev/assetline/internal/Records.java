package dev.assetline.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the engine's own records apart, and puts them together again. */
public final class Records {
  private static final ClassValue<Field[]> FIELDS =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          // In a cold JVM, reading fields costs far less than calling accessors.
          RecordComponent[] components = type.getRecordComponents();
          Field[] fields = new Field[components.length];
          try {
            for (int i = 0; i < fields.length; i++) {
              fields[i] = type.getDeclaredField(components[i].getName());
              fields[i].setAccessible(true);
            }
          } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
          }
          return fields;
        }
      };

  private final Map<String, Constructor<?>> constructors = new HashMap<>();

  /** A user's class may have changed, or may not be there, when the state is next read. */
  public static boolean isOwn(Class<?> type) {
    return type.getName().startsWith("dev.assetline.");
  }

  public static List<@Nullable Object> components(Object record) {
    List<@Nullable Object> values = new ArrayList<>();
    try {
      for (Field field : FIELDS.get(record.getClass())) {
        values.add(field.get(record));
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    return values;
  }

  /**
   * The same as {@code equals}, which a cold JVM would first have to generate for each record, at
   * several milliseconds each.
   */
  public static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a == b || a == null || b == null) {
      return a == b;
    }
    if (a instanceof Record && a.getClass() == b.getClass() && isOwn(a.getClass())) {
      return same(components(a), components(b));
    }
    if (a instanceof List<?> left && b instanceof List<?> right) {
      boolean same = left.size() == right.size();
      for (int i = 0; same && i < left.size(); i++) {
        same = same(left.get(i), right.get(i));
      }
      return same;
    }
    if (a instanceof Map<?, ?> left && b instanceof Map<?, ?> right) {
      for (Map.Entry<?, ?> entry : left.entrySet()) {
        if (!right.containsKey(entry.getKey())
            || !same(entry.getValue(), right.get(entry.getKey()))) {
          return false;
        }
      }
      return left.size() == right.size();
    }
    return a.equals(b);
  }

  public Object create(List<@Nullable Object> components, String type) {
    try {
      Constructor<?> constructor = constructors.get(type);
      if (constructor == null) {
        Class<?> record = load(type);
        Field[] fields = FIELDS.get(record);
        Class<?>[] types = new Class<?>[fields.length];
        for (int i = 0; i < types.length; i++) {
          types[i] = fields[i].getType();
        }
        constructor = record.getDeclaredConstructor(types);
        constructor.setAccessible(true);
        constructors.put(type, constructor);
      }
      return constructor.newInstance(components.toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot restore a " + type, e);
    }
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  public Object constant(String type, String name) {
    return Enum.valueOf((Class) load(type), name);
  }

  private static Class<?> load(String name) {
    try {
      Class<?> type = Class.forName(name, false, Records.class.getClassLoader());
      if (isOwn(type) && (type.isRecord() || type.isEnum())) {
        return type;
      }
    } catch (ClassNotFoundException e) {
      // As below.
    }
    throw new IllegalArgumentException(name + " is none of the engine's values.");
  }
}
