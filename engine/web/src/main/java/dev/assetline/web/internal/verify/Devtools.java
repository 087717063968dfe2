package dev.assetline.web.internal.verify;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.web.internal.lockfile.JsonMembers;
import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A connection to a browser in its DevTools protocol, which many threads may use. */
final class Devtools implements AutoCloseable {
  private final AtomicInteger ids = new AtomicInteger();
  private final Map<Integer, CompletableFuture<JsonObject>> calls = new ConcurrentHashMap<>();
  private final Map<String, BlockingQueue<JsonObject>> sessions = new ConcurrentHashMap<>();
  private final WebSocket socket;

  /** The browser has answered a command with an error. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1L;

    Refused(String reason) {
      super(reason);
    }
  }

  Devtools(URI address) throws IOException, InterruptedException {
    try {
      socket =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .build()
              .newWebSocketBuilder()
              .buildAsync(address, new Receiver())
              .get();
    } catch (ExecutionException e) {
      throw new IOException("the browser takes no connection", e);
    }
  }

  private final class Receiver implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        take(JsonParser.parseString(text.toString()).getAsJsonObject());
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      onError(from, new EOFException());
      return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
      calls.values().forEach(call -> call.completeExceptionally(error));
    }
  }

  private void take(JsonObject message) {
    if (message.has("id")) {
      Optional.ofNullable(calls.remove(message.get("id").getAsInt()))
          .ifPresent(call -> call.complete(message));
    } else {
      Optional.ofNullable(sessions.get(JsonMembers.text(message, "sessionId")))
          .ifPresent(events -> events.add(message));
    }
  }

  /** The events of a tab from now on. */
  BlockingQueue<JsonObject> listen(String session) {
    return sessions.computeIfAbsent(session, unused -> new LinkedBlockingQueue<>());
  }

  /** With an empty session, the browser itself is meant. {@link #result} reads the reply. */
  synchronized Future<JsonObject> send(String session, String method, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    int id = ids.incrementAndGet();
    CompletableFuture<JsonObject> call = new CompletableFuture<>();
    calls.put(id, call);
    Map<String, Object> message =
        new HashMap<>(Map.of("id", id, "method", method, "params", parameters));
    if (!session.isEmpty()) {
      message.put("sessionId", session);
    }
    try {
      socket.sendText(new Gson().toJson(message), true).get();
    } catch (ExecutionException e) {
      throw gone(e);
    }
    return call;
  }

  JsonObject call(String session, String method, Map<String, ?> parameters, Duration limit)
      throws IOException, InterruptedException, TimeoutException {
    return result(send(session, method, parameters), limit);
  }

  static JsonObject result(Future<JsonObject> call, Duration limit)
      throws IOException, InterruptedException, TimeoutException {
    try {
      JsonObject reply = call.get(limit.toMillis(), TimeUnit.MILLISECONDS);
      if (reply.has("error")) {
        throw new Refused(JsonMembers.text(reply.get("error"), "message"));
      }
      return JsonMembers.object(reply, "result");
    } catch (ExecutionException e) {
      throw gone(e);
    }
  }

  private static IOException gone(ExecutionException e) {
    return new IOException("the browser has ended", e);
  }

  @Override
  public void close() {
    socket.abort();
  }
}
