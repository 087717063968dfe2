package dev.assetline.web.internal.lockfile;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.Iterator;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** YAML as JSON in which every scalar is a text. */
final class Yaml {
  private static final int DEEPEST = 50;

  private Yaml() {}

  /** The last document. Throws JsonParseException if the text is no YAML. */
  static JsonObject parse(String text) {
    try {
      JsonElement last = null;
      LoadSettings settings = LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
      for (Iterator<Event> events = new Parse(settings).parseString(text).iterator();
          events.hasNext(); ) {
        Event event = events.next();
        last = event.getEventId() == Event.ID.MappingStart ? value(event, events, 0) : last;
      }
      return last instanceof JsonObject object ? object : new JsonObject();
    } catch (YamlEngineException e) {
      throw new JsonParseException(e);
    }
  }

  /** No list or alias matters to us, so each is null. */
  private static JsonElement value(Event first, Iterator<Event> events, int depth) {
    if (first instanceof ScalarEvent scalar) {
      return new JsonPrimitive(scalar.getValue());
    }
    if (first.getEventId() == Event.ID.Alias) {
      return JsonNull.INSTANCE;
    }
    if (depth > DEEPEST) {
      throw new JsonParseException("No package manager writes this.");
    }
    boolean map = first.getEventId() == Event.ID.MappingStart;
    JsonObject members = new JsonObject();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      JsonElement key = value(next, events, depth + 1);
      if (map) {
        members.add(
            key.isJsonPrimitive() ? key.getAsString() : "",
            value(events.next(), events, depth + 1));
      }
    }
    return map ? members : JsonNull.INSTANCE;
  }
}
