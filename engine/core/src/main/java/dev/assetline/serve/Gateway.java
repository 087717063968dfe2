package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.Route;
import dev.assetline.serve.internal.Route.Option;
import dev.assetline.serve.internal.Route.Replacement;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Predicate;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Stands before the dev server when that has an application behind it. The JDK's server cannot hand
 * a connection over, which a WebSocket needs. This reads only the head of a request, and then
 * passes bytes on as they come.
 */
final class Gateway implements AutoCloseable {
  private final ServerSocket listener;
  private final int ownPort;
  private final Map<Route, Predicate<String>> routes = new LinkedHashMap<>();
  private final Executor threads;
  private final Answers answers;
  private final Set<Socket> open = ConcurrentHashMap.newKeySet();

  /** What the dev server itself has, by a URL's path. */
  interface Answers {
    boolean has(String path);

    /** Whether a browser that navigates there would get the index page. */
    boolean hasPageFor(String path);
  }

  Gateway(
      ServerSocket listener, int ownPort, List<Route> routes, Executor threads, Answers answers) {
    this.listener = listener;
    this.ownPort = ownPort;
    routes.forEach(route -> this.routes.put(route, route.paths()));
    this.threads = threads;
    this.answers = answers;
  }

  int port() {
    return listener.getLocalPort();
  }

  void accept() {
    try {
      while (true) {
        Socket client = tracked(listener.accept());
        threads.execute(() -> serve(client));
      }
    } catch (IOException | RejectedExecutionException closed) {
      // That is how this ends.
    }
  }

  private Socket tracked(Socket socket) throws IOException {
    open.add(socket);
    socket.setTcpNoDelay(true);
    return socket;
  }

  private void end(@Nullable Socket socket) {
    try {
      if (socket != null) {
        open.remove(socket);
        socket.close();
      }
    } catch (IOException e) {
      // It is gone either way.
    }
  }

  private void serve(Socket client) {
    Socket own = null;
    try {
      InputStream in = new BufferedInputStream(client.getInputStream());
      for (Head request = Head.read(in); request != null; request = Head.read(in)) {
        Route route = routeFor(request);
        if (route != null) {
          // The dev server drops a connection that idles, which must not cut this answer short.
          end(own);
          own = null;
          if (pass(request, route, in, client)) {
            return;
          }
        }
        if (own == null) {
          own = tracked(new Socket(InetAddress.getLoopbackAddress(), ownPort));
          relay(own, client);
        }
        if (!isPlainRead(request)) {
          // What follows could not be told from a next request, and none may get past the checks.
          request.set("Connection", "close").write(own.getOutputStream());
          in.transferTo(own.getOutputStream());
          return;
        }
        request.write(own.getOutputStream());
      }
    } catch (IOException | RejectedExecutionException gone) {
      // The browser sees its connection end.
    } finally {
      end(client);
      end(own);
    }
  }

  private static boolean isPlainRead(Head request) {
    return request.word(0).matches("GET|HEAD")
        && request.get("Transfer-Encoding") == null
        && requireNonNullElse(request.get("Content-Length"), "0").equals("0");
  }

  private static String path(Head request) {
    return Urls.decode(Urls.withoutSuffix(request.word(1)));
  }

  /** Null if the dev server answers, which includes refusing. */
  private @Nullable Route routeFor(Head request) {
    String url = request.word(1);
    if (!url.startsWith("/")
        || url.startsWith(LiveReload.FOLDER)
        || !LocalOnly.admits(request::get)) {
      return null;
    }
    boolean ours =
        isPlainRead(request) && request.get("Upgrade") == null && answers.has(path(request));
    for (Map.Entry<Route, Predicate<String>> route : routes.entrySet()) {
      if (route.getKey().match().isEmpty() ? !ours : route.getValue().test(url)) {
        return route.getKey();
      }
    }
    return null;
  }

  /** Returns false if the index page is the better answer. Then nothing has been sent. */
  private boolean pass(Head request, Route route, InputStream in, Socket client)
      throws IOException {
    boolean mayBePage =
        route.match().isEmpty()
            && isPlainRead(request)
            && "navigate".equals(request.get("Sec-Fetch-Mode"))
            && answers.hasPageFor(path(request));
    Socket app = null;
    try {
      InputStream answer;
      Head response;
      String cure = "Start it, or correct the proxy's address.";
      try {
        app = connect(route);
        forApp(request, route).write(app.getOutputStream());
        if (!mayBePage) {
          upload(in, app);
        }
        answer = new BufferedInputStream(app.getInputStream());
        response = Head.read(answer);
        while (response != null && response.word(1).matches("10[023]")) {
          response.write(client.getOutputStream());
          response = Head.read(answer);
        }
      } catch (IOException unreachable) {
        answer = InputStream.nullInputStream();
        response = null;
        if (unreachable instanceof SSLException) {
          cure = "It speaks no HTTPS, or Java does not trust its certificate.";
        }
      }
      if (mayBePage && (response == null || response.word(1).equals("404"))) {
        return false;
      }
      if (response == null) {
        client.getOutputStream().write(unreachable(route, cure));
      } else {
        forBrowser(response, request, route).write(client.getOutputStream());
        answer.transferTo(client.getOutputStream());
      }
      return true;
    } finally {
      end(app);
    }
  }

  private Socket connect(Route route) throws IOException {
    String host = route.target().getHost();
    Socket plain = new Socket();
    plain.connect(new InetSocketAddress(host, route.port()), 10_000);
    if (!route.isSecure()) {
      return tracked(plain);
    }
    SSLSocketFactory factory =
        route.options().contains(Option.ANY_CERTIFICATE)
            ? AnyCertificate.sockets()
            : (SSLSocketFactory) SSLSocketFactory.getDefault();
    SSLSocket secure = (SSLSocket) factory.createSocket(plain, host, route.port(), true);
    SSLParameters checked = secure.getSSLParameters();
    checked.setEndpointIdentificationAlgorithm("HTTPS");
    secure.setSSLParameters(checked);
    return tracked(secure);
  }

  /** One request for each connection, so that its end is the response's. */
  private static Head forApp(Head request, Route route) {
    Head head = request.withPath(Replacement.apply(route.path(), request.word(1)));
    route.headers().forEach((name, value) -> head.set(name, withOwnAddress(value, request)));
    Set<Option> options = route.options();
    if (options.contains(Option.CHANGE_HOST)) {
      head.set("Host", Route.host(route.target()));
    }
    if ((options.contains(Option.CHANGE_SOCKET_ORIGIN) && request.get("Upgrade") != null)
        || (options.contains(Option.CHANGE_OWN_ORIGIN)
            && ("http://" + request.get("Host")).equals(request.get("Origin")))) {
      head.change("Origin", origin -> Route.origin(route.target()));
    }
    return request.get("Upgrade") == null ? head.set("Connection", "close") : head;
  }

  private static Head forBrowser(Head response, Head request, Route route) {
    route
        .answers()
        .forEach(
            (name, steps) ->
                response.change(
                    name, value -> withOwnAddress(Replacement.apply(steps, value), request)));
    return response.word(1).equals("101") ? response : response.set("Connection", "close");
  }

  private static String withOwnAddress(String value, Head request) {
    String host = requireNonNullElse(request.get("Host"), "");
    String port = host.matches(".*:\\d+") ? host.substring(host.lastIndexOf(':') + 1) : "80";
    return value.replace(Route.OWN_HOST, host).replace(Route.OWN_PORT, port);
  }

  /** With live reload, so that it gives way once the application is up. */
  private static byte[] unreachable(Route route, String cure) {
    return ("HTTP/1.1 502 Bad Gateway\r\nContent-Type: text/html; charset=utf-8\r\nCache-Control: no-store\r\nConnection: close\r\n\r\n"
            + "<!doctype html><title>No application</title><p>No application answers at "
            + Route.host(route.target())
            + ". "
            + cure
            + "</p>"
            + Pages.TAG)
        .getBytes(UTF_8);
  }

  /** The browser's connection ends with the dev server's, unless we have ended that ourselves. */
  private void relay(Socket own, Socket client) {
    threads.execute(
        () -> {
          try {
            own.getInputStream().transferTo(client.getOutputStream());
          } catch (IOException gone) {
            // The same as an end.
          }
          if (open.contains(own)) {
            end(client);
          }
        });
  }

  /** The application may still answer when the browser has sent all. */
  private void upload(InputStream from, Socket app) {
    threads.execute(
        () -> {
          try {
            from.transferTo(app.getOutputStream());
            app.shutdownOutput();
          } catch (IOException gone) {
            end(app);
          }
        });
  }

  @Override
  public void close() {
    try {
      listener.close();
    } catch (IOException e) {
      // It is closed either way.
    }
    open.forEach(this::end);
  }
}
