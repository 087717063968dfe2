package dev.assetline.web.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.serve.internal.Route;
import dev.assetline.serve.internal.Route.Option;
import dev.assetline.serve.internal.Route.Replacement;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules under server.proxy in a Vite configuration, as proxy.js has given them. */
public final class Proxies {
  /** WebSockets always pass, and the names of headers always keep their case. */
  private static final Set<String> FOLLOWED =
      Set.of(
          ("target rewrite prependPath ignorePath changeOrigin rewriteWsOrigin secure headers auth xfwd autoRewrite"
                  + " hostRewrite protocolRewrite cookieDomainRewrite cookiePathRewrite ws preserveHeaderKeyCase")
              .split(" ", -1));

  private Proxies() {}

  public static List<Route> of(ProjectConfig config) {
    List<Route> routes = new ArrayList<>();
    config
        .options("proxy")
        .asMap()
        .forEach(
            (match, rule) ->
                Optional.ofNullable(route(match, rule.getAsJsonObject())).ifPresent(routes::add));
    return routes;
  }

  /** The reason for each rule, and each option of a rule, that has no effect. */
  static Map<String, String> unfollowed(JsonObject rules) {
    Map<String, String> reasons = new LinkedHashMap<>();
    for (String match : rules.keySet()) {
      JsonObject rule = rules.getAsJsonObject(match);
      if (route(match, rule) == null) {
        reasons.put(
            "server.proxy for " + match,
            "Its target is no URL, Java cannot read a pattern of it, or its rewrite does more than replace, cut or add text.");
        continue;
      }
      for (String name : rule.keySet()) {
        if (!FOLLOWED.contains(name) && isOn(rule, name)) {
          reasons.put(name + " of server.proxy for " + match, "Requests are passed on without it.");
        }
      }
    }
    return reasons;
  }

  private static boolean isOn(JsonObject rule, String name) {
    return rule.has(name) && !rule.get(name).toString().matches("false|null|0|\"\"");
  }

  private static @Nullable Route route(String match, JsonObject rule) {
    URI target = Route.target(JsonMembers.text(rule, "target"));
    if (target == null || !rule.has("rewrite")) {
      return null;
    }
    Set<Option> options = EnumSet.noneOf(Option.class);
    if (isOn(rule, "changeOrigin")) {
      options.add(Option.CHANGE_HOST);
    }
    if (isOn(rule, "rewriteWsOrigin")) {
      options.add(Option.CHANGE_SOCKET_ORIGIN);
    }
    if (JsonMembers.text(rule, "secure").equals("false")) {
      options.add(Option.ANY_CERTIFICATE);
    }
    List<Replacement> cookies = cookies("Domain", rule.get("cookieDomainRewrite"));
    cookies.addAll(cookies("Path", rule.get("cookiePathRewrite")));
    try {
      Pattern.compile(match.startsWith("^") ? match : "");
      return new Route(
          match.isEmpty() ? "/" : match,
          target,
          path(rule, target),
          headers(rule),
          Map.of("Location", redirects(rule, target), "Set-Cookie", cookies),
          options);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  /** The rule's rewrite runs first. Then the target's path and query go before the request's. */
  private static List<Replacement> path(JsonObject rule, URI target) {
    List<Replacement> steps = new ArrayList<>();
    for (JsonElement step : rule.getAsJsonArray("rewrite")) {
      steps.add(
          new Replacement(
              Pattern.compile(JsonMembers.text(step, "pattern")),
              JsonMembers.text(step, "with"),
              isOn(step.getAsJsonObject(), "all")));
    }
    boolean prepends = !JsonMembers.text(rule, "prependPath").equals("false");
    String base = prepends && !target.getRawPath().isEmpty() ? target.getRawPath() : "/";
    if (isOn(rule, "ignorePath")) {
      steps.add(Replacement.of("^.*", ""));
    }
    // A path gets one slash before it, and an empty one gets none.
    steps.add(Replacement.of("^(/|(?=[^?]))", base.replaceFirst("/?$", "/")));
    steps.add(Replacement.of("^(?=\\?|$)", base));
    if (prepends && target.getRawQuery() != null) {
      steps.add(Replacement.of("\\?", "&"));
      steps.add(
          new Replacement(
              Pattern.compile("^[^&]*"),
              "$0?" + Matcher.quoteReplacement(target.getRawQuery()),
              false));
    }
    return steps;
  }

  private static Map<String, String> headers(JsonObject rule) {
    Map<String, String> headers = new LinkedHashMap<>();
    if (isOn(rule, "xfwd")) {
      headers.put("X-Forwarded-For", "127.0.0.1");
      headers.put("X-Forwarded-Host", Route.OWN_HOST);
      headers.put("X-Forwarded-Port", Route.OWN_PORT);
      headers.put("X-Forwarded-Proto", "http");
    }
    JsonMembers.object(rule, "headers")
        .asMap()
        .forEach((name, value) -> headers.put(name, line(value)));
    if (isOn(rule, "auth")) {
      byte[] login = JsonMembers.text(rule, "auth").getBytes(UTF_8);
      headers.put("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    return headers;
  }

  private static String line(JsonElement value) {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream()
            .map(Proxies::line)
            .collect(Collectors.joining(", "))
        : (value.isJsonPrimitive() ? value.getAsString() : "").replaceAll("\\R", " ");
  }

  /** Only a redirect to the target's own host is changed. */
  private static List<Replacement> redirects(JsonObject rule, URI target) {
    String host =
        isOn(rule, "hostRewrite")
            ? JsonMembers.text(rule, "hostRewrite")
            : isOn(rule, "autoRewrite") ? Route.OWN_HOST : Route.host(target);
    String scheme =
        isOn(rule, "protocolRewrite")
            ? JsonMembers.text(rule, "protocolRewrite").replaceAll("\\W", "")
            : "$1";
    return List.of(
        new Replacement(
            Pattern.compile("^(https?)://" + Pattern.quote(Route.host(target)) + "(?=[/?#]|$)"),
            scheme + "://" + Matcher.quoteReplacement(host),
            false));
  }

  /** {@code given} is the new value of a cookie's attribute, or has one for each old value. */
  private static List<Replacement> cookies(String attribute, @Nullable JsonElement given) {
    JsonObject values = given instanceof JsonObject each ? each : new JsonObject();
    if (given != null && given.isJsonPrimitive() && given.getAsJsonPrimitive().isString()) {
      values.add("*", given);
    }
    List<Replacement> steps = new ArrayList<>();
    // A mark keeps a later step from changing a new value again.
    for (String old : values.keySet().stream().sorted(Proxies::wildcardLast).toList()) {
      String value = JsonMembers.text(values, old);
      steps.add(
          Replacement.of(
              "(?i);\\s*"
                  + attribute
                  + "="
                  + (old.equals("*") ? "[^;]+" : Pattern.quote(old))
                  + "(?=;|$)",
              value.isEmpty() ? "" : ";\0" + attribute + "=" + value));
    }
    steps.add(Replacement.of("\0", " "));
    return steps;
  }

  private static int wildcardLast(String one, String other) {
    return Boolean.compare(one.equals("*"), other.equals("*"));
  }
}
