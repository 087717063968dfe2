package dev.assetline.site.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file's extension says of it. */
public final class FileKinds {
  private static final Map<String, String> TYPES =
      table(
          """
      text/html html htm|text/css css|text/javascript js mjs cjs|application/wasm wasm
      application/json json map|application/manifest+json webmanifest|application/xml xml|text/plain txt
      text/csv csv|text/vtt vtt|application/pdf pdf|application/zip zip
      image/png png|image/apng apng|image/jpeg jpg jpeg jfif|image/gif gif|image/svg+xml svg|image/webp webp
      image/avif avif|image/jxl jxl|image/bmp bmp|image/x-icon ico cur
      font/woff2 woff2|font/woff woff|font/ttf ttf|font/otf otf|application/vnd.ms-fontobject eot
      video/mp4 mp4|video/webm webm|audio/mpeg mp3|audio/ogg ogg|audio/wav wav""");

  private static final Pattern PUBLIC =
      Pattern.compile("text/(css|javascript)|application/wasm|image/.*|.*font.*");

  private FileKinds() {}

  private static Map<String, String> table(String rows) {
    Map<String, String> types = new HashMap<>();
    for (String row : rows.split("[|\\n]", -1)) {
      List<String> words = List.of(row.split(" ", -1));
      words.subList(1, words.size()).forEach(extension -> types.put(extension, words.get(0)));
    }
    return Map.copyOf(types);
  }

  /** Null unless it is a kind of file that sites often have. */
  static @Nullable String mediaType(String path) {
    int dot = path.lastIndexOf('.');
    return dot < 0 ? null : TYPES.get(path.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  /** Whether it is a script, a stylesheet, a picture or a font. */
  public static boolean isPublic(String path) {
    return PUBLIC.matcher(Objects.toString(mediaType(path), "")).matches();
  }
}
