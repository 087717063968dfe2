package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.assetline.asset.Asset;
import dev.assetline.internal.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The response to one request. */
final class Reply {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

  private final HttpExchange exchange;

  Reply(HttpExchange exchange) {
    this.exchange = exchange;
    header("Cache-Control", "no-cache")
        .header("Vary", "Origin")
        .header("X-Content-Type-Options", "nosniff");
  }

  Reply header(String name, String value) {
    exchange.getResponseHeaders().set(name, value);
    return this;
  }

  /** A value of the request's query; empty if there is none. */
  String parameter(String name) {
    for (String pair :
        Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return Urls.decode(pair.substring(name.length() + 1));
      }
    }
    return "";
  }

  /** The port of the page that asks, if that is on another server; else -1. */
  int portOfPage() {
    String origin = requested("Origin", "");
    return origin.matches(".*:\\d{1,5}") && !origin.endsWith("//" + requested("Host", ""))
        ? Integer.parseInt(origin.substring(origin.lastIndexOf(':') + 1))
        : -1;
  }

  /** Whether the request is under CORS, so that no other page can read the answer. */
  boolean hasOrigin() {
    return !requested("Origin", "").isEmpty()
        || requested("Sec-Fetch-Site", "").equals("same-origin");
  }

  /** Whether a browser wants to run the answer as an ES module. */
  boolean isForModule() {
    return requested("Sec-Fetch-Dest", "").equals("script")
        && requested("Sec-Fetch-Mode", "").equals("cors");
  }

  /** Whether a browser wants to show the answer as a page. Java's own client accepts HTML too. */
  boolean isNavigation() {
    return requested("Sec-Fetch-Mode", "").equals("navigate");
  }

  void text(int status, String text) throws IOException {
    bytes(status, "text/plain; charset=utf-8", text.getBytes(UTF_8));
  }

  void bytes(int status, String type, byte[] body) throws IOException {
    if (header("Content-Type", type).begin(status, body.length)) {
      exchange.getResponseBody().write(body);
    }
  }

  void redirect(String path) throws IOException {
    String query = exchange.getRequestURI().getRawQuery();
    header("Location", Urls.encode(path) + (query == null ? "" : "?" + query)).text(302, "");
  }

  /** The body of a response that has no end; null for a HEAD request. */
  @Nullable OutputStream stream(String type) throws IOException {
    header("Content-Type", type);
    exchange.sendResponseHeaders(200, isHead() ? -1 : 0);
    return isHead() ? null : exchange.getResponseBody();
  }

  private boolean isHead() {
    return exchange.getRequestMethod().equals("HEAD");
  }

  /** Sends the headers, and says whether a body follows. */
  private boolean begin(int status, long length) throws IOException {
    header("Content-Length", Long.toString(length));
    boolean body = length > 0 && !isHead();
    exchange.sendResponseHeaders(status, body ? length : -1);
    return body;
  }

  /** Sends the asset, the range of it that was asked for, or word that it has not changed. */
  void asset(Asset asset, String type) throws IOException {
    String tag = '"' + asset.sha256() + '"';
    header("Content-Type", type).header("ETag", tag).header("Accept-Ranges", "bytes");
    if (isAmong(tag, exchange.getRequestHeaders().getOrDefault("If-None-Match", List.of()))) {
      exchange.sendResponseHeaders(304, -1);
      return;
    }
    long size = asset.size();
    Matcher range = RANGE.matcher(requested("Range", ""));
    if (!range.matches()
        || range.group().endsWith("=-")
        || !requested("If-Range", tag).equals(tag)) {
      send(200, asset, 0, size);
      return;
    }
    boolean suffix = range.group(1).isEmpty();
    long start =
        suffix
            ? Math.max(0, size - Long.parseLong(range.group(2)))
            : Long.parseLong(range.group(1));
    long end =
        suffix || range.group(2).isEmpty()
            ? size
            : Math.min(size, Long.parseLong(range.group(2)) + 1);
    if (start >= end) {
      header("Content-Range", "bytes */" + size).text(416, "");
    } else {
      header("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + size);
      send(206, asset, start, end - start);
    }
  }

  /**
   * Compares as this header asks: a proxy may have made the tag weak, and a cache may list several.
   */
  private static boolean isAmong(String tag, List<String> lists) {
    return Stream.of(String.join(",", lists).split(",", -1))
        .map(String::strip)
        .anyMatch(item -> item.equals(tag) || item.equals("W/" + tag) || item.equals("*"));
  }

  private String requested(String header, String otherwise) {
    return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(header), otherwise);
  }

  private void send(int status, Asset asset, long start, long length) throws IOException {
    try (InputStream in = asset.open()) {
      if (begin(status, length)) {
        in.skipNBytes(start);
        for (long left = length; left > 0; left -= 1 << 16) {
          exchange.getResponseBody().write(in.readNBytes((int) Math.min(left, 1 << 16)));
        }
      }
    }
  }
}
