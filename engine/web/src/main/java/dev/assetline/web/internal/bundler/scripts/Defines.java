package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.asset.Edit;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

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
    String mode = Json.quote(settings.purpose().mode());
    all.put("process.env.NODE_ENV", mode);
    all.put("global.process.env.NODE_ENV", mode);
    all.put("globalThis.process.env.NODE_ENV", mode);
    // As in Vite's build, other variables are undefined. For "{}", esbuild would add a module that
    // all others import, so a built-in object stands in, of which nothing can be listed.
    for (String name : settings.layout().emptyObjects()) {
      all.put(name, "JSON");
    }
    all.put(ENV + "MODE", Json.quote(settings.mode()));
    all.put(ENV + "DEV", String.valueOf(settings.purpose().isDevelopment()));
    all.put(ENV + "PROD", String.valueOf(!settings.purpose().isDevelopment()));
    all.put(ENV + "SSR", "false");
    all.put(ENV + "BASE_URL", Json.quote(settings.served().url()));
    all.putAll(settings.compiling().define());
    return all;
  }

  /** A member that code reads by its name, and the last token of that. */
  public record Member(String name, int last) {}

  /** What is read of the object that ends at a token; null if that may be any member. */
  public static @Nullable Member memberAfter(Tokens code, int object) {
    int next = code.is(object + 1, "?.") && code.is(object + 2, "[") ? object + 2 : object + 1;
    if ((code.is(next, ".") || code.is(next, "?.")) && !code.is(next + 2, "(")) {
      return new Member(code.text(next + 1), next + 1);
    }
    return code.is(next, "[") && code.is(next + 2, "]") && code.kind(next + 1) == Tokens.Kind.STRING
        ? new Member(Escapes.textOrCode(code.text(next + 1)), next + 2)
        : null;
  }

  /** The expression for one member of {@code import.meta.env}. */
  public static String valueOf(String name, Sources sources) {
    SortedMap<String, String> all = of(sources);
    return all.getOrDefault(
            ENV + name,
            all.containsKey("import.meta.env")
                ? "import.meta.env[" + Json.quote(name) + "]"
                : "undefined")
        .replace('\n', ' ');
  }

  /** The edits that put values in the place of each {@link #WHOLE_ENV} in a bundle. */
  public static List<Edit> fillIn(String bundle, Sources sources) {
    List<Edit> edits = new ArrayList<>();
    for (int at = bundle.indexOf(WHOLE_ENV); at >= 0; at = bundle.indexOf(WHOLE_ENV, at + 1)) {
      Tokens code = ScriptTokenizer.read(bundle.substring(at, Math.min(bundle.length(), at + 500)));
      Member member = memberAfter(code, 0);
      // Libraries test for the object before they read a member.
      boolean tested =
          code.is(1, "?")
              || code.is(1, "&&")
              || bundle.startsWith("typeof ", at - "typeof ".length());
      String value =
          member != null
              ? "Object({"
                  + Json.quote(member.name())
                  + ":"
                  + valueOf(member.name(), sources)
                  + "})"
              : tested ? "Object()" : environment(sources);
      edits.add(new Edit(at, at + WHOLE_ENV.length(), value));
    }
    return edits;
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
    return sources.settings().compiling().define().getOrDefault("import.meta.env", "").isEmpty()
        ? members.toString()
        : "import.meta.env";
  }
}
