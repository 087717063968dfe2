package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.lockfile.Members;
import dev.assetline.web.internal.lockfile.Pinned;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** npm's settings: its environment variables, then the project's .npmrc, then the user's. */
public final class Npmrc {
  private static final String PREFIX = "npm_config_";
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}?]+)\\??}");

  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, String> variables;

  /** {@code folders} are the project's, the nearest first. */
  public Npmrc(List<Path> folders, Map<String, String> variables) {
    this.variables = variables;
    variables.forEach(
        (name, value) -> {
          if (name.toLowerCase(Locale.ROOT).startsWith(PREFIX) && !value.isEmpty()) {
            String key = name.substring(PREFIX.length());
            settings.put(
                key.startsWith("//") ? key : key.toLowerCase(Locale.ROOT).replace('_', '-'), value);
          }
        });
    folders.forEach(folder -> read(folder.resolve(".npmrc")));
    String home = variables.getOrDefault("HOME", System.getProperty("user.home"));
    read(new File(settings.getOrDefault("userconfig", home + "/.npmrc")).toPath());
    Optional.ofNullable(settings.get("globalconfig")).ifPresent(file -> read(Path.of(file)));
  }

  private void read(Path file) {
    Map<String, String> own = new HashMap<>();
    try {
      for (String line : Members.read(file).lines().map(String::strip).toList()) {
        int sign = line.indexOf('=');
        if (sign > 0 && !line.startsWith("#") && !line.startsWith(";")) {
          String value = line.substring(sign + 1).strip();
          boolean quoted = value.matches("\".*\"|'.*'");
          own.put(
              expanded(line.substring(0, sign).strip()),
              expanded(
                  quoted
                      ? value.substring(1, value.length() - 1)
                      : value.split("[;#]", -1)[0].strip()));
        }
      }
    } catch (IOException missing) {
      // Most of these files are.
    }
    own.forEach(settings::putIfAbsent);
  }

  private String expanded(String text) {
    return VARIABLE
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(variables.getOrDefault(name.group(1), "")));
  }

  int number(String key, int otherwise) {
    String value = settings.getOrDefault(key, "");
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
  }

  /** Where a package's archive is; null if neither the lock file nor a setting says. */
  @Nullable String address(Pinned one) {
    String scope = one.name().startsWith("@") ? one.name().split("/", -1)[0] + ":" : "";
    String given = settings.getOrDefault(scope + "registry", settings.getOrDefault("registry", ""));
    String registry = given.isEmpty() || given.endsWith("/") ? given : given + "/";
    if (one.address().isEmpty()) {
      String file = AssetPaths.name(one.name()) + "-" + one.version() + ".tgz";
      return registry.isEmpty() ? null : registry + one.name() + "/-/" + file;
    }
    String[] parts = one.address().split("/", 4);
    if (!one.address().contains(":")) {
      return registry.isEmpty() ? null : registry + one.address().replaceFirst("^/", "");
    }
    return !registry.isEmpty() && parts.length == 4 && isReplaced(parts[2])
        ? registry + parts[3]
        : one.address();
  }

  /** In a lock file, the public registry stands for whichever one is configured. */
  private boolean isReplaced(String host) {
    String rule = settings.getOrDefault("replace-registry-host", "npmjs");
    List<String> labels = List.of(host.split("\\.", -1));
    return rule.equals("always")
        || rule.equals(host.split(":", -1)[0])
        || (rule.equals("npmjs") && (labels.contains(rule) || labels.contains("yarnpkg")));
  }

  /** The credentials that were given for this host, port and path; null if there are none. */
  @Nullable String authorization(URI address) {
    int usual = "https".equals(address.getScheme()) ? 443 : 80;
    String port =
        address.getPort() < 0 || address.getPort() == usual ? "" : ":" + address.getPort();
    String start = "//" + address.getHost() + port + address.normalize().getRawPath();
    for (int end = start.lastIndexOf('/'); end > 1; end = start.lastIndexOf('/', end - 1)) {
      for (String key : List.of(start.substring(0, end + 1), start.substring(0, end))) {
        String token = settings.getOrDefault(key + ":_authToken", "");
        String basic = settings.getOrDefault(key + ":_auth", basic(key));
        if (!token.isEmpty() || !basic.isEmpty()) {
          // Java would quote a header that it refuses.
          return (token.isEmpty() ? "Basic " + basic : "Bearer " + token)
              .replaceAll("\\p{Cntrl}", "");
        }
      }
    }
    return null;
  }

  private String basic(String key) {
    String user = settings.get(key + ":username");
    try {
      byte[] password =
          Base64.getMimeDecoder().decode(settings.getOrDefault(key + ":_password", ""));
      return user == null
          ? ""
          : Base64.getEncoder()
              .encodeToString((user + ":" + new String(password, UTF_8)).getBytes(UTF_8));
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
