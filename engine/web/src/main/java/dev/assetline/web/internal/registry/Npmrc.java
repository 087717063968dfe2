package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.LockedPackage;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
  private final Path project;

  /** {@code folders} are the project's, the nearest first. */
  public Npmrc(List<Path> folders, Map<String, String> variables) {
    this.variables = variables;
    this.project = folders.get(folders.size() - 1);
    variables.forEach(
        (name, value) -> {
          if (name.toLowerCase(Locale.ROOT).startsWith(PREFIX) && !value.isEmpty()) {
            String key = name.substring(PREFIX.length());
            settings.put(
                key.startsWith("//") ? key : key.toLowerCase(Locale.ROOT).replace('_', '-'), value);
          }
        });
    folders.forEach(folder -> read(folder.resolve(".npmrc")));
    read(new File(settings.getOrDefault("userconfig", home() + "/.npmrc")).toPath());
    readGlobal();
  }

  /**
   * Where nothing names a registry, npm may have one in its own files, and else has its default.
   */
  void askNpmIfNeeded() throws InterruptedException {
    if (text("registry").isEmpty()) {
      settings.remove("registry");
      add(InstalledNpm.settings(project, variables));
      readGlobal();
    }
  }

  private void readGlobal() {
    Optional.ofNullable(settings.get("globalconfig")).ifPresent(file -> read(Path.of(file)));
  }

  private void read(Path file) {
    try {
      add(JsonMembers.read(file));
    } catch (IOException missing) {
      // Most of these files are.
    }
  }

  private void add(String lines) {
    Map<String, String> own = new HashMap<>();
    for (String line : lines.lines().map(String::strip).toList()) {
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
    own.forEach(settings::putIfAbsent);
  }

  private String expanded(String text) {
    return VARIABLE
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(variables.getOrDefault(name.group(1), "")));
  }

  private String home() {
    return variables.getOrDefault("HOME", System.getProperty("user.home"));
  }

  /** Empty if it is not set. */
  String text(String key) {
    return settings.getOrDefault(key, "");
  }

  int number(String key, int otherwise) {
    return text(key).matches("\\d{1,9}") ? Integer.parseInt(text(key)) : otherwise;
  }

  /** The files with certificates to trust. Node.js passes over a missing one of its own. */
  List<Path> certificateFiles() {
    List<Path> files = new ArrayList<>();
    String own = text("cafile");
    if (!own.matches("|null")) {
      files.add(project.resolve(own.startsWith("~/") ? home() + own.substring(1) : own));
    }
    Path ofNode = project.resolve(variables.getOrDefault("NODE_EXTRA_CA_CERTS", ""));
    if (Files.isRegularFile(ofNode)) {
      files.add(ofNode);
    }
    return files;
  }

  /** The registry of a package, with a slash at its end; empty if none is named. */
  public String registry(String name) {
    String scope = name.startsWith("@") ? name.split("/", -1)[0] + ":" : "";
    String given = settings.getOrDefault(scope + "registry", text("registry"));
    return given.isEmpty() || given.endsWith("/") ? given : given + "/";
  }

  /** Where a package's archive is; null if neither the lock file nor a setting says. */
  @Nullable String address(LockedPackage one) {
    String registry = registry(one.name());
    if (one.address().isEmpty()) {
      String file = AssetPaths.name(one.name()) + "-" + one.version() + ".tgz";
      return registry.isEmpty() ? null : registry + one.name() + "/-/" + file;
    }
    if (!one.address().contains(":")) {
      return registry.isEmpty() ? null : registry + one.address().replaceFirst("^/", "");
    }
    String rule = settings.getOrDefault("replace-registry-host", "npmjs").replaceFirst("/$", "");
    String path = pathOf(one.address());
    boolean byUrl = rule.contains("://") && one.address().startsWith(rule + "/");
    if (registry.isEmpty() || path.isEmpty() || !(byUrl || replaces(rule, one.address()))) {
      return one.address();
    }
    // The path may start with that of the registry already.
    String start = pathOf(pathOf(rule).isEmpty() ? registry : rule + "/");
    return registry + (path.startsWith(start) ? path.substring(start.length()) : path);
  }

  /** Without the first slash. */
  private static String pathOf(String address) {
    String[] parts = address.split("/", 4);
    return parts.length == 4 ? parts[3] : "";
  }

  /** In a lock file, the public registry stands for whichever one is configured. */
  private static boolean replaces(String rule, String address) {
    String host = address.split("/", 4)[2].split(":", -1)[0];
    List<String> labels = List.of(host.split("\\.", -1));
    return rule.equals("always")
        || rule.equals(host)
        || (rule.equals("npmjs") && (labels.contains(rule) || labels.contains("yarnpkg")));
  }

  /** The credentials that were given for this host, port and path; null if there are none. */
  @Nullable String authorization(URI address) {
    String port = address.getPort() < 0 ? "" : ":" + address.getPort();
    String start = "//" + address.getHost() + port + address.normalize().getRawPath();
    // pnpm and Yarn give those that name no host to the default registry.
    String registry = registry("").replaceFirst(":(80|443)/", "/").replaceFirst("^https?:", "");
    for (int end = start.lastIndexOf('/'); end > 1; end = start.lastIndexOf('/', end - 1)) {
      String folder = start.substring(0, end);
      for (String key : List.of(folder + "/:", folder + ":")) {
        if (login(key) != null) {
          return login(key);
        }
      }
    }
    return !registry.isEmpty() && (start + "/").startsWith(registry) ? login("") : null;
  }

  private @Nullable String login(String key) {
    // The name of a variable has lost its case and its underscores.
    String token = settings.getOrDefault(key + "_authToken", text(key + "-authtoken"));
    String basic =
        settings.getOrDefault(key + "_auth", settings.getOrDefault(key + "-auth", basic(key)));
    // The client would quote a header that it refuses.
    return token.isEmpty() && basic.isEmpty()
        ? null
        : (token.isEmpty() ? "Basic " + basic : "Bearer " + token).replaceAll("\\P{Print}", "");
  }

  private String basic(String key) {
    String user = settings.get(key + "username");
    try {
      byte[] password = Base64.getMimeDecoder().decode(text(key + "_password"));
      return user == null
          ? ""
          : Base64.getEncoder()
              .encodeToString((user + ":" + new String(password, UTF_8)).getBytes(UTF_8));
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
