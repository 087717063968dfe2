package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.tools.TestReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What test runners have reported of one script. */
record TestCases(List<Case> all) {
  /** Surefire's element for each. An error is a file that could not be run. */
  enum State {
    PASSED,
    FAILURE,
    ERROR,
    SKIPPED
  }

  /** {@code file} is a path below the package's folder. */
  record Case(String file, String name, State state, String message, double seconds) {}

  /**
   * Reads the reports in a folder. They have Jest's format, which Vitest and runners.js write too.
   */
  static TestCases read(Path reports, Path home) throws IOException {
    List<Case> all = new ArrayList<>();
    for (String name :
        new TreeSet<>(List.of(requireNonNullElse(reports.toFile().list(), new String[0])))) {
      JsonElement report;
      try {
        report = JsonParser.parseString(JsonMembers.read(reports.resolve(name)));
      } catch (JsonParseException cut) {
        continue; // The runner has died, and its status says so.
      }
      for (JsonElement suite : items(report, "testResults")) {
        String file =
            AssetPaths.below(
                Folders.real(home), Folders.real(home.resolve(JsonMembers.text(suite, "name"))));
        boolean explained = false;
        for (JsonElement test : items(suite, "assertionResults")) {
          State state =
              switch (JsonMembers.text(test, "status")) {
                case "passed" -> State.PASSED;
                case "failed" -> State.FAILURE;
                default -> State.SKIPPED;
              };
          explained |= state == State.FAILURE;
          // Older runners give the place apart from the message.
          JsonObject place = JsonMembers.object(test, "location");
          String at =
              state == State.FAILURE && place.has("line")
                  ? "\n    at "
                      + file
                      + ":"
                      + JsonMembers.text(place, "line")
                      + ":"
                      + JsonMembers.text(place, "column")
                  : "";
          String millis = JsonMembers.text(test, "duration");
          all.add(
              new Case(
                  file,
                  JsonMembers.text(test, "fullName").strip(),
                  state,
                  plain(
                      items(test, "failureMessages").stream()
                          .map(one -> one.isJsonPrimitive() ? one.getAsString() : "")
                          .collect(Collectors.joining("\n", "", at))),
                  millis.isEmpty() ? 0 : Double.parseDouble(millis) / 1000));
        }
        if (!explained && JsonMembers.text(suite, "status").equals("failed")) {
          all.add(new Case(file, file, State.ERROR, plain(JsonMembers.text(suite, "message")), 0));
        }
      }
    }
    return new TestCases(all);
  }

  private static List<JsonElement> items(JsonElement parent, String name) {
    return parent instanceof JsonObject object && object.get(name) instanceof JsonArray list
        ? list.asList()
        : List.of();
  }

  /** Without the codes of colours. */
  private static String plain(String text) {
    return text.replaceAll("\\e\\[[\\d;]*m", "").strip();
  }

  String encode() {
    return new Gson().toJson(this);
  }

  static TestCases decode(String json) {
    return new Gson().fromJson(json, TestCases.class);
  }

  /** Each at the line of its file that the stack names first. */
  List<Diagnostic> failures(Path home) {
    List<Diagnostic> errors = new ArrayList<>();
    for (Case one : all) {
      if (one.state == State.FAILURE || one.state == State.ERROR) {
        Path file = home.resolve(one.file).normalize();
        Diagnostic error =
            Diagnostic.error(
                    (one.state == State.ERROR
                            ? "These tests cannot be run: "
                            : "The test \"" + one.name + "\" has failed: ")
                        + one.message
                            .lines()
                            .takeWhile(line -> !line.matches("\\s+at .*"))
                            .limit(12)
                            .collect(Collectors.joining("\n  "))
                            .strip())
                .in(file.toString());
        Matcher place =
            Pattern.compile(
                    "[/\\\\( ]"
                        + Pattern.quote(AssetPaths.name(one.file))
                        + ":(\\d{1,9}):(\\d{1,9})")
                .matcher(one.message);
        errors.add(
            place.find() ? ToolMessages.placed(error, place.group(1), place.group(2)) : error);
      }
    }
    return errors;
  }

  private long count(State state) {
    return all.stream().filter(one -> one.state == state).count();
  }

  String summary() {
    return "Tests run: %s, Failures: %s, Errors: %s, Skipped: %s"
        .formatted(all.size(), count(State.FAILURE), count(State.ERROR), count(State.SKIPPED));
  }

  String asSurefireReport(String suite) {
    List<TestReport.Case> cases = new ArrayList<>();
    for (Case one : all) {
      cases.add(
          new TestReport.Case(
              one.file,
              one.name,
              one.seconds,
              one.state == State.PASSED ? "" : one.state.name().toLowerCase(Locale.ROOT),
              one.message.lines().findFirst().orElse(""),
              one.message,
              ""));
    }
    return TestReport.of(suite, cases);
  }
}
