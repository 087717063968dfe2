package dev.assetline.web.internal.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.internal.Globs;
import dev.assetline.internal.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A list of the options or plugins that a build accepts, some only with certain values. */
final class AcceptedOptions {
  private final Map<String, String> patterns = new TreeMap<>();

  /** Each rule is a name with choices in braces, and perhaps "=" and a pattern for the value. */
  AcceptedOptions(List<String> rules) {
    for (String rule : rules) {
      String[] parts = rule.split("=", 2);
      for (String name :
          rule.isBlank() || rule.startsWith("#")
              ? List.<String>of()
              : Globs.withBracesExpanded(parts[0])) {
        patterns.put(name, parts.length > 1 ? parts[1] : "");
      }
    }
  }

  static AcceptedOptions read(String resource) {
    return new AcceptedOptions(Resources.text(AcceptedOptions.class, resource).lines().toList());
  }

  boolean accepts(String name, JsonElement value) {
    String pattern = patterns.get(name);
    return pattern != null && (pattern.isEmpty() || value.toString().matches(pattern));
  }

  /** The paths of all other options in an object, such as "build.manifest". */
  List<String> others(JsonObject options) {
    List<String> others = new ArrayList<>();
    options.asMap().forEach((name, value) -> collect(name, value, others));
    return others;
  }

  private void collect(String path, JsonElement value, List<String> others) {
    if (accepts(path, value) || Set.of("null", "[]", "{}").contains(value.toString())) {
      return;
    }
    boolean group = patterns.keySet().stream().anyMatch(name -> name.startsWith(path + "."));
    if (group && value instanceof JsonArray list && list.size() == 1) {
      collect(path, list.get(0), others);
    } else if (group
        && value instanceof JsonObject members
        && !members.has("function")
        && !members.has("from")
        && !members.has("unknown")) {
      members.asMap().forEach((name, member) -> collect(path + "." + name, member, others));
    } else {
      others.add(path);
    }
  }
}
