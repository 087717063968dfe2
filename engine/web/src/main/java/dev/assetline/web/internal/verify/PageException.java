package dev.assetline.web.internal.verify;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.lockfile.JsonMembers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An exception of a page's script.
 *
 * @param id the browser's, by which it may take it back
 * @param frames the innermost first
 * @param caught whether the page has only logged it
 */
record PageException(String id, String message, List<Frame> frames, boolean caught) {
  private static final Pattern FRAME =
      Pattern.compile("(?m)^\\s+at .*?(https?://\\S+):(\\d{1,9}):(\\d{1,9})\\)?$");

  /** The line and the column count from 0. */
  record Frame(String url, int line, int column) {}

  /** From the details of Runtime.exceptionThrown. */
  static PageException uncaught(JsonObject details) {
    JsonObject value = JsonMembers.object(details, "exception");
    String description =
        JsonMembers.text(value, value.has("description") ? "description" : "value");
    List<Frame> frames = framesIn(description);
    if (details.has("url")) {
      frames.add(
          new Frame(
              JsonMembers.text(details, "url"),
              details.get("lineNumber").getAsInt(),
              details.get("columnNumber").getAsInt()));
    }
    return new PageException(
        JsonMembers.text(details, "exceptionId"),
        firstPart(description.isEmpty() ? JsonMembers.text(details, "text") : description),
        frames,
        false);
  }

  /** From an error that was given to console.error, as frameworks do with those that they catch. */
  static PageException logged(String description) {
    return new PageException("", firstPart(description), framesIn(description), true);
  }

  private static String firstPart(String description) {
    String text = description.split("\\R\\s+at ", 2)[0].replaceAll("\\p{Cntrl}+", " ");
    return text.length() > 400 ? text.substring(0, 400) + "…" : text;
  }

  private static List<Frame> framesIn(String stack) {
    return FRAME
        .matcher(stack)
        .results()
        .map(
            one ->
                new Frame(
                    one.group(1),
                    Integer.parseInt(one.group(2)) - 1,
                    Integer.parseInt(one.group(3)) - 1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Whether it says only that a synchronous call has failed, or that the page has tired of one. */
  boolean isOfUnansweredCall() {
    return message.contains("Failed to execute 'send' on 'XMLHttpRequest': Failed to load")
        || (message.matches("(?i)AbortError.*|.*(timed out|\\btime-?out(Error|\\b)).*")
            && !message.matches("(Type|Reference|Syntax)Error.*"));
  }

  /** Empty if we know none. */
  String cure() {
    Matcher undefined = Pattern.compile("ReferenceError: (\\S+) is not defined").matcher(message);
    if (undefined.find()) {
      return switch (undefined.group(1)) {
        case "process" ->
            "Browsers have no process. Give the name that is read, such as process.env.API_URL, a value in <define>.";
        case "global" ->
            "That is Node's name for globalThis. Add <define><global>globalThis</global></define>.";
        case "Buffer" ->
            "That is a part of Node.js. Add the library buffer, and import Buffer from it.";
        case "require", "exports", "module" ->
            "This file is CommonJS, but is not bundled. Import it from an entry, or list it in <entries>.";
        case "$", "jQuery" ->
            "Load jQuery before this script. In a bundle, import first a file that says: import $ from \"jquery\"; window.$ = window.jQuery = $;";
        default ->
            "Import or declare it. If another bundler used to supply it, give it a value in <define>.";
      };
    }
    if (message.contains("outside a module") || message.contains("token 'export'")) {
      return "Give the script's tag type=\"module\".";
    }
    if (message.contains("require.context") || message.contains(".context is not a function")) {
      return "require.context is webpack's. Use import.meta.glob.";
    }
    return message.contains("resolve module specifier") || message.contains("Dynamic require of")
        ? "Add the library to the project and take it out of <external>, or name its address in an import map."
        : "";
  }
}
