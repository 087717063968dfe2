package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.project.ConfigFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what tsc, vue-tsc and svelte-check print. */
final class ToolMessages {
  private static final Pattern OF_TSC =
      Pattern.compile(
          "(?m)^(?:(\\S.*?)\\((\\d{1,9}),(\\d{1,9})\\): )?error (TS\\d+): (.*(?:\\R +.*)*)");
  private static final Pattern OF_SVELTE =
      Pattern.compile("(?m)^\\d+ ERROR (\".*?\") (\\d{1,9}):(\\d{1,9}) (\".*\")$");

  private ToolMessages() {}

  /**
   * {@code files} gives the real file for a path in the output. One without a place is about {@code
   * config}.
   */
  static List<Diagnostic> errors(String output, String config, UnaryOperator<String> files) {
    List<Diagnostic> errors = new ArrayList<>();
    for (Matcher one = OF_TSC.matcher(output); one.find(); ) {
      Diagnostic error = Diagnostic.error(one.group(5).strip() + " (" + one.group(4) + ")");
      errors.add(
          one.group(1) == null
              ? error.in(config)
              : placed(error.in(files.apply(one.group(1))), one.group(2), one.group(3)));
    }
    for (Matcher one = OF_SVELTE.matcher(output); one.find(); ) {
      errors.add(
          placed(
              Diagnostic.error(JsonParser.parseString(one.group(4)).getAsString())
                  .in(files.apply(JsonParser.parseString(one.group(1)).getAsString())),
              one.group(2),
              one.group(3)));
    }
    return errors;
  }

  /** With the text of that line in its file. */
  static Diagnostic placed(Diagnostic error, String line, String column) {
    int number = Math.max(1, Integer.parseInt(line));
    return error.at(
        number,
        Math.max(1, Integer.parseInt(column)),
        requireNonNullElse(ConfigFiles.text(Path.of(error.file())), "")
            .lines()
            .skip(number - 1L)
            .findFirst()
            .orElse(""));
  }
}
