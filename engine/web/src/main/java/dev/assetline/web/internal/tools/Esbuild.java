package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One esbuild service, started on first use and again after it has died. */
public final class Esbuild implements AutoCloseable {
  /** The protocol is tied to the exact version. */
  static final String VERSION = "0.25.10";

  /** Starts a link that esbuild leaves as it is, without asking. */
  public static final String RESOLVED = "__ASSETLINE_LINK_";

  /** Each context holds the syntax trees of a whole bundle. */
  private static final int MOST_CONTEXTS = 16;

  private final Launcher launcher;
  private final AtomicInteger ids = new AtomicInteger();

  /** The idle contexts by their request, the least recently used first. */
  private final Map<String, Integer> contexts = new LinkedHashMap<>();

  /** The process that holds them. */
  private @Nullable Service service;

  private static final String LINT =
      "css-syntax-error unsupported-css-property invalid-calc js-comment-in-css duplicate-object-key duplicate-case"
          + " duplicate-class-member equals-nan equals-negative-zero equals-new-object impossible-typeof"
          + " suspicious-boolean-not suspicious-logical-operator suspicious-nullish-coalescing direct-eval empty-import-meta";

  /**
   * A build.
   *
   * @param entries for each output's path without extension, the import that is its entry
   * @param packageFolders where packages are looked for after those in the {@code directory}
   * @param imports a pattern in Go's dialect for the imports that the plugin is asked about; empty
   *     for all
   * @param files the same for the files that the plugin supplies
   */
  public record Request(
      Map<String, String> entries,
      List<String> flags,
      String directory,
      List<String> packageFolders,
      String imports,
      String files) {
    public Request(Map<String, String> entries, List<String> flags, String directory) {
      this(entries, flags, directory, List.of(), "", "");
    }
  }

  /** {@code brief} says that it serves one build only. */
  public Esbuild(
      Executables executables,
      Artifacts artifacts,
      @Nullable Path own,
      Duration timeout,
      boolean brief) {
    launcher =
        new Launcher(
            "esbuild",
            () -> command(executables, artifacts, own, brief),
            timeout,
            Esbuild::receive);
  }

  private static ProcessBuilder command(
      Executables executables, Artifacts artifacts, @Nullable Path own, boolean brief) {
    ProcessBuilder command =
        Launcher.command(own, () -> bundled(executables, artifacts), "--service=" + VERSION);
    // Collecting garbage as usual takes a third of its time, and gains nothing if it exits soon.
    command.environment().putIfAbsent("GOGC", brief ? "off" : "400");
    command.environment().putIfAbsent("GOMEMLIMIT", brief ? "768MiB" : "2GiB");
    return command;
  }

  public static List<String> bundled(Executables executables, Artifacts artifacts) {
    String platform = executables.os() + "-" + executables.arch();
    String file = executables.os().equals("win32") ? "esbuild.exe" : "bin/esbuild";
    String resource = "META-INF/resources/_static/" + platform + "/" + VERSION + "/" + file;
    Path executable =
        executables.unpacked(
            "esbuild-" + VERSION + "-" + platform,
            file,
            "Install esbuild " + VERSION + " and name it in <esbuildExecutable>.",
            folder -> {
              // Gradle does not follow the profiles by which our pom chooses this platform's jar.
              URL own = Esbuild.class.getClassLoader().getResource(resource);
              URLConnection archive =
                  (own != null
                          ? own
                          : URI.create(
                                  "jar:"
                                      + artifacts
                                          .jar("org.mvnpm.at.esbuild:" + platform + ":" + VERSION)
                                          .toUri()
                                      + "!/"
                                      + resource)
                              .toURL())
                      .openConnection();
              archive.setUseCaches(false);
              try (InputStream in = archive.getInputStream()) {
                Archives.extract(in, folder, file);
              }
            });
    return List.of(executable.toString());
  }

  private static void receive(InputStream in, Service service) throws IOException {
    byte[] frame = EsbuildPacket.readFrame(in);
    if (frame.length == VERSION.length() && new String(frame, UTF_8).equals(VERSION)) {
      return; // Its greeting.
    }
    EsbuildPacket packet = EsbuildPacket.decode(frame);
    // A call's id is also its build's key, which esbuild's questions carry.
    service.deliver(packet.value().get("key") instanceof Integer key ? key : packet.id(), packet);
  }

  /** Compiles one text, without following its imports. */
  public EsbuildResult transform(String text, List<String> flags) throws InterruptedException {
    List<String> all = quiet(flags);
    all.addAll(sparingWarnings(text));
    Map<String, Object> request =
        Map.of(
            "command", "transform", "flags", all, "inputFS", false, "input", text.getBytes(UTF_8));
    return EsbuildResult.of(call(launcher.service(), ids.incrementAndGet(), request, null));
  }

  /** Compiles one text as a build does, which can give a metafile, but follows no import. */
  public EsbuildResult parse(String text, String loader, List<String> flags, String directory)
      throws InterruptedException {
    int key = ids.incrementAndGet();
    List<String> all = quiet(flags);
    all.addAll(sparingWarnings(text));
    all.add("--loader=" + loader);
    Map<String, Object> request = buildCommand(key, List.of(), all, directory);
    request.put("stdinContents", text.getBytes(UTF_8));
    return EsbuildResult.of(call(launcher.service(), key, request, null));
  }

  public EsbuildResult build(Request request, EsbuildPlugin plugin) throws InterruptedException {
    int key = ids.incrementAndGet();
    return EsbuildResult.of(call(launcher.service(), key, encode(request, key, false), plugin));
  }

  /** Like {@link #build}, but keeps the parsed files for the next time that it is asked. */
  public EsbuildResult rebuild(Request request, EsbuildPlugin plugin) throws InterruptedException {
    String name =
        request.entries()
            + ""
            + request.flags()
            + request.directory()
            + request.packageFolders()
            + request.imports()
            + request.files();
    Service running;
    Integer key;
    synchronized (this) {
      running = launcher.service();
      if (running != service) {
        contexts.clear();
        service = running;
      }
      key = contexts.remove(name);
    }
    if (key == null) {
      key = ids.incrementAndGet();
      EsbuildResult setup = EsbuildResult.of(call(running, key, encode(request, key, true), null));
      if (setup.failed()) {
        return setup;
      }
    }
    try {
      return EsbuildResult.of(call(running, key, Map.of("command", "rebuild", "key", key), plugin));
    } finally {
      Integer surplus = keep(running, name, key);
      if (surplus != null) {
        call(running, surplus, Map.of("command", "dispose", "key", surplus), null);
      }
    }
  }

  /** Returns a context for which there is no room. */
  private synchronized @Nullable Integer keep(Service running, String name, int key) {
    if (running != service || !running.isAlive()) {
      return null;
    }
    Integer twin = contexts.put(name, key);
    return contexts.size() > MOST_CONTEXTS
        ? contexts.remove(contexts.keySet().iterator().next())
        : twin;
  }

  /**
   * The flags that spare a minified text the warnings that it may have thousands of. esbuild would
   * send the whole endless line with each, and nobody mends such a text.
   */
  public static List<String> sparingWarnings(String text) {
    // The last line may be a source map.
    int end = text.lastIndexOf("# sourceMappingURL=data:");
    int size = end < 0 ? text.length() : end;
    boolean minified =
        size > 50_000 && text.chars().limit(size).filter(c -> c == '\n').count() < size / 5000;
    return minified
        ? Stream.of(LINT.split(" ", -1)).map(name -> "--log-override:" + name + "=silent").toList()
        : List.of();
  }

  private static List<String> quiet(List<String> flags) {
    List<String> all = new ArrayList<>(flags);
    all.add("--log-level=silent");
    all.add("--log-limit=0");
    return all;
  }

  private static Map<String, Object> encode(Request request, int key, boolean context) {
    List<List<String>> entries = new ArrayList<>();
    for (Map.Entry<String, String> entry : request.entries().entrySet()) {
      entries.add(List.of(entry.getKey(), entry.getValue()));
    }
    List<String> flags = quiet(request.flags());
    flags.add("--external:" + RESOLVED + "*");
    // Go's regular expressions cannot say "does not start with" in any shorter way.
    StringJoiner unresolved = new StringJoiner("|", "^(?:", ")");
    for (int i = 0; i < RESOLVED.length(); i++) {
      unresolved.add(RESOLVED.substring(0, i) + "(?:[^" + RESOLVED.charAt(i) + "]|$)");
    }
    List<Object> imports =
        new ArrayList<>(
            List.of(
                filter("^" + AssetUrls.ROOT, ""),
                filter(
                    request.imports().isEmpty() ? unresolved.toString() : request.imports(),
                    "file")));
    List<Object> files =
        new ArrayList<>(
            List.of(filter(request.files().isEmpty() ? ".*" : request.files(), "file")));
    for (String start : List.of(EsbuildPlugin.VIRTUAL, EsbuildPlugin.SOURCE)) {
      imports.add(filter(unresolved.toString(), start.replace(":", "")));
      files.add(filter(".*", start.replace(":", "")));
    }
    Map<String, Object> plugin =
        Map.of(
            "name", "assetline",
            "onStart", false,
            "onEnd", context,
            "onResolve", imports,
            "onLoad", files);
    Map<String, Object> command = buildCommand(key, entries, flags, request.directory());
    command.put("context", context);
    command.put("nodePaths", request.packageFolders());
    command.put("plugins", List.of(plugin));
    return command;
  }

  private static Map<String, Object> filter(String pattern, String namespace) {
    return Map.of("id", 0, "filter", pattern, "namespace", namespace);
  }

  /** A pattern in Go's dialect that matches just this text. */
  public static String quoted(String text) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      pattern
          .append("\\.+*?()|[]{}^$".indexOf(text.charAt(i)) < 0 ? "" : "\\")
          .append(text.charAt(i));
    }
    return pattern.toString();
  }

  static String fileIn(String namespace, String path) {
    return EsbuildPlugin.isSupplied(namespace + ":") ? namespace + ":" + path : path;
  }

  private @Nullable Path resolve(
      Service running, int build, String specifier, Path folder, String kind)
      throws InterruptedException {
    // No filter is for this namespace, so the plugin is not asked in its turn.
    Map<String, Object> request =
        Map.of(
            "command",
            "resolve",
            "key",
            build,
            "pluginName",
            "",
            "path",
            specifier,
            "namespace",
            "probe",
            "resolveDir",
            folder.toString(),
            "kind",
            kind);
    Map<String, Object> found = call(running, ids.incrementAndGet(), request, null);
    Path file =
        "file".equals(found.get("namespace")) ? Path.of(EsbuildPacket.text(found, "path")) : null;
    return file != null && file.isAbsolute() ? file : null;
  }

  private static Map<String, Object> buildCommand(
      int key, List<List<String>> entries, List<String> flags, String directory) {
    Map<String, Object> command = new HashMap<>();
    command.put("command", "build");
    command.put("key", key);
    command.put("entries", entries);
    command.put("flags", flags);
    command.put("write", false);
    command.put("absWorkingDir", directory);
    command.put("nodePaths", List.of());
    command.put("context", false);
    return command;
  }

  private Map<String, Object> call(
      Service service, int id, Map<String, Object> request, @Nullable EsbuildPlugin plugin)
      throws InterruptedException {
    if (plugin != null) {
      plugin.connect((specifier, folder, kind) -> resolve(service, id, specifier, folder, kind));
    }
    Map<String, Object> ending = null;
    RuntimeException thrown = null;
    try (Service.Call call = service.open(id)) {
      service.send(new EsbuildPacket(id, true, request).encode());
      while (true) {
        EsbuildPacket packet = (EsbuildPacket) call.take();
        if (!packet.request()) {
          if (thrown != null) {
            throw thrown;
          }
          return ending == null ? packet.value() : ending;
        }
        Map<String, Object> answer = Map.of("errors", List.of(), "warnings", List.of());
        String command = EsbuildPacket.text(packet.value(), "command");
        if (command.equals("on-end")) {
          ending = packet.value();
        } else if (!command.equals("on-start")) {
          try {
            answer = ask(requireNonNull(plugin), command, packet.value()).members();
          } catch (RuntimeException e) {
            // The build must run to its end, or the service would wait for it for ever.
            thrown = thrown == null || e instanceof Breakdown ? e : thrown;
            answer = EsbuildPlugin.Answer.PASS.with(Diagnostic.error("Abandoned")).members();
          }
        }
        call.answer(new EsbuildPacket(packet.id(), false, answer).encode());
      }
    }
  }

  private static EsbuildPlugin.Answer ask(
      EsbuildPlugin plugin, String command, Map<String, Object> question)
      throws InterruptedException {
    String path = EsbuildPacket.text(question, "path");
    String namespace = EsbuildPacket.text(question, "namespace");
    if (command.equals("on-load")) {
      return plugin.load(fileIn(namespace, path));
    }
    boolean sheet =
        question.get("with") instanceof Map<?, ?> with && "css".equals(with.get("type"));
    String kind = sheet ? EsbuildPlugin.SHEET_IMPORT : EsbuildPacket.text(question, "kind");
    return plugin.resolve(path, fileIn(namespace, EsbuildPacket.text(question, "importer")), kind);
  }

  @Override
  public void close() {
    launcher.close();
  }
}
