package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.graph.Wave;
import dev.assetline.graph.internal.output.Destination;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.HotFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What browsers are told of a site: a version for each stylesheet and for each edited module, one
 * for all the rest, and the errors. A page compares that with what it has, so no message needs to
 * arrive, only the latest.
 */
final class SiteState {
  /** A larger stylesheet is fetched, and not sent with the event. */
  private static final int LARGEST_SENT = 512 << 10;

  /** Each event lists the files that have come or gone. Past this, all pages reload instead. */
  private static final int MOST_FILES = 200;

  private static final String NO_PROBLEMS = Problems.toJson(List.of());

  private final HotModules modules = new HotModules();
  private final ScriptHistory scripts = new ScriptHistory();
  private final Map<String, Version> styles = new TreeMap<>();

  /** The text of the stylesheets that are being written. */
  private final Map<String, String> latestStyles = new HashMap<>();

  /** The hash of each file whose change reloads a page. */
  private final Map<String, String> others = new HashMap<>();

  /** The files whose change reloads only the pages that have asked for them. */
  private final Map<String, Version> files = new TreeMap<>();

  private boolean proxied;
  private boolean started;
  private Version site = new Version("", 0);

  /** The version that the last restart of an application has brought. */
  private @Nullable Version restart;

  private List<String> errors = List.of();
  private String problems = NO_PROBLEMS;
  private String typeProblems = NO_PROBLEMS;

  /** {@code since} lets a page that loaded during a change find out that it may be mixed. */
  private record Version(String hash, long since) {
    String toJson() {
      return "[\"" + hash + "\"," + since + "]";
    }
  }

  HotModules modules() {
    return modules;
  }

  /** Takes the text of the stylesheets among these. Returns whether there was any. */
  boolean previewStyles(List<Asset> changed) {
    if (changed.stream()
        .anyMatch(
            asset ->
                asset.mediaType().equals("text/html")
                    && !asset.sha256().equals(others.get(asset.path())))) {
      return false; // Pages are about to reload, and this would only hold that up.
    }
    for (Asset asset : changed) {
      Version known = styles.get(asset.path());
      if (known != null
          && asset.size() <= LARGEST_SENT
          && latestStyles.size() < 4
          && !asset.sha256().startsWith(known.hash())
          && Decoding.isValid(asset.bytes(), UTF_8)) {
        latestStyles.put(asset.path(), new String(asset.bytes(), UTF_8));
      }
    }
    return !latestStyles.isEmpty();
  }

  void markProxied() {
    proxied = true;
  }

  /** Has all pages reload. */
  void renew(long now) {
    site = version(null, Hashes.sha256(site.hash() + now), now);
  }

  void renewAfterRestart(long now) {
    renew(now);
    restart = site;
  }

  /** Returns whether they differ from the last ones. */
  boolean takeTypeErrors(List<Diagnostic> found) {
    String before = typeProblems;
    typeProblems = Problems.toJson(found);
    return !typeProblems.equals(before);
  }

  void update(Wave wave, long now) {
    problems = wave.succeeded() ? NO_PROBLEMS : Problems.toJson(wave.errors());
    errors = wave.errors().stream().map(Diagnostic::toString).toList();
    latestStyles.clear();
    if (!wave.succeeded()) {
      return;
    }
    Set<String> touched = new HashSet<>();
    Set<String> comeOrGone = new HashSet<>();
    List<String> paths = new ArrayList<>(wave.removed());
    paths.addAll(started ? wave.changed() : wave.results().keySet());
    for (String path : paths) {
      String before = others.get(path);
      put(path, wave.results().get(path), now);
      scripts.put(path, wave.results().get(path), now - wave.duration().toMillis(), now);
      if (!Objects.equals(before, others.get(path))) {
        touched.add(path);
        if (before == null || !others.containsKey(path)) {
          comeOrGone.add(path);
        }
      }
    }
    boolean reload = !modules.settle() || !started;
    for (String path : touched) {
      // Work on a new module, or on its image, must not cost the page its state.
      if (started
          && modules.exist()
          && !isPage(path)
          && (comeOrGone.contains(path)
              || files.containsKey(path)
              || modules.find(Urls.encode(path)) != null)) {
        files.put(path, version(null, Hashes.sha256(others.get(path) + now), now));
      } else {
        reload = true;
      }
    }
    if (files.size() > MOST_FILES) {
      files.clear();
      reload = true;
    }
    if (reload) {
      site = version(site, digest(wave.results().values()), now);
    }
    started = true;
  }

  private static boolean isPage(String path) {
    return path.startsWith(Destination.APART) || MediaTypes.of(path).equals("text/html");
  }

  private void put(String path, @Nullable Asset result, long now) {
    Asset asset = result == null || !result.hasContent() || isCompanion(path) ? null : result;
    HotFile hot = asset == null ? null : asset.attribute(HotFile.MARK).orElse(null);
    modules.put(path, hot);
    String hash =
        asset == null || (hot != null && !hot.entry()) ? null : hot != null ? "" : asset.sha256();
    if (asset != null && isStyle(asset)) {
      hash = "";
      styles.put(path, version(styles.get(path), asset.sha256(), now));

    } else {
      styles.remove(path);
    }
    if (hash == null) {
      others.remove(path);
    } else {
      others.put(path, hash);
    }
  }

  private static boolean isStyle(Asset asset) {
    return asset.mediaType().equals("text/css");
  }

  /** Whether a file changes with a stylesheet, though no page shows it. */
  private static boolean isCompanion(String path) {
    return path.endsWith(".map")
        || path.endsWith(".map.gz")
        || path.endsWith(".map.br")
        || path.endsWith(".css.gz")
        || path.endsWith(".css.br");
  }

  private static Version version(@Nullable Version old, String sha256, long now) {
    String hash = sha256.substring(0, 16);
    return old != null && old.hash().equals(hash) ? old : new Version(hash, now);
  }

  /** By content, so that a page outlives a restart of the server if nothing has changed. */
  private static String digest(Collection<Asset> results) {
    StringBuilder all = new StringBuilder();
    for (Asset asset : results) {
      if (asset.hasContent() && !isCompanion(asset.path())) {
        all.append(asset.path()).append(isStyle(asset) ? "" : asset.sha256());
      }
    }
    return Hashes.sha256(all.toString());
  }

  /** {@code whole} adds what quotes the sources: the errors, and the texts of the last edits. */
  String toJson(long serial, boolean whole) {
    Map<String, String> none = Map.of();
    return new StringJoiner(",", "{", "}")
        .add("\"serial\":" + serial)
        .add("\"site\":" + site.toJson())
        .add("\"styles\":" + object(styles, Version::toJson))
        .add("\"files\":" + object(files, Version::toJson))
        .add("\"modules\":" + object(modules.edited(), Json::quote))
        .add("\"scripts\":" + scripts.toJson())
        .add("\"problems\":" + (whole ? problems : NO_PROBLEMS))
        .add("\"typeProblems\":" + (whole ? typeProblems : NO_PROBLEMS))
        .add("\"restarted\":" + site.equals(restart))
        .add("\"proxied\":" + proxied)
        .add("\"written\":" + !modules.isAhead())
        .add("\"css\":" + object(whole ? latestStyles : none, Json::quote))
        .add("\"code\":" + object(whole ? modules.latest() : none, Json::quote))
        .add("\"errors\":" + Json.array(whole ? errors : List.of()))
        .toString();
  }

  private static <T> String object(Map<String, T> members, Function<T, String> toJson) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    members.forEach((key, value) -> json.add(Json.quote(key) + ":" + toJson.apply(value)));
    return json.toString();
  }
}
