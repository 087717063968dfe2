package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.graph.internal.output.Destination;
import dev.assetline.internal.AssetPaths;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Maps URLs to a pipeline's results. It never looks at the disk by path, so no URL leads out. */
record Pages(Supplier<Map<String, Asset>> files, String base) {
  static final String TAG = "<script src=\"" + LiveReload.SCRIPT + "\" async></script>";

  /** Whether a URL has a file or a folder of the site behind it. */
  boolean has(String url) {
    String path = url.startsWith(base) ? url.substring(base.length()) : null;
    Map<String, Asset> results = files.get();
    return path != null
        && (url.endsWith("/")
            ? results.containsKey(path + "index.html")
            : Stream.of("", ".html", "/index.html")
                .anyMatch(end -> results.containsKey(path + end)));
  }

  /** Whether a navigation to a URL without a file gets the index page. */
  boolean hasPageFor(String url) {
    return (url.startsWith(base) || url.equals("/"))
        && AssetPaths.extension(url).isEmpty()
        && files.get().containsKey("index.html");
  }

  void send(String url, Reply reply) throws IOException {
    if (!url.startsWith(base)) {
      if (url.equals("/") || base.equals(url + "/")) {
        reply.redirect(base);
      } else {
        notFound(reply);
      }
      return;
    }
    String path = url.substring(base.length());
    Map<String, Asset> results = path.startsWith(Destination.APART) ? Map.of() : files.get();
    Asset asset = results.get(url.endsWith("/") ? path + "index.html" : path);
    asset = asset == null ? results.get(path + ".html") : asset;
    ScriptParts parts = asset == null ? null : ScriptParts.of(asset, base);
    if (parts != null && (reply.isForModule() || !reply.parameter(ScriptParts.PART).isEmpty())) {
      parts.send(reply);
    } else if (asset != null && asset.hasContent()) {
      send(asset, reply);
    } else if (results.containsKey(path + "/index.html")) {
      reply.redirect(url + "/");
    } else if (reply.isNavigation() && !path.startsWith(Destination.APART) && hasPageFor(url)) {
      // A single-page app has routes of its own.
      send(base, reply);
    } else {
      notFound(reply);
    }
  }

  private static void send(Asset asset, Reply reply) throws IOException {
    String type = asset.mediaType();
    if (type.equals("text/html")) {
      byte[] bytes = asset.bytes();
      boolean utf8 = Decoding.isValid(bytes, UTF_8);
      reply.asset(withScript(asset, bytes), utf8 ? type + "; charset=utf-8" : type);
    } else {
      String charset = asset.charset().name().toLowerCase(Locale.ROOT);
      reply.asset(asset, type.startsWith("text/") ? type + "; charset=" + charset : type);
    }
  }

  private static Asset withScript(Asset page, byte[] bytes) {
    // Latin-1 carries any ASCII-compatible charset through unchanged.
    Charset marked = Decoding.marked(bytes);
    Charset charset = marked == null ? ISO_8859_1 : marked;
    String text = new String(bytes, charset);
    return text.contains(LiveReload.SCRIPT) ? page : page.withBytes((text + TAG).getBytes(charset));
  }

  /** With live reload, so that it shows a first build's errors and gives way to the real page. */
  private static void notFound(Reply reply) throws IOException {
    String page = "<!doctype html><title>Not found</title><p>No asset has this path.</p>" + TAG;
    reply.bytes(404, "text/html; charset=utf-8", page.getBytes(UTF_8));
  }
}
