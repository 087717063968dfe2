package dev.assetline.web.internal.verify;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.lockfile.JsonMembers;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The requests of one tab, as its events tell of them. */
final class Traffic {
  private static final Set<String> CALLS =
      Set.of("XHR", "Fetch", "EventSource", "Ping", "Preflight", "CSPViolationReport");
  private static final Set<String> FILES =
      Set.of("Script", "Stylesheet", "Image", "Font", "Media", "Manifest", "Document");

  private final Map<String, Request> requests = new LinkedHashMap<>();
  private final Predicate<String> isOurs;
  private final boolean withApp;

  private static final class Request {
    String url = "";
    String kind = "";
    String frame = "";
    String redirectedTo = "";
    String mediaType = "";
    String failure = "";
    int status;
    long bytes;
    boolean ended;
  }

  /** {@code isOurs} tells the URLs that the browser may reach. */
  Traffic(Predicate<String> isOurs, boolean withApp) {
    this.isOurs = isOurs;
    this.withApp = withApp;
  }

  void take(String method, JsonObject event) {
    Request request =
        requests.computeIfAbsent(JsonMembers.text(event, "requestId"), unused -> new Request());
    JsonObject response = JsonMembers.object(event, "response");
    switch (method) {
      case "Network.requestWillBeSent" -> {
        String url = JsonMembers.text(event.get("request"), "url");
        request.redirectedTo = request.url.isEmpty() ? "" : url;
        request.url = request.url.isEmpty() ? url : request.url;
        request.kind = JsonMembers.text(event, "type");
        request.frame = JsonMembers.text(event, "frameId");
      }
      case "Network.responseReceived" -> {
        request.status = response.get("status").getAsInt();
        request.mediaType = JsonMembers.text(response, "mimeType");
      }
      case "Network.loadingFinished" -> {
        request.bytes = event.get("encodedDataLength").getAsLong();
        request.ended = true;
      }
      case "Network.loadingFailed" -> {
        String reason =
            JsonMembers.text(event, "blockedReason")
                + JsonMembers.text(event.get("corsErrorStatus"), "corsError");
        request.failure =
            !reason.isEmpty()
                ? "blocked " + reason
                : JsonMembers.text(event, "errorText").replace("net::ERR_ABORTED", "");
        request.ended = true;
      }
      default -> {}
    }
  }

  /** A tab hears nothing of how the request for a worker's script ends. */
  void workerFailed(String url) {
    Request request = new Request();
    request.url = url;
    request.kind = "Worker";
    request.status = 404;
    request.ended = true;
    requests.put(url, request);
  }

  private Stream<Request> sent() {
    return requests.values().stream().filter(request -> request.url.startsWith("http"));
  }

  /** A stream, a film and a worker's script may never be said to end. */
  boolean isBusy(Set<String> held) {
    return sent()
            .anyMatch(
                request ->
                    !request.ended
                        && request.status == 0
                        && !held.contains(request.url)
                        && !request.kind.matches("Other|EventSource"))
        || sent()
            .anyMatch(
                request ->
                    !request.ended
                        && request.status > 0
                        && request.kind.matches("Script|Stylesheet|Image|Font")
                        && !request.frame.isEmpty());
  }

  boolean hasUnansweredCall() {
    return sent().anyMatch(request -> CALLS.contains(request.kind) && request.status == 0);
  }

  long bytes() {
    return sent().mapToLong(request -> request.bytes).sum();
  }

  String largest() {
    return sent()
        .sorted(Comparator.comparingLong(request -> -request.bytes))
        .limit(3)
        .map(request -> Answer.shown(request.url) + " (" + request.bytes / 1000 + " kB)")
        .collect(Collectors.joining(", "));
  }

  /** The scripts that the page needs but could not get here, so that its own may fail in turn. */
  List<String> unavailableScripts() {
    return sent()
        .filter(request -> request.kind.equals("Script") && isUnavailable(request))
        .map(request -> request.url)
        .toList();
  }

  private boolean isUnavailable(Request request) {
    boolean ofApp =
        !withApp
            && request.status == 404
            && AssetPaths.extension(Urls.withoutSuffix(Answer.shown(request.url))).isEmpty();
    return ofApp
        || (!request.failure.startsWith("blocked")
            && !isOurs.test(request.redirectedTo.isEmpty() ? request.url : request.redirectedTo));
  }

  /** {@code frame} is the tab's own. What is only worth a mention goes into {@code notes}. */
  List<Diagnostic> faults(String frame, Set<String> notes) {
    List<Diagnostic> faults = new ArrayList<>();
    for (Request request : sent().toList()) {
      String name = Answer.shown(request.url);
      boolean failed = request.status >= 400 || !request.failure.isEmpty();
      if (request.kind.equals("Document") && request.frame.equals(frame)) {
        addOfPage(request, faults, notes);
      } else if (isUnavailable(request)) {
        notes.add(
            isOurs.test(request.url)
                ? "It asks the application for " + name
                : "It loads from another host, which is not asked: "
                    + URI.create(request.url.split("(?<=[^/:])/", 2)[0]).getAuthority());
      } else if (request.kind.equals("Worker")) {
        faults.add(
            Diagnostic.error(
                    "The worker "
                        + name
                        + " does not start: its script, or one that it imports, is missing or of the wrong type.")
                .withCure(
                    "Create the file, or correct the link. The build follows new Worker(new URL(\"./worker.js\", import.meta.url))."));
      } else if (CALLS.contains(request.kind) && failed) {
        notes.add(
            "Its call of "
                + name
                + " fails"
                + (request.status > 0 ? " with status " + request.status : ""));
      } else if (FILES.contains(request.kind) && !name.matches(".*(\\{|%7B).*")) {
        Diagnostic fault =
            request.status == 0
                ? null
                : new Answer(
                        request.url,
                        request.kind.equals("Document") ? "Frame" : request.kind,
                        request.status,
                        request.kind.equals("Document") ? "" : request.mediaType,
                        request.redirectedTo)
                    .fault();
        Optional.ofNullable(fault != null || !failed ? fault : unloaded(request))
            .ifPresent(faults::add);
      }
    }
    return faults;
  }

  private void addOfPage(Request page, List<Diagnostic> faults, Set<String> notes) {
    if (isUnavailable(page)) {
      notes.add(
          "It leads on to "
              + (page.redirectedTo.isEmpty() ? page.url : Urls.withoutSuffix(page.redirectedTo))
              + ", which is not opened");
    } else if (page.status >= 400 || !page.failure.isEmpty()) {
      faults.add(
          Diagnostic.error(
                  Answer.shown(page.url)
                      + (page.status >= 400
                          ? " answers with status " + page.status + "."
                          : " does not load: " + page.failure))
              .withCure(
                  withApp
                      ? "See the application's log, or correct <url> and <paths>."
                      : "Create the page, or correct the path."));
    } else if (!page.redirectedTo.isEmpty()
        && !Urls.withoutSuffix(page.redirectedTo).equals(page.url + "/")) {
      notes.add("It is redirected, so " + Answer.shown(page.redirectedTo) + " is what was checked");
    }
  }

  /** Whether the tab has left for a page that cannot be opened here, or that is an error itself. */
  boolean hasLeft(String frame) {
    return sent()
        .filter(request -> request.kind.equals("Document") && request.frame.equals(frame))
        .anyMatch(page -> page.status >= 400 || !page.failure.isEmpty());
  }

  private static Diagnostic unloaded(Request request) {
    String name = Answer.shown(request.url);
    return request.failure.equals("blocked csp")
        ? Diagnostic.error(name + " is blocked by the Content Security Policy.")
            .withCure("Allow it in the policy, or give its tag the nonce.")
        : Diagnostic.error(
                name
                    + (request.failure.startsWith("blocked ")
                        ? " is blocked by the browser (" + request.failure.substring(8) + ")."
                        : " does not load: " + request.failure))
            .withCure("Open the page in a browser, whose console says more.");
  }
}
