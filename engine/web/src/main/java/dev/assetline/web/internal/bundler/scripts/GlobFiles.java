package dev.assetline.web.internal.bundler.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    Map<String, String> files = new TreeMap<>();
    Map<String, String> excluded = new HashMap<>(Map.of(script, ""));
    boolean relative = true;
    for (String given : patterns) {
      boolean negated = given.startsWith("!");
      relative &= negated || given.startsWith(".");
      String whole = given.substring(negated ? 1 : 0);
      String alias = alias(whole);
      for (String pattern : Globs.withBracesExpanded(whole.substring(alias.length()))) {
        (negated ? excluded : files).putAll(matching(alias + pattern, negated));
      }
    }
    String from = requireNonNullElse(home(), script);
    Map<String, String> byKey = new LinkedHashMap<>();
    for (Map.Entry<String, String> match : files.entrySet()) {
      String file = match.getKey();
      if (!excluded.containsKey(file) && !Libraries.isDeclaration(file)) {
        boolean outside =
            match.getValue().startsWith("../")
                && AssetPaths.resolve(from, match.getValue()) == null;
        byKey.put(
            outside
                ? onDisk(from, file)
                : relative || options.has("base") ? ScriptLinks.relative(from, file) : "/" + file,
            file);
      }
    }
    return byKey;
  }

  /** The asset path of a file in another input says nothing of where that lies. */
  private String onDisk(String from, String file) {
    ProjectFiles files = new ProjectFiles(sources);
    String link =
        AssetPaths.below(requireNonNull(files.onDisk(from).getParent()), files.onDisk(file));
    return link.startsWith("../") ? link : "./" + link;
  }

  /** The pattern's first folder if that is an alias, which may have any character; else empty. */
  private String alias(String pattern) {
    String first = pattern.substring(0, pattern.indexOf('/') + 1);
    return GlobPattern.start(pattern).isEmpty()
            && !first.isEmpty()
            && !first.startsWith("*")
            && !new Aliases(sources).of(first + "_", script).isEmpty()
        ? first
        : "";
  }

  /** Each file, with its path as the pattern spells it. */
  private Map<String, String> matching(String pattern, boolean negated) {
    String start = GlobPattern.start(pattern);
    start = start.isEmpty() ? alias(pattern) : start;
    boolean all = isSet("exhaustive", false);
    Pattern rest =
        GlobPattern.compile(
            pattern.substring(start.length()), all || negated, !isSet("caseSensitive", true));
    List<String> folders = folders(GlobPattern.unescaped(start));
    if (!negated) {
      warnIfHopeless(pattern, folders);
    }
    Map<String, String> found = new HashMap<>();
    for (String folder : folders) {
      // A folder's name may have a character that means something in a glob.
      String glob = AssetPaths.join(folder.replace('{', '?'), "**");
      for (String path : ComputedImports.list(glob, sources)) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        if (path.startsWith(prefix) && rest.matcher(path.substring(prefix.length())).matches()) {
          found.put(path, GlobPattern.unescaped(start) + path.substring(prefix.length()));
        }
      }
    }
    return found;
  }

  private void warnIfHopeless(String pattern, List<String> folders) {
    if (folders.stream()
        .anyMatch(
            folder ->
                !Libraries.isLibraryPath(folder + "/")
                    && (folder + "/").contains("/" + Libraries.FOLDER))) {
      sources.report(
          Diagnostic.error(
                  "The pattern "
                      + pattern
                      + " matches no file, since no node_modules counts among the sources.")
              .in(script)
              .withCure("Give that folder another name."));
    }
    if (folders.isEmpty()) {
      sources.report(
          Diagnostic.error(
                  "The pattern " + pattern + " leads out of the sources, so it matches no file.")
              .in(script)
              .withCure("Move those files into the sources, or add their folder to <inputs>."));
    }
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
