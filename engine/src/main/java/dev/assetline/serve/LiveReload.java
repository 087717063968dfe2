package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells browsers the state of the site: a version for each stylesheet, one for all the rest, and
 * the errors. A page compares that with what it has, so no message needs to arrive, only the
 * latest.
 */
final class LiveReload implements Listener {
  static final String SCRIPT = "/__assetline/live.js";
  static final String EVENTS = "/__assetline/events";

  /** A write is the only way to learn that a browser has gone. */
  private static final long HEARTBEAT_MILLIS = 15_000;

  private final String client = readClient();
  private Map<String, Asset> others = Map.of();
  private Map<String, Version> styles = Map.of();
  private Version site = new Version("", 0);
  private List<String> errors = List.of();
  private long serial = System.currentTimeMillis();

  /** {@code since} lets a page that loaded during a change find out that it may be mixed. */
  private record Version(String hash, long since) {
    String toJson() {
      return "[\"" + hash + "\"," + since + "]";
    }
  }

  private static String readClient() {
    try (InputStream in = requireNonNull(LiveReload.class.getResourceAsStream("live.js"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized void waveFinished(Wave wave) {
    long now = System.currentTimeMillis();
    errors = wave.errors().stream().map(Diagnostic::toString).toList();
    if (wave.succeeded()) {
      Map<String, Version> nextStyles = new HashMap<>();
      Map<String, Asset> nextOthers = new LinkedHashMap<>();
      for (Asset asset : wave.results().values()) {
        if (asset.hasContent() && asset.mediaType().equals("text/css")) {
          nextStyles.put(asset.path(), version(styles.get(asset.path()), asset.sha256(), now));
        } else if (asset.hasContent() && !isCompanion(asset.path())) {
          nextOthers.put(asset.path(), asset);
        }
      }
      if (!nextOthers.equals(others) || !nextStyles.keySet().equals(styles.keySet())) {
        site = version(site, digest(nextOthers, new TreeSet<>(nextStyles.keySet())), now);
      }
      styles = nextStyles;
      others = nextOthers;
    }
    serial = Math.max(serial + 1, now);
    notifyAll();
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

  private static String digest(Map<String, Asset> assets, Set<String> stylePaths) {
    StringBuilder all = new StringBuilder(stylePaths.toString());
    assets.forEach((path, asset) -> all.append(path).append(asset.sha256()));
    return Hashes.sha256(all.toString());
  }

  private synchronized String state(boolean withErrors) {
    StringJoiner sheets = new StringJoiner(",", "{", "}");
    styles.forEach((path, version) -> sheets.add(Json.quote(path) + ":" + version.toJson()));
    return "{\"serial\":"
        + serial
        + ",\"site\":"
        + site.toJson()
        + ",\"styles\":"
        + sheets
        + ",\"errors\":"
        + Json.array(withErrors ? errors : List.of())
        + "}";
  }

  /** Errors quote sources, so they go only over the event stream, which is under CORS. */
  void sendScript(Reply reply) throws IOException {
    String script = "(" + client.strip() + ")(" + state(false) + ");\n";
    reply.bytes(200, "text/javascript; charset=utf-8", script.getBytes(UTF_8));
  }

  void sendEvents(Reply reply) throws IOException {
    OutputStream out = reply.stream("text/event-stream");
    long sent = 0;
    try {
      while (out != null) {
        String event;
        synchronized (this) {
          long deadline = System.nanoTime() + HEARTBEAT_MILLIS * 1_000_000;
          while (sent == serial && System.nanoTime() < deadline) {
            wait(HEARTBEAT_MILLIS);
          }
          event = sent == serial ? ":\n\n" : "data: " + state(true) + "\n\n";
          sent = serial;
        }
        out.write(event.getBytes(UTF_8));
        out.flush();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }
}
