package dev.assetline.web.internal.bundler.scripts;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Sources;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files that the patterns of one {@code import.meta.glob} match. */
record GlobFiles(String script, JsonObject options, Sources sources) {
  /**
   * The file from whose folder relative patterns and keys start; null if that is outside the
   * sources.
   */
  private @Nullable String home() {
    String base = Compilers.text(options, "base");
    return base == null ? script : AssetPaths.resolve(script, base + "/_");
  }

  /** Each file by the key that the script gets for it, sorted by path. */
  Map<String, String> matching(List<String> patterns) {
    Set<String> files = new TreeSet<>();
    Set<String> excluded = new HashSet<>(Set.of(script));
    boolean relative = true;
    for (String given : patterns) {
      boolean negated = given.startsWith("!");
      relative &= negated || given.startsWith(".");
      for (String pattern : Globs.withBracesExpanded(given.substring(negated ? 1 : 0))) {
        (negated ? excluded : files).addAll(matching(pattern, negated));
      }
    }
    Map<String, String> byKey = new LinkedHashMap<>();
    for (String file : files) {
      if (!excluded.contains(file) && !Libraries.isDeclaration(file)) {
        byKey.put(
            relative || options.has("base")
                ? ScriptLinks.relative(requireNonNullElse(home(), script), file)
                : "/" + file,
            file);
      }
    }
    return byKey;
  }

  private List<String> matching(String pattern, boolean negated) {
    String start = GlobPattern.start(pattern);
    String first = pattern.substring(0, pattern.indexOf('/') + 1);
    if (start.isEmpty()
        && !first.startsWith("*")
        && !new Aliases(sources).of(first + "_", script).isEmpty()) {
      start = first; // An alias may have any character.
    }
    boolean all = isSet("exhaustive", false);
    Pattern rest =
        GlobPattern.compile(
            pattern.substring(start.length()), all || negated, !isSet("caseSensitive", true));
    List<String> found = new ArrayList<>();
    for (String folder : folders(GlobPattern.unescaped(start))) {
      // A folder's name may have a character that means something in a glob.
      String glob = AssetPaths.join(folder.replace('{', '?'), "**");
      for (String path : ComputedImports.list(glob, sources)) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        if (path.startsWith(prefix) && rest.matcher(path.substring(prefix.length())).matches()) {
          found.add(path);
        }
      }
    }
    return found;
  }

  private boolean isSet(String option, boolean usual) {
    return options.get(option) instanceof JsonPrimitive flag ? flag.getAsBoolean() : usual;
  }

  /** The asset paths of the folders that the start of a pattern may stand for. */
  private List<String> folders(String start) {
    String home = home();
    if (start.isEmpty() || home == null) {
      return start.isEmpty() ? List.of("") : List.of();
    }
    List<String> places = new ArrayList<>(new Aliases(sources).paths(start + "_", home));
    if (places.isEmpty()) {
      String path =
          Urls.isPath(start)
              ? AssetPaths.resolve(home, start + "_")
              : Libraries.FOLDER + start + "_";
      Optional.ofNullable(path).ifPresent(places::add);
    }
    return places.stream().map(AssetPaths::directory).distinct().toList();
  }
}
