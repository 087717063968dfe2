package dev.assetline.web.internal.verify;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.internal.Resources;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.lockfile.JsonMembers;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens one page in a tab of its own, with an empty cache, and waits until it has come to rest. */
final class Visit {
  private static final long QUIET_MILLIS = 200;

  /** How long a loaded page is watched at most, while it is blank or has work left. */
  private static final long SETTLING_MILLIS = 4000;

  private final Devtools browser;
  private final Scene scene;
  private final Traffic traffic;
  private final List<PageException> thrown = new ArrayList<>();
  private final List<Diagnostic> faults = new ArrayList<>();
  private final Set<String> refusals = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The calls that nothing answers. They wait, so that the page has no error to handle. */
  private final Set<String> heldUrls = new HashSet<>();

  private String session = "";
  private String screenshot = "";
  private boolean arrived;
  private boolean loaded;
  private boolean crashed;

  /**
   * What all visits share.
   *
   * @param root the site's address
   * @param files what stands in for the application; null if that runs
   * @param elsewhere the public path, if that is on another host; else empty
   */
  record Scene(URI root, @Nullable SiteFiles files, String elsewhere, Duration limit) {
    boolean isOurs(String url) {
      return url.matches("https?://" + Pattern.quote(root.getHost()) + "(:\\d+)?/.*")
          || (!elsewhere.isEmpty() && url.startsWith(elsewhere));
    }
  }

  /** What the page shows in the end. */
  enum Look {
    FILLED,
    /** It has a place for a script to fill, and shows nothing. */
    BLANK,
    /** It shows nothing, and may be meant so. */
    EMPTY,
    HUNG,
    /** The browser would not say. */
    UNKNOWN
  }

  /**
   * {@code refusals} are the browser's own words on what it has blocked. The screenshot is in
   * Base64.
   */
  record Seen(
      Look look,
      List<Diagnostic> faults,
      List<PageException> thrown,
      Set<String> refusals,
      Set<String> notes,
      Traffic traffic,
      boolean waits,
      String screenshot) {}

  Visit(Devtools browser, Scene scene) {
    this.browser = browser;
    this.scene = scene;
    this.traffic = new Traffic(scene::isOurs, scene.files() == null);
  }

  private JsonObject call(String method, Map<String, ?> parameters)
      throws IOException, InterruptedException, TimeoutException {
    // A busy machine takes long to start a tab, and that is not the page's fault.
    return browser.call(
        method.startsWith("Target.") ? "" : session,
        method,
        parameters,
        loaded ? scene.limit() : scene.limit().plusSeconds(60));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // What it is about may be gone by now.
  private void tell(String method, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    browser.send(method.startsWith("Target.") ? "" : session, method, parameters);
  }

  Seen of(String url) throws IOException, InterruptedException {
    String context = "";
    String tab = "";
    Look look = Look.HUNG;
    try {
      context = JsonMembers.text(call("Target.createBrowserContext", Map.of()), "browserContextId");
      tab =
          JsonMembers.text(
              call(
                  "Target.createTarget", Map.of("url", "about:blank", "browserContextId", context)),
              "targetId");
      session =
          JsonMembers.text(
              call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true)), "sessionId");
      BlockingQueue<JsonObject> events = browser.listen(session);
      prepare();
      look = settle(events, tab, browser.send(session, "Page.navigate", Map.of("url", url)));
    } catch (Devtools.Refused e) {
      look = Look.UNKNOWN;
      faults.add(
          Diagnostic.error("The browser could not check the page: " + e.getMessage())
              .withCure(
                  "Correct <paths>, or name a current Chrome, Chromium or Edge in <browser>."));
    } catch (TimeoutException e) {
      look = Look.HUNG;
    } finally {
      tell("Target.disposeBrowserContext", Map.of("browserContextId", context));
    }
    heldUrls.stream()
        .sorted()
        .forEach(
            call ->
                notes.add(
                    "No application is there for its call of "
                        + (scene.isOurs(call) ? Answer.shown(call) : call)));
    if (!heldUrls.isEmpty() || traffic.hasUnansweredCall()) {
      thrown.removeIf(PageException::isOfUnansweredCall);
    }
    faults.addAll(traffic.faults(tab, notes));
    return new Seen(
        look, faults, thrown, refusals, notes, traffic, !heldUrls.isEmpty(), screenshot);
  }

  private void prepare() throws IOException, InterruptedException, TimeoutException {
    for (String domain : List.of("Network", "Runtime", "Log", "Inspector", "Page")) {
      call(domain + ".enable", Map.of());
    }
    call("Runtime.addBinding", Map.of("name", "assetlineWorkerFailed"));
    call(
        "Page.addScriptToEvaluateOnNewDocument",
        Map.of("source", Resources.text(Visit.class, "watch.js")));
    List<Map<String, String>> patterns =
        new ArrayList<>(List.of(Map.of("resourceType", "XHR"), Map.of("resourceType", "Fetch")));
    if (!scene.elsewhere().isEmpty()) {
      patterns.add(Map.of("urlPattern", scene.elsewhere() + "*"));
    }
    call("Fetch.enable", Map.of("patterns", patterns));
  }

  private Look settle(BlockingQueue<JsonObject> events, String tab, Future<JsonObject> opening)
      throws IOException, InterruptedException, TimeoutException {
    long start = now();
    long since = start;
    long lastNews = start;
    while (!crashed && now() - start < scene.limit().toMillis() + (loaded ? SETTLING_MILLIS : 0)) {
      JsonObject event = events.poll(25, TimeUnit.MILLISECONDS);
      since = loaded ? since : now();
      boolean overdue = loaded && now() - since > SETTLING_MILLIS;
      if (event != null && take(event, tab)) {
        lastNews = now();
      }
      if (overdue
          || (event == null
              && loaded
              && now() - lastNews > QUIET_MILLIS
              && !traffic.isBusy(heldUrls))) {
        try {
          Look look = traffic.hasLeft(tab) ? Look.FILLED : look(tab);
          boolean awaited = look == Look.BLANK && thrown.isEmpty();
          if (overdue || !(awaited || hasWork(since + SETTLING_MILLIS) || !events.isEmpty())) {
            screenshot =
                JsonMembers.text(
                    call("Page.captureScreenshot", Map.of("optimizeForSpeed", true)), "data");
            for (int left = events.size(); left > 0; left--) {
              take(events.remove(), tab);
            }
            return look;
          }
        } catch (Devtools.Refused e) {
          // A page that is just leaving for another cannot answer, but the next one can.
          if (overdue && events.isEmpty()) {
            throw e;
          }
        }
        lastNews = now();
      } else if (!arrived && opening.isDone()) {
        Devtools.result(opening, Duration.ZERO);
      }
    }
    return Look.HUNG;
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /** In a world of its own, where the page's scripts have replaced nothing. */
  private Look look(String tab) throws IOException, InterruptedException, TimeoutException {
    int world =
        call("Page.createIsolatedWorld", Map.of("frameId", tab, "worldName", "assetline"))
            .get("executionContextId")
            .getAsInt();
    return Look.valueOf(
        evaluate(Map.of("expression", Resources.text(Visit.class, "look.js"), "contextId", world)));
  }

  /** Whether the page has put something off that is due before this time. */
  private boolean hasWork(long end) throws IOException, InterruptedException, TimeoutException {
    return Boolean.parseBoolean(
        evaluate(Map.of("expression", "window.assetlineHasWork?.(" + (end - now()) + ")")));
  }

  private String evaluate(Map<String, ?> script)
      throws IOException, InterruptedException, TimeoutException {
    JsonObject answer = call("Runtime.evaluate", script);
    if (answer.has("exceptionDetails")) {
      throw new Devtools.Refused(
          PageException.uncaught(JsonMembers.object(answer, "exceptionDetails")).message());
    }
    return JsonMembers.text(answer.get("result"), "value");
  }

  /** Returns whether the page is still at work. */
  private boolean take(JsonObject message, String tab) throws IOException, InterruptedException {
    String method = JsonMembers.text(message, "method");
    JsonObject event = JsonMembers.object(message, "params");
    switch (method) {
      case "Page.frameNavigated" -> {
        JsonElement frame = event.get("frame");
        if (tab.equals(JsonMembers.text(frame, "id"))
            && !JsonMembers.text(frame, "url").equals("about:blank")) {
          arrived = true;
          loaded = false;
        }
      }
      case "Page.loadEventFired" -> loaded = arrived;
      case "Page.frameStoppedLoading" ->
          loaded |= arrived && tab.equals(JsonMembers.text(event, "frameId"));
      case "Page.javascriptDialogOpening" ->
          tell("Page.handleJavaScriptDialog", Map.of("accept", true));
      case "Inspector.targetCrashed" -> crashed = true;
      case "Fetch.requestPaused" -> answer(event);
      case "Runtime.exceptionThrown" ->
          thrown.add(PageException.uncaught(JsonMembers.object(event, "exceptionDetails")));
      case "Runtime.bindingCalled" -> traffic.workerFailed(JsonMembers.text(event, "payload"));
      case "Runtime.exceptionRevoked" ->
          thrown.removeIf(one -> one.id().equals(JsonMembers.text(event, "exceptionId")));
      case "Runtime.consoleAPICalled" -> {
        for (JsonElement value :
            JsonMembers.text(event, "type").equals("error")
                ? event.getAsJsonArray("args")
                : new JsonArray()) {
          if (JsonMembers.text(value, "subtype").equals("error")) {
            thrown.add(PageException.logged(JsonMembers.text(value, "description")));
          }
        }
      }
      case "Log.entryAdded" -> {
        JsonElement entry = event.get("entry");
        String text = JsonMembers.text(entry, "text");
        if (JsonMembers.text(entry, "level").equals("error")
            && text.matches("(?s).*(inline (script|style|event)|'integrity').*")
            && !text.contains("eport-only")
            && !text.contains("Report Only")) {
          refusals.add(text.split("(?<=[\"'])\\. ", 2)[0]);
        } else if (JsonMembers.text(entry, "source").equals("worker")
            && text.startsWith("Uncaught")) {
          thrown.add(new PageException("", text, List.of(), false));
        }
      }
      default -> {
        if (method.startsWith("Network.") && event.has("requestId")) {
          traffic.take(method, event);
        }
      }
    }
    return method.startsWith("Network.") || method.startsWith("Page.");
  }

  private void answer(JsonObject event) throws IOException, InterruptedException {
    String id = JsonMembers.text(event, "requestId");
    String url = JsonMembers.text(event.get("request"), "url");
    String path = Urls.decode(Urls.withoutSuffix(Answer.shown(url)));
    SiteFiles files = scene.files();
    byte[] file = files != null && scene.isOurs(url) ? files.read(path) : null;
    if (files != null && !scene.elsewhere().isEmpty() && url.startsWith(scene.elsewhere())) {
      List<Map<String, String>> headers =
          List.of(
              Map.of("name", "Content-Type", "value", MediaTypes.of(path)),
              Map.of("name", "Access-Control-Allow-Origin", "value", "*"));
      String body = Base64.getEncoder().encodeToString(file == null ? new byte[0] : file);
      tell(
          "Fetch.fulfillRequest",
          Map.of(
              "requestId",
              id,
              "responseCode",
              file == null ? 404 : 200,
              "responseHeaders",
              headers,
              "body",
              body));
    } else if (files == null
        ? scene.isOurs(url)
        : file != null && JsonMembers.text(event.get("request"), "method").equals("GET")) {
      tell("Fetch.continueRequest", Map.of("requestId", id));
    } else {
      heldUrls.add(url);
      // Only a synchronous call has this priority. It would hold the whole page up.
      if (JsonMembers.text(event.get("request"), "initialPriority").equals("VeryHigh")) {
        tell("Fetch.failRequest", Map.of("requestId", id, "errorReason", "Aborted"));
      }
    }
  }
}
