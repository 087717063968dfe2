package dev.assetline.web.internal.bundler.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.syntax.Wildcard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tsconfig that counts for a script, merged with those that it extends. */
public final class TsConfig {
  private static final String NAME = "tsconfig.json";
  private static final List<String> NAMES = List.of(NAME, "tsconfig.JSON", "jsconfig.json");
  private static final String CONFIG_DIR = "${configDir}";
  private static final int MOST_EXTENDED = 20;

  private final Sources sources;
  private final ProjectFiles files;

  /** The place of the file that the others are merged into. */
  private final String top;

  private final JsonObject options = new JsonObject();
  private final Map<String, List<String>> paths = new LinkedHashMap<>();
  private final Map<String, Setting> selection = new HashMap<>();
  private final List<String> references = new ArrayList<>();
  private String pathsHome = "";
  private @Nullable String baseUrl;
  private int loaded;
  private @Nullable String flag;

  /** A list of paths, which are relative to the file {@code home}. */
  private record Setting(String home, List<String> values) {}

  private TsConfig(Sources sources, String top) {
    this.sources = sources;
    this.files = new ProjectFiles(sources);
    this.top = top;
  }

  /** The nearest one above the script or else the project's, or one that this refers to for it. */
  public static TsConfig of(String script, Sources sources) {
    return of(script, sources, new HashMap<>());
  }

  /** The same, with the files that are {@code known} by their place not read again. */
  public static TsConfig of(String script, Sources sources, Map<String, TsConfig> known) {
    List<String> places = new ArrayList<>();
    String folder = Libraries.isLibraryPath(script) ? NAME : script;
    do {
      folder = AssetPaths.directory(folder);
      for (String name : NAMES) {
        places.add(AssetPaths.join(folder, name));
      }
    } while (!folder.isEmpty());
    for (String name : NAMES) {
      places.add(new ProjectFiles(sources).inProject(name));
    }
    for (String place : places) {
      TsConfig config = at(place, sources, known);
      if (config != null) {
        return config.references.isEmpty()
            ? config
            : requireNonNullElse(config.owner(script, known, new HashSet<>()), config);
      }
    }
    return known.computeIfAbsent("", unused -> new TsConfig(sources, ""));
  }

  private static @Nullable TsConfig at(String place, Sources sources, Map<String, TsConfig> known) {
    if (!known.containsKey(place)) {
      TsConfig config = new TsConfig(sources, place);
      config.load(place);
      known.put(place, config);
    }
    TsConfig config = requireNonNull(known.get(place));
    return config.exists() ? config : null;
  }

  /** False for the empty one that counts where there is no file. */
  public boolean exists() {
    return loaded > 0;
  }

  /** This one or one that it refers to, whichever is the first to include the script. */
  private @Nullable TsConfig owner(String script, Map<String, TsConfig> known, Set<String> seen) {
    if (includes(script)) {
      return this;
    }
    for (String reference : references) {
      String place =
          files.locate(
              top, AssetPaths.type(reference).equals("json") ? reference : reference + "/" + NAME);
      TsConfig other = seen.add(place) ? at(place, sources, known) : null;
      TsConfig found = other == null ? null : other.owner(script, known, seen);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Its "compilerOptions", without "paths" and "baseUrl". */
  public JsonObject options() {
    return options.deepCopy();
  }

  public boolean includes(String script) {
    if (selects("files", script)) {
      return true;
    }
    if (!exists()) {
      return true;
    }
    boolean all = !selection.containsKey("files") && !selection.containsKey("include");
    return (all ? !files.link(top, script).startsWith("../") : selects("include", script))
        && !selects("exclude", script);
  }

  private boolean selects(String key, String script) {
    Setting setting = selection.getOrDefault(key, new Setting(top, List.of()));
    for (String glob : setting.values()) {
      String link = files.link(glob.startsWith(CONFIG_DIR) ? top : setting.home(), script);
      String plain = ("./" + glob.replace(CONFIG_DIR, ".") + "/").replaceAll("^(\\./)+", "");
      if (link.startsWith("../") == plain.startsWith("../")
          && Globs.of(plain + "**").matches(link)) {
        return true;
      }
    }
    return false;
  }

  /** Tells configurations apart. */
  public String place() {
    return exists() ? top : NAME;
  }

  /** Whether it leaves some scripts to other files. */
  public boolean hasReferences() {
    return !references.isEmpty();
  }

  /** The flag for esbuild. It is always given, or esbuild would search the disk for a file. */
  public String flag() {
    if (flag == null) {
      JsonObject all = options();
      new TreeMap<>(jsx()).forEach(all::addProperty);
      flag = "--tsconfig-raw=" + (all.isEmpty() ? "{}" : "{\"compilerOptions\":" + all + "}");
    }
    return flag;
  }

  /**
   * The options for JSX that count in the place of the file's. A browser can do nothing with JSX
   * that is preserved.
   */
  private Map<String, String> jsx() {
    ProjectConfig project = sources.settings().config();
    String own = Compilers.text(options, "jsxImportSource");
    Map<String, String> chosen = new HashMap<>();
    boolean open =
        !options.has("jsxFactory")
            && requireNonNullElse(Compilers.text(options, "jsx"), "preserve")
                .matches("preserve|.*native");
    for (Framework framework : sources.frameworks()) {
      if (project.hasAny(framework.plugins()) || (open && chosen.isEmpty())) {
        chosen.putAll(framework.jsxOptions(sources));
      }
    }
    JsonObject given = project.options("jsx");
    String factory =
        requireNonNullElse(
            Compilers.text(given, "jsxFactory"),
            requireNonNullElse(Compilers.text(given, "pragma"), ""));
    if (!factory.isEmpty()) {
      return Map.of(
          "jsx",
          "preserve",
          "jsxFactory",
          factory,
          "jsxFragmentFactory",
          requireNonNullElse(
              Compilers.text(given, "jsxFragment"),
              requireNonNullElse(Compilers.text(given, "pragmaFrag"), "Fragment")));
    }
    Stream.of(own, Compilers.text(given, "jsxImportSource"), Compilers.text(given, "importSource"))
        .filter(Objects::nonNull)
        .forEach(source -> chosen.put("jsxImportSource", source));
    return chosen;
  }

  /** The starts of the names that "paths" leads into a library. */
  public List<String> aliasesOfLibraries() {
    List<String> names = new ArrayList<>();
    paths.forEach(
        (name, targets) -> {
          if (!name.startsWith("*") && String.join(" ", targets).contains(Libraries.FOLDER)) {
            names.add(name.split("\\*", -1)[0]);
          }
        });
    return names;
  }

  /** The asset paths that "paths" and "baseUrl" give for an import. */
  public List<String> aliases(String specifier) {
    String best = Wildcard.best(paths.keySet(), specifier);
    List<String> places = new ArrayList<>();
    for (String target : best == null ? List.<String>of() : requireNonNull(paths.get(best))) {
      String link = target.replace("*", "" + Wildcard.match(requireNonNull(best), specifier));
      places.add(locate(baseUrl == null ? pathsHome : baseUrl, link));
    }
    if (baseUrl != null) {
      places.add(files.locate(baseUrl, specifier));
    }
    places.removeIf(ProjectFiles::isOutside);
    return places;
  }

  private String locate(String from, String link) {
    return link.startsWith(CONFIG_DIR)
        ? files.locate(top, "./" + link.substring(CONFIG_DIR.length()))
        : files.locate(from, link);
  }

  private boolean load(String place) {
    String text = files.read(place);
    if (text == null) {
      return false;
    }
    JsonObject json = JsonWithComments.parse(text, ProjectFiles.shown(place));
    String key = "extends";
    try {
      if (++loaded > MOST_EXTENDED) {
        throw broken(place, text, key, "goes round in a circle");
      }
      for (String parent : texts(json.get(key))) {
        extend(place, parent, text);
      }
      for (Map.Entry<String, JsonElement> member : json.entrySet()) {
        key = member.getKey();
        if (key.equals("compilerOptions") && !member.getValue().isJsonNull()) {
          for (Map.Entry<String, JsonElement> option :
              member.getValue().getAsJsonObject().entrySet()) {
            key = option.getKey();
            setOption(key, option.getValue(), place);
          }
        } else {
          setSelection(key, member.getValue(), place);
        }
      }
      return true;
    } catch (IllegalStateException | ClassCastException | UnsupportedOperationException e) {
      throw broken(place, text, key, "has a value of the wrong type");
    }
  }

  private void extend(String place, String parent, String text) {
    String other = parent.startsWith(".") ? files.locate(place, parent) : Libraries.FOLDER + parent;
    if (!load(other) && !load(other + ".json") && !load(other + "/" + NAME)) {
      sources.reportAlways(
          Diagnostic.error("Cannot find \"" + parent + "\", which this extends.")
              .in(ProjectFiles.shown(place))
              .at(text, Math.max(0, text.indexOf(parent)))
              .withCure("Correct the path, or add the library that has it."));
    }
  }

  private static AssetException broken(String place, String text, String key, String why) {
    return new AssetException(
        Diagnostic.error("This is not a valid tsconfig: \"" + key + "\" " + why + ".")
            .in(ProjectFiles.shown(place))
            .at(text, Math.max(0, text.indexOf('"' + key + '"')))
            .withCure("Correct it."));
  }

  /** A null takes back what an extended file has set. */
  private void setOption(String key, JsonElement value, String place) {
    if (key.equals("baseUrl")) {
      baseUrl =
          value.isJsonNull() ? null : locate(place, AssetPaths.join(value.getAsString(), NAME));
    } else if (key.equals("paths")) {
      paths.clear();
      pathsHome = place;
      if (!value.isJsonNull()) {
        value.getAsJsonObject().asMap().forEach((alias, to) -> paths.put(alias, texts(to)));
      }
    } else if (value.isJsonNull()) {
      options.remove(key);
    } else {
      options.add(key, value);
    }
  }

  private void setSelection(String key, JsonElement value, String place) {
    if (List.of("files", "include", "exclude").contains(key) && !value.isJsonNull()) {
      selection.put(key, new Setting(place, texts(value)));
    } else if (key.equals("references") && place.equals(top) && !value.isJsonNull()) {
      for (JsonElement reference : value.getAsJsonArray()) {
        references.addAll(texts(reference.getAsJsonObject().get("path")));
      }
    }
  }

  private static List<String> texts(@Nullable JsonElement value) {
    if (value == null || value.isJsonNull()) {
      return List.of();
    }
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList()
        : List.of(value.getAsString());
  }
}
