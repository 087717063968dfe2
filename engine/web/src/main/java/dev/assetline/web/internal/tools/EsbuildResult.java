package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What esbuild made of a request.
 *
 * @param files by absolute path; for a transform, {@link #CODE} and {@link #MAP}
 * @param messages errors and warnings, placed in files relative to the working directory
 */
public record EsbuildResult(Map<String, byte[]> files, List<Diagnostic> messages, String metafile) {
  public static final String CODE = "code";
  public static final String MAP = "map";

  static EsbuildResult of(Map<String, Object> response) {
    Map<String, byte[]> files = new TreeMap<>();
    for (Map<String, Object> file : EsbuildPacket.objects(response, "outputFiles")) {
      files.put(EsbuildPacket.text(file, "path"), (byte[]) requireNonNull(file.get("contents")));
    }
    for (String key : List.of(CODE, MAP)) {
      if (response.get(key) instanceof String text && (key.equals(CODE) || !text.isEmpty())) {
        files.put(key, text.getBytes(UTF_8));
      }
    }
    List<Diagnostic> messages = new ArrayList<>();
    if (response.get("error") instanceof String refusal) {
      messages.add(Diagnostic.error("esbuild refuses the settings: " + refusal));
    }
    for (Map<String, Object> error : EsbuildPacket.objects(response, "errors")) {
      messages.add(place(Diagnostic.error(EsbuildPacket.text(error, "text")), error));
    }
    for (Map<String, Object> warning : EsbuildPacket.objects(response, "warnings")) {
      messages.add(place(Diagnostic.warning(EsbuildPacket.text(warning, "text")), warning));
    }
    return new EsbuildResult(files, messages, EsbuildPacket.text(response, "metafile"));
  }

  @SuppressWarnings("unchecked")
  private static Diagnostic place(Diagnostic diagnostic, Map<String, Object> message) {
    List<String> notes = new ArrayList<>();
    for (Map<String, Object> note : EsbuildPacket.objects(message, "notes")) {
      // A note with a place of its own only says "here".
      if (!(note.get("location") instanceof Map) && !EsbuildPacket.text(note, "text").isEmpty()) {
        notes.add(EsbuildPacket.text(note, "text"));
      }
    }
    Diagnostic placed = diagnostic;
    if (message.get("location") instanceof Map<?, ?> map) {
      Map<String, Object> location = (Map<String, Object>) map;
      String line = EsbuildPacket.text(location, "lineText");
      byte[] bytes = line.getBytes(UTF_8);
      int offset = Math.min(bytes.length, (Integer) requireNonNull(location.get("column")));
      int column = new String(bytes, 0, offset, UTF_8).length() + 1;
      placed =
          placed
              .in(EsbuildPacket.text(location, "file"))
              .at((Integer) requireNonNull(location.get("line")), column, line);
      String suggestion = EsbuildPacket.text(location, "suggestion");
      if (notes.isEmpty() && !suggestion.isEmpty()) {
        notes.add("Try " + suggestion + " here.");
      }
    }
    return placed.withCure(String.join(" ", notes));
  }

  public boolean failed() {
    for (Diagnostic message : messages) {
      if (message.isError()) {
        return true;
      }
    }
    return false;
  }
}
