package dev.assetline.web.internal.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.tools.JsCompiler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what the driver of a {@link JsCompiler} gives back. */
public final class Compilers {
  private static final Pattern TYPED_SCRIPT = Pattern.compile("<script[^>]*\\slang=[\"']?ts");

  private Compilers() {}

  /**
   * A driver's message, which has "message", and may have "file", "line" and "column", both from 1.
   * One with no file is placed in {@code path}.
   */
  private static Diagnostic placed(
      Diagnostic message, JsonObject place, String path, Sources sources) {
    String file = place.has("file") ? place.get("file").getAsString() : path;
    int line =
        place.has("line") && !place.get("line").isJsonNull() ? place.get("line").getAsInt() : 0;
    int column =
        place.has("column") && !place.get("column").isJsonNull()
            ? place.get("column").getAsInt()
            : 1;
    return line < 1
        ? message.in(file)
        : message.in(file).at(line, column, sources.line(file, line));
  }

  /** The "errors" and "warnings" of a driver's result. */
  public static List<Diagnostic> messages(JsonObject result, String path, Sources sources) {
    return messages(result, path, message -> message, sources);
  }

  /**
   * The same, where {@code trace} moves a message from the text that the driver got to its source.
   */
  public static List<Diagnostic> messages(
      JsonObject result, String path, UnaryOperator<Diagnostic> trace, Sources sources) {
    List<Diagnostic> messages = new ArrayList<>();
    if (result.has("error")) {
      messages.add(Diagnostic.error(result.get("error").getAsString()).in(path).at(1, 1, ""));
    }
    for (String kind : List.of("errors", "warnings")) {
      for (JsonElement item : result.has(kind) ? result.getAsJsonArray(kind) : new JsonArray()) {
        String text = item.getAsJsonObject().get("message").getAsString();
        boolean error = kind.equals("errors");

        Diagnostic message =
            placed(
                error ? Diagnostic.error(text) : Diagnostic.warning(text),
                item.getAsJsonObject(),
                path,
                sources);
        messages.add(message.line() > 0 ? trace.apply(message) : message);
      }
    }
    messages.removeIf(message -> !Sources.isWorthReporting(message));
    return messages;
  }

  /** The texts in a member that is a list; empty if it is none. */
  public static List<String> texts(JsonObject json, String member) {
    List<String> texts = new ArrayList<>();
    if (json.get(member) instanceof JsonArray items) {
      for (JsonElement item : items) {
        if (item.isJsonPrimitive()) {
          texts.add(item.getAsString());
        }
      }
    }
    return texts;
  }

  /** The member as a text; null if it is missing. */
  public static @Nullable String text(JsonObject json, String member) {
    return json.get(member) instanceof JsonPrimitive text ? text.getAsString() : null;
  }

  /** The warning about files that a type check has not come upon. */
  public static Diagnostic unchecked(List<String> files) {
    return Diagnostic.warning(
            "No tsconfig includes these, so their types are not checked: "
                + String.join(", ", files.subList(0, Math.min(5, files.size())))
                + (files.size() > 5 ? " and " + (files.size() - 5) + " more." : "."))
        .in("<typeCheck>")
        .withCure(
            "Add them to \"include\" in tsconfig.json, or to <excludes> if the site does not need them.");
  }

  /** Whether a component has a script in TypeScript. */
  public static boolean hasTypedScript(String component) {
    return TYPED_SCRIPT.matcher(component).find();
  }
}
