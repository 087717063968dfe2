package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Quotation;
import dev.assetline.internal.Json;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.StringJoiner;

/** Errors as the overlay shows them: each with the lines around it. */
final class Problems {
  private static final int MOST_SHOWN = 20;
  private static final int LINES_AROUND = 3;
  private static final int WIDEST = 160;
  private static final int LARGEST_FILE = 4 << 20;

  private Problems() {}

  static String toJson(List<Diagnostic> errors) {
    StringJoiner shown =
        new StringJoiner(",", "{\"count\":" + errors.size() + ",\"shown\":[", "]}");
    errors.stream().limit(MOST_SHOWN).forEach(error -> shown.add(toJson(error)));
    return shown.toString();
  }

  private static String toJson(Diagnostic error) {
    List<String> all = error.line() > 0 ? linesOf(error) : List.of();
    boolean known = error.line() > 0 && error.line() <= all.size();
    int first = known ? Math.max(1, error.line() - LINES_AROUND) : error.line();
    List<String> lines =
        known
            ? all.subList(first - 1, Math.min(all.size(), error.line() + LINES_AROUND))
            : error.sourceLine().isBlank() ? List.of() : List.of(error.sourceLine());
    // A minified file is one endless line.
    int column = known ? error.column() : Quotation.mark(error.column()) + 1;
    int cut = column > WIDEST ? column - WIDEST / 2 : 0;
    String here = System.getProperty("user.dir") + File.separator;
    return "{\"file\":%s,\"line\":%s,\"column\":%s,\"message\":%s,\"cure\":%s,\"first\":%s,\"mark\":%s,\"lines\":%s}"
        .formatted(
            Json.quote(error.file().substring(error.file().startsWith(here) ? here.length() : 0)),
            error.line(),
            error.column(),
            Json.quote(error.message()),
            Json.quote(error.cure()),
            first,
            Math.max(0, column - 1 - cut),
            Json.array(lines.stream().map(line -> part(line, cut)).toList()));
  }

  private static String part(String line, int from) {
    return line.substring(Math.min(from, line.length()), Math.min(from + WIDEST, line.length()));
  }

  /** Empty unless the file still has the line that the error quotes. */
  private static List<String> linesOf(Diagnostic error) {
    File file = new File(error.file());
    if (!file.isAbsolute() || !file.isFile() || error.sourceLine().isBlank()) {
      return List.of();
    }
    try (InputStream in = new FileInputStream(file)) {
      List<String> lines = new String(in.readNBytes(LARGEST_FILE), UTF_8).lines().toList();
      return error.line() <= lines.size()
              && lines.get(error.line() - 1).contains(error.sourceLine().strip())
          ? lines
          : List.of();
    } catch (IOException gone) {
      return List.of();
    }
  }
}
