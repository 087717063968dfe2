package dev.assetline.web.internal.model.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.tools.Artifacts;
import dev.assetline.web.internal.tools.Network;
import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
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
    RecordComponent[] components = SiteSettings.class.getRecordComponents();
    for (int changed = 0; changed < components.length; changed++) {
      if (components[changed].getType() == Artifacts.class
          || components[changed].getType() == Environment.class
          || components[changed].getType() == Network.class) {
        continue; // It says where tools come from, and not which.
      }
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        Object value = components[i].getAccessor().invoke(standard);
        values[i] = i == changed ? other(value, components[i].getType()) : value;
      }
      SiteSettings varied =
          (SiteSettings) SiteSettings.class.getConstructors()[0].newInstance(values);
      assertThat(SettingsKey.of(varied))
          .as(components[changed].getName())
          .isNotEqualTo(SettingsKey.of(standard));
    }
  }

  private static Object other(Object value, Class<?> type) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(other -> other != value)
          .findFirst()
          .orElseThrow();
    }
    if (type == SiteSettings.Script.class) {
      return new SiteSettings.Script("other", null, "", "", "", Duration.ZERO);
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
                SiteSettings.App.class,
                new SiteSettings.App(List.of(), "other"),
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
    assertThat(settings.define()).doesNotContainKey("LATER");
  }
}
