package dev.assetline.web.internal.model.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsKeyTest {
  @TempDir Path dir;

  private SettingsBuilder standard() {
    return new SettingsBuilder(dir, dir.resolve("out"), dir.resolve("work"));
  }

  @Test
  void everyComponentChangesTheKey() throws Exception {
    SiteSettings standard = standard().build();
    Map<String, Object> variants = variants(standard);
    assertThat(variants)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            (name, varied) ->
                assertThat(SettingsKey.of((SiteSettings) varied))
                    .as(name)
                    .isNotEqualTo(SettingsKey.of(standard)));
  }

  /** The record with each of its values changed in turn, also those in its groups. */
  private static Map<String, Object> variants(Record standard) throws Exception {
    Map<String, Object> variants = new HashMap<>();
    RecordComponent[] components = standard.getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = components[i].getAccessor().invoke(standard);
    }
    Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    for (int i = 0; i < values.length; i++) {
      Map<String, Object> others =
          values[i] instanceof Record group
              ? variants(group)
              : Map.of("", other(values[i], types[i]));
      for (Map.Entry<String, Object> other : others.entrySet()) {
        Object[] changed = values.clone();
        changed[i] = other.getValue();
        variants.put(
            components[i].getName() + "." + other.getKey(),
            standard.getClass().getConstructor(types).newInstance(changed));
      }
    }
    return variants;
  }

  private static Object other(Object value, Class<?> type) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(other -> other != value)
          .findFirst()
          .orElseThrow();
    }
    if (type == SiteSettings.Script.class) {
      return new SiteSettings.Script("other", null, "");
    }
    return value instanceof Boolean flag
        ? !flag
        : Map.of(
                String.class,
                "other",
                int.class,
                999,
                Path.class,
                Path.of("other"),
                List.class,
                List.of("other"),
                Map.class,
                Map.of("other", "other"),
                Charset.class,
                ISO_8859_1,
                SiteSettings.Cache.class,
                new SiteSettings.Cache(Path.of("other"), 1),
                SiteSettings.Lock.class,
                new SiteSettings.Lock(
                    new TrackedFile(Path.of("other")), List.of(), List.of(), true),
                Duration.class,
                Duration.ZERO)
            .get(type);
  }

  @Test
  void aLibraryThatChangesOnTheDiskChangesTheKey() {
    SiteSettings settings = standard().libraries(List.of(Trees.write(dir, "a.jar", "1"))).build();
    String before = SettingsKey.of(settings);
    assertThat(SettingsKey.of(settings)).isEqualTo(before);
    Trees.write(dir, "a.jar", "22");
    assertThat(SettingsKey.of(settings)).isNotEqualTo(before);
  }

  @Test
  void settingsDoNotFollowTheirBuilder() {
    SettingsBuilder builder = standard();
    SiteSettings settings = builder.build();
    builder.define("LATER", "1");
    assertThat(settings.compiling().define()).doesNotContainKey("LATER");
  }
}
