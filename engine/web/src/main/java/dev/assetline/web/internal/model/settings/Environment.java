package dev.assetline.web.internal.model.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration can learn besides files: variables, the time, and what commands print. Each
 * question is a text, so that a saved result can have it asked again.
 */
public final class Environment {
  /** Before a variable's name. */
  public static final String VARIABLE = "the variable ";

  /** Before the start of some variables' names. The answer is a JSON object. */
  public static final String VARIABLES = "a variable that starts with ";

  /** The answer is in milliseconds. */
  public static final String TIME = "the time";

  /** Before a command's words, as a JSON array that starts with its folder. */
  public static final String COMMAND = "the output of ";

  /** Its answer differs in each build. */
  public static final String CHANCE = "the output of a command";

  /** So does this one's. */
  public static final String SAVED_MEANWHILE = "a file that was saved during the last run";

  private static final Duration LONGEST_COMMAND = Duration.ofMinutes(2);

  private final Map<String, String> variables;
  private final Instant now;
  private final Path folder;
  private final Map<String, String> outputs = new ConcurrentHashMap<>();

  /** Commands start in {@code folder}. */
  public Environment(Map<String, String> variables, Instant now, Path folder) {
    this.variables = new TreeMap<>(variables);
    this.now = now;
    this.folder = folder;
    // These differ from one call of Maven to the next, and say nothing about a site.
    this.variables
        .keySet()
        .removeIf(
            name ->
                Set.of("MAVEN_CMD_LINE_ARGS", "MAVEN_PROJECTBASEDIR", "_", "PWD", "OLDPWD", "SHLVL")
                    .contains(name));
  }

  /** The same with more variables, in another folder. */
  public Environment with(Map<String, String> more, Path other) {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(more);
    return new Environment(all, now, other);
  }

  public Map<String, String> variables() {
    return Collections.unmodifiableMap(variables);
  }

  /** Like {@link #answer}, with a text for each answer. */
  public String quoted(String question) {
    return Json.quote(answer(question));
  }

  /** Null for a variable that is not set. */
  public @Nullable String answer(String question) {
    if (question.startsWith(VARIABLE)) {
      return variables.get(question.substring(VARIABLE.length()));
    }
    if (question.startsWith(VARIABLES)) {
      JsonObject found = new JsonObject();
      variables.forEach(
          (name, value) -> {
            if (name.startsWith(question.substring(VARIABLES.length()))) {
              found.addProperty(name, value);
            }
          });
      return found.toString();
    }
    return question.equals(TIME)
        ? String.valueOf(now.toEpochMilli())
        : outputs.computeIfAbsent(
            question,
            unused ->
                question.startsWith(COMMAND + "[")
                    ? run(question.substring(COMMAND.length()))
                    : UUID.randomUUID().toString());
  }

  /** The status, the output and the errors, as JSON. */
  private String run(String json) {
    List<String> words =
        JsonParser.parseString(json).getAsJsonArray().asList().stream()
            .map(JsonElement::getAsString)
            .toList();
    ProcessBuilder command =
        new ProcessBuilder(words.subList(1, words.size()))
            .directory(folder.resolve(words.get(0)).toFile());
    command.environment().putAll(variables);
    try (ChildProcess child = ChildProcess.start(command)) {
      child.input().close();
      FutureTask<byte[]> output = new FutureTask<>(child.output()::readAllBytes);
      child.inBackground(output);
      int status = child.awaitExit(LONGEST_COMMAND);
      return Json.array(List.of("" + status, new String(output.get(), UTF_8), child.errorOutput()));
    } catch (IOException | ExecutionException | TimeoutException e) {
      return Json.array(List.of("127", "", words.get(1) + " cannot be run, or does not end."));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Breakdown.of(Breakdown.Kind.STOP, Diagnostic.error("A command was interrupted."));
    }
  }
}
