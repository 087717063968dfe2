package dev.assetline.web.internal.bundler.scripts;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Lines;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON as TypeScript does, with comments and trailing commas, and places its errors. */
public final class JsonWithComments {
  private static final Pattern PLACE = Pattern.compile("at line (\\d+) column (\\d+)");

  private JsonWithComments() {}

  /** An empty text is an empty object. */
  public static JsonObject parse(String text, String file) {
    String plain = withoutExtras(text);
    int at = plain.length() - plain.stripLeading().length();
    try {
      JsonElement json = plain.isBlank() ? new JsonObject() : JsonParser.parseString(plain);
      if (json instanceof JsonObject object) {
        return object;
      }
    } catch (JsonParseException e) {
      Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
      if (place.find()) {
        int start = new Lines(text).index(Integer.parseInt(place.group(1)) - 1, 0);
        at =
            Math.min(
                text.length(),
                Math.max(0, start) + Math.max(0, Integer.parseInt(place.group(2)) - 2));
      }
    }
    throw new AssetException(
        Diagnostic.error("This is not a valid tsconfig: it is not the JSON of an object.")
            .in(file)
            .at(text, at)
            .withCure("Correct the syntax here. Comments and trailing commas are allowed."));
  }

  /** Blanks out comments and trailing commas, so that every place stays where it is. */
  private static String withoutExtras(String text) {
    Tokens tokens = ScriptTokenizer.read(text);
    StringBuilder plain = new StringBuilder(tokens.withoutComments());
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.are(i, ",", "}") || tokens.are(i, ",", "]")) {
        plain.setCharAt(tokens.start(i), ' ');
      }
    }
    return plain.toString();
  }
}
