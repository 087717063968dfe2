package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.graph.internal.Preview;
import dev.assetline.internal.Resources;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.Extras;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.serve.internal.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends browsers the script that keeps a page current, the {@link SiteState}, and edited modules.
 */
final class LiveReload implements Listener, Preview, Extras {
  static final String FOLDER = "/__assetline/";
  static final String SCRIPT = "/__assetline/live.js";
  static final String EVENTS = "/__assetline/events";

  /** One state as a script, for a page whose policy allows scripts but no connection. */
  static final String NEXT = "/__assetline/next";

  /** A script that says whether the application of the page that loads it can be reached. */
  static final String APPLICATION = "/__assetline/application";

  /** Followed by a module's id. */
  static final String MODULE = "/__assetline/module/";

  /** Followed by a module's id. */
  static final String MAP = "/__assetline/map/";

  static final String JAVASCRIPT = "text/javascript; charset=utf-8";

  /** A write is the only way to learn that a browser has gone. */
  private static final long HEARTBEAT_MILLIS = 15_000;

  /** A write may be waiting for another build. */
  private static final long LONGEST_LINKING_MILLIS = 10_000;

  private final String client = Resources.text(LiveReload.class, "live.js").strip();
  private final String hotClient = Resources.text(LiveReload.class, "hot.js").strip();
  private final String overlay = Resources.text(LiveReload.class, "overlay.js").strip();
  private final SiteState state = new SiteState();
  private final Set<Integer> polled = ConcurrentHashMap.newKeySet();
  private @Nullable Draft draft;
  private boolean built;
  private boolean linking;
  private int streams;
  private long flushed;
  private long serial = System.currentTimeMillis();
  private final Restarts restarts;

  LiveReload(Executor threads) {
    restarts = new Restarts(threads, this::restarted);
  }

  /** Has pages reload when an application behind these routes restarts. */
  synchronized void follow(List<Route> routes) {
    state.markProxied();
    for (Route route : routes) {
      if (Route.isLocal(route.target())) {
        restarts.follow(route.port());
      }
    }
  }

  private synchronized void restarted() {
    state.renewAfterRestart(System.currentTimeMillis());
    announce();
  }

  @Override
  public synchronized void reloadPages() {
    state.renew(System.currentTimeMillis());
    announce();
  }

  @Override
  public synchronized boolean showDraft(Map<String, Asset> files, Consumer<String> onWanted) {
    if (!built) {
      draft = new Draft(files, onWanted);
      reloadPages();
    }
    return !built;
  }

  synchronized @Nullable Draft draft() {
    return draft;
  }

  void close() {
    restarts.close();
  }

  @Override
  public synchronized void waveFinished(Wave wave) {
    if (draft != null) {
      draft = null;
      state.renew(System.currentTimeMillis()); // After an error too.
    }
    built = true;
    state.update(wave, System.currentTimeMillis());
    linking = false;
    announce();
  }

  @Override
  public synchronized void preview(List<Object> answers) {
    if (state.modules().preview(answers)) {
      linking = true;
      announce();
      awaitSending();
    }
  }

  @Override
  public synchronized void aboutToWrite(List<Asset> changed) {
    if (state.previewStyles(changed)) {
      announce();
    }
  }

  @Override
  public Listener typeErrors() {
    return new Listener() {
      @Override
      public void waveFinished(Wave check) {
        synchronized (LiveReload.this) {
          if (state.takeTypeErrors(check.errors())) {
            announce();
          }
        }
      }
    };
  }

  /**
   * Waits until the results have the edits that pages know of. So a page can start to reload
   * before.
   */
  synchronized void awaitLinking() {
    waitWhile(() -> linking, LONGEST_LINKING_MILLIS);
  }

  /** The work that follows makes much garbage, whose collection would hold the event up. */
  private void awaitSending() {
    waitWhile(() -> streams > 0 && flushed != serial, 20);
  }

  private void waitWhile(BooleanSupplier condition, long millis) {
    long deadline = System.nanoTime() + millis * 1_000_000;
    try {
      while (condition.getAsBoolean() && System.nanoTime() < deadline) {
        wait(millis);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void announce() {
    serial = Math.max(serial + 1, System.currentTimeMillis());
    notifyAll();
  }

  /** Errors quote sources, so they go only over the event stream, which is under CORS. */
  void sendScript(Reply reply) throws IOException {
    String script;
    synchronized (this) {
      script =
          "("
              + client
              + ")("
              + state.toJson(serial, false)
              + ",\n"
              + hotClient
              + ",\n"
              + overlay
              + ");\n";
    }
    reply.bytes(200, JAVASCRIPT, script.getBytes(UTF_8));
  }

  void sendEvents(Reply reply) throws IOException {
    OutputStream out = reply.stream("text/event-stream");
    long sent = 0;
    int app = reply.portOfPage();
    count(1);
    if (app > 0) {
      restarts.follow(app);
    }
    try {
      while (out != null) {
        String event;
        synchronized (this) {
          if (sent > flushed) {
            flushed = sent;
            notifyAll();
          }
          long deadline = System.nanoTime() + HEARTBEAT_MILLIS * 1_000_000;
          while (sent == serial && System.nanoTime() < deadline) {
            wait(HEARTBEAT_MILLIS);
          }
          event = sent == serial ? ":\n\n" : "data: " + state.toJson(serial, true) + "\n\n";
          sent = serial;
        }
        out.write(event.getBytes(UTF_8));
        out.flush();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } finally {
      count(-1);
      restarts.unfollow(app);
    }
  }

  void sendNext(Reply reply) throws IOException {
    int app = reply.portOfPage();
    if (app > 0 && polled.add(app)) {
      restarts.follow(app); // For good, since there are gaps between these requests.
    }
    String script;
    synchronized (this) {
      waitWhile(() -> reply.parameter("after").equals(String.valueOf(serial)), HEARTBEAT_MILLIS);
      script = "document.currentScript.state=" + state.toJson(serial, reply.hasOrigin());
    }
    reply.header("Cache-Control", "no-store").bytes(200, JAVASCRIPT, script.getBytes(UTF_8));
  }

  void sendApplication(Reply reply) throws IOException {
    int app = reply.portOfPage();
    Restarts.Status status = app > 0 ? restarts.check(app) : Restarts.Status.OPEN;
    String script = "document.currentScript.application=\"" + status + "\"";
    reply.header("Cache-Control", "no-store").bytes(200, JAVASCRIPT, script.getBytes(UTF_8));
  }

  private synchronized void count(int change) {
    streams += change;
  }

  private synchronized @Nullable HotCode find(String path) {
    return state.modules().find(Urls.encode(path));
  }

  /** A script that leaves a module's version and its function on its own element. */
  void sendModule(String path, Reply reply) throws IOException {
    HotCode code = find(path);
    if (code == null) {
      reply.bytes(200, JAVASCRIPT, new byte[0]);
      return;
    }
    String script =
        (reply.parameter("strict").equals("true") ? "\"use strict\";" : "")
            + "document.currentScript.module=[\""
            + code.version()
            + "\","
            + code.asset().text()
            + "]";
    String map = MAP + code.id() + "?root=" + Urls.encode(reply.parameter("root"));
    reply.bytes(
        200,
        JAVASCRIPT,
        (code.asset().sourceMap().isEmpty() ? script : MapComment.append(script, false, map))
            .getBytes(UTF_8));
  }

  /** Its sources get the URLs that they have in the page's bundle, so that breakpoints stay. */
  void sendMap(String path, Reply reply) throws IOException {
    HotCode code = find(path);
    SourceMap map = code == null ? null : code.asset().sourceMap().orElse(null);
    if (map == null) {
      reply.text(404, "No module has this path and a source map.");
      return;
    }
    String root = reply.parameter("root");
    String json =
        map.withSources(source -> Urls.isAbsolute(source) ? source : root + Urls.encode(source))
            .toJson();
    reply.bytes(200, "application/json", json.getBytes(UTF_8));
  }
}
