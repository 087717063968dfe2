package dev.assetline.site.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request for a file.
 *
 * @param body null if there is none; otherwise {@code length} of its bytes are sent, from {@code
 *     start} on
 */
public record Reply(
    int status, Map<String, String> headers, @Nullable Content body, long start, long length) {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");
  private static final Pattern REFUSED = Pattern.compile("q\\s*=\\s*0(\\.0*)?\\s*$");

  /** A request's headers. */
  public interface Headers {
    @Nullable String get(String name);
  }

  /** No date is sent or looked at, since a reproducible build gives each release the same one. */
  static Reply of(Folder.Copies file, String type, String caching, Headers request) {
    Map<String, String> headers = new HashMap<>();
    String range = request.get("Range");
    String encoding =
        file.encoded().isEmpty() || range != null
            ? null
            : smallest(file, Objects.toString(request.get("Accept-Encoding"), ""));
    Content body = encoding == null ? file.plain() : requireNonNull(file.encoded().get(encoding));
    String tag = '"' + body.hash() + '"';
    // A server compresses nothing by itself that has a strong tag.
    boolean weak =
        encoding == null
            && (type.startsWith("text/") || type.endsWith("json") || type.endsWith("xml"));
    headers.put("ETag", weak ? "W/" + tag : tag);
    headers.put("Cache-Control", caching);
    if (!file.encoded().isEmpty()) {
      headers.put("Vary", "Accept-Encoding");
    }
    String known = request.get("If-None-Match");
    if (known != null && (known.contains(tag) || known.equals("*"))) {
      return new Reply(304, headers, null, 0, 0);
    }
    headers.put("Content-Type", type);
    headers.put("Accept-Ranges", "bytes");
    if (encoding != null) {
      headers.put("Content-Encoding", encoding);
    }
    String condition = range == null ? null : request.get("If-Range");
    return range != null && (condition == null || condition.equals(tag))
        ? part(range, headers, body)
        : new Reply(200, headers, body, 0, body.size());
  }

  /** Null for the file as it is. */
  private static @Nullable String smallest(Folder.Copies file, String accepted) {
    String best = null;
    long least = file.plain().size();
    for (Map.Entry<String, Content> copy : file.encoded().entrySet()) {
      if (copy.getValue().size() < least && accepts(accepted, copy.getKey())) {
        best = copy.getKey();
        least = copy.getValue().size();
      }
    }
    return best;
  }

  private static boolean accepts(String header, String encoding) {
    boolean any = false;
    for (String item : header.split(",", -1)) {
      int options = item.indexOf(';');
      String name = (options < 0 ? item : item.substring(0, options)).strip();
      boolean wanted = options < 0 || !REFUSED.matcher(item).find();
      if (name.equalsIgnoreCase(encoding)) {
        return wanted;
      }
      any |= wanted && name.equals("*");
    }
    return any;
  }

  /** Several ranges get the whole file, as HTTP allows, and so does one that makes no sense. */
  private static Reply part(String range, Map<String, String> headers, Content body) {
    Matcher ends = RANGE.matcher(range);
    long size = body.size();
    if (!ends.matches() || range.equals("bytes=-")) {
      return new Reply(200, headers, body, 0, size);
    }
    boolean tail = ends.group(1).isEmpty();
    long first =
        tail ? Math.max(0, size - Long.parseLong(ends.group(2))) : Long.parseLong(ends.group(1));
    long last =
        tail || ends.group(2).isEmpty()
            ? size - 1
            : Math.min(size - 1, Long.parseLong(ends.group(2)));
    if (first > last) {
      return new Reply(416, Map.of("Content-Range", "bytes */" + size), null, 0, 0);
    }
    headers.put("Content-Range", "bytes " + first + "-" + last + "/" + size);
    return new Reply(206, headers, body, first, last - first + 1);
  }

  /** The body from its start on. It may go on past the length. */
  public InputStream open() throws IOException {
    InputStream in = requireNonNull(body).open();
    in.skipNBytes(start);
    return in;
  }
}
