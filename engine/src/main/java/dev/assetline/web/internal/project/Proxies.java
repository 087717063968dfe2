package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.serve.internal.Route;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The rules under server.proxy in a Vite configuration, as config.js has given them. */
public final class Proxies {
  private Proxies() {}

  public static List<Route> of(ProjectConfig config) {
    List<Route> routes = new ArrayList<>();
    config
        .options("proxy")
        .asMap()
        .forEach((match, rule) -> Optional.ofNullable(route(match, rule)).ifPresent(routes::add));
    return routes;
  }

  /** Null if it cannot be followed. */
  static @Nullable Route route(String match, JsonElement given) {
    JsonObject rule = given.getAsJsonObject();
    URI target = Route.target(requireNonNullElse(Compilers.text(rule, "target"), ""));
    String strip = Compilers.text(rule, "strip");
    String add = Compilers.text(rule, "add");
    try {
      Pattern.compile(match.startsWith("^") ? match : "");
    } catch (PatternSyntaxException e) {
      return null;
    }
    return target == null || strip == null || add == null
        ? null
        : new Route(
            match.isEmpty() ? "/" : match,
            target,
            strip,
            add,
            rule.get("changeOrigin").getAsBoolean());
  }
}
