package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The global names that are replaced in scripts, each with its JSON value. */
public final class Defines {
  public static final String ENV = "import.meta.env.";

  /**
   * What a library's {@code import.meta.env} becomes, until {@link #environment} takes its place.
   */
  public static final String WHOLE_ENV = "__ASSETLINE_ENV__";

  /**
   * What the other uses of {@code import.meta} become, which shows that we must edit that library.
   */
  public static final String UNSEEN = "__ASSETLINE_UNSEEN__";

  /**
   * The flags that leave those two marks. esbuild reads libraries by itself, so we edit none
   * beforehand.
   */
  public static final List<String> FOR_LIBRARIES =
      List.of(
          "--define:import.meta.env=" + WHOLE_ENV,
          "--define:import.meta.url=" + UNSEEN,
          "--define:import.meta.glob=" + UNSEEN);

  private Defines() {}

  /** The standard ones, and the user's over them. */
  public static SortedMap<String, String> of(Sources sources) {
    SiteSettings settings = sources.settings();
    SortedMap<String, String> all = new TreeMap<>();
    for (Language language : sources.types().languages()) {
      all.putAll(language.defines());
    }
    all.put("import.meta.hot", "undefined");
    String mode = settings.watching() ? "\"development\"" : "\"production\"";
    all.put("process.env.NODE_ENV", mode);
    all.put("global.process.env.NODE_ENV", mode);
    all.put("globalThis.process.env.NODE_ENV", mode);
    all.put(ENV + "MODE", Json.quote(settings.mode()));
    all.put(ENV + "DEV", String.valueOf(settings.watching()));
    all.put(ENV + "PROD", String.valueOf(!settings.watching()));
    all.put(ENV + "SSR", "false");
    all.put(ENV + "BASE_URL", Json.quote(settings.served().url()));
    all.putAll(settings.define());
    return all;
  }

  /** The expression for {@code import.meta.env} as a whole. */
  public static String environment(Sources sources) {
    StringJoiner members = new StringJoiner(",", "Object({", "})");
    for (Map.Entry<String, String> name : of(sources).entrySet()) {
      if (name.getKey().startsWith(ENV)) {
        members.add(
            Json.quote(name.getKey().substring(ENV.length()))
                + ":"
                + name.getValue().replace('\n', ' '));
      }
    }
    return sources.settings().define().getOrDefault("import.meta.env", "").isEmpty()
        ? members.toString()
        : "import.meta.env";
  }
}
