package dev.assetline.web.internal.node;

import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** This process's variables, and a record of which of them a result depends on. */
public final class Environment {
  private static final String ALL_WITH_PREFIX = "*";

  private final Map<String, String> variables;
  private final Set<String> asked = new TreeSet<>();

  public Environment(Map<String, String> variables) {
    this.variables = variables;
  }

  public @Nullable String get(String name) {
    asked.add(name);
    return variables.get(name);
  }

  Map<String, String> startingWith(String prefix) {
    asked.add(prefix + ALL_WITH_PREFIX);
    return select(prefix);
  }

  private Map<String, String> select(String prefix) {
    Map<String, String> found = new TreeMap<>();
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      if (variable.getKey().startsWith(prefix)) {
        found.put(variable.getKey(), variable.getValue());
      }
    }
    return found;
  }

  /** The questions so far. */
  public Set<String> asked() {
    return asked;
  }

  /** Stands for the answer to a question, which may be a secret. */
  public String digest(String question) {
    return Hashes.sha256(
        question.endsWith(ALL_WITH_PREFIX)
            ? select(question.substring(0, question.length() - 1)).toString()
            : Json.quote(variables.get(question)));
  }
}
