package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Resources;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.registry.Npmrc;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeoutException;

/**
 * Starts the commands of a front end with its Node.js. Each line that they print goes to the log.
 */
final class Commands {
  private static final int KEPT_LINES = 15;

  private final ScriptPackage front;
  private final NodeJs.Installed node;
  private final Map<String, String> variables;

  Commands(ScriptPackage front, NodeJs.Installed node) {
    this.front = front;
    this.node = node;
    this.variables = new HashMap<>(front.services().environment().variables());
    variables.remove("npm_lifecycle_event");
    prependToPath(requireNonNull(node.program().getParent()));
    Host host = front.services().host();
    variables.putAll(
        Map.of(
            "npm_config_update_notifier",
            "false",
            "npm_config_audit",
            "false",
            "npm_config_fund",
            "false",
            "COREPACK_ENABLE_DOWNLOAD_PROMPT",
            "0"));
    if (host.isOffline()) {
      variables.putAll(
          Map.of(
              "npm_config_offline",
              "true",
              "COREPACK_ENABLE_NETWORK",
              "0",
              "YARN_ENABLE_NETWORK",
              "0"));
    }
    String registry =
        new Npmrc(List.of(front.folder(), front.root()), host.variables()).registry("");
    Host.Proxy proxy =
        host.proxyFor(
            URI.create(
                registry.matches("https?://[\\w.:-]+/.*")
                    ? registry
                    : "https://registry.invalid/"));
    if (proxy != null) {
      String login =
          proxy.user() == null
              ? ""
              : encoded(proxy.user())
                  + ":"
                  + encoded(requireNonNullElse(proxy.password(), ""))
                  + "@";
      for (String name :
          List.of(
              "npm_config_proxy",
              "npm_config_https_proxy",
              "YARN_HTTP_PROXY",
              "YARN_HTTPS_PROXY")) {
        variables.putIfAbsent(name, "http://" + login + proxy);
      }
    }
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  NodeJs.Installed node() {
    return node;
  }

  Map<String, String> variables() {
    return variables;
  }

  void prependToPath(Path folder) {
    String name = variables.containsKey("Path") ? "Path" : "PATH";
    variables.merge(name, folder.toString(), (rest, first) -> first + File.pathSeparator + rest);
  }

  /** A shell script that passes its arguments on to a command. */
  static void writeProgram(Path file, String command) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\nexec " + command + " \"$@\"\n")
        .toFile()
        .setExecutable(true);
  }

  /** One of our scripts as a file. Its extension keeps it CommonJS in any package. */
  Path ownScript(String name) throws IOException {
    String text = Resources.text(Commands.class, name + ".js");
    Path file =
        front
            .cache()
            .resolve("scripts")
            .resolve(name + "-" + Hashes.sha256(text).substring(0, 10) + ".cjs");
    if (!text.equals(ConfigFiles.text(file))) {
      WholeFile.write(file, front.cache(), false, text.getBytes(UTF_8));
    }
    return file;
  }

  /** A command that runs. Closing it ends all its processes. */
  final class Running implements AutoCloseable {
    private final ChildProcess process;
    private final Thread reader;
    private final Deque<String> lastLines = new ConcurrentLinkedDeque<>();
    private volatile boolean needsOldHash;

    Running(List<String> command, Path folder, Map<String, String> more) throws IOException {
      List<String> words =
          new ArrayList<>(List.of(node.program().toString(), ownScript("supervise").toString()));
      words.addAll(command);
      ProcessBuilder builder =
          new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
      builder.environment().clear();
      builder.environment().putAll(variables);
      builder.environment().putAll(more);
      process = ChildProcess.startSupervisor(builder);
      reader = process.inBackground(this::read);
    }

    private void read() {
      try (BufferedReader lines =
          new BufferedReader(new InputStreamReader(process.output(), UTF_8))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          if (!line.isBlank()) {
            front.services().host().log(Level.INFO, line);
            lastLines.add(line);
            needsOldHash |= line.contains("digital envelope routines::unsupported");
          }
          if (lastLines.size() > KEPT_LINES) {
            lastLines.remove();
          }
        }
      } catch (IOException ended) {
        // What has arrived is all there is.
      }
    }

    int awaitExit(Duration longest) throws InterruptedException, TimeoutException {
      int status = process.awaitExit(longest);
      reader.join(1000);
      return status;
    }

    @Override
    public void close() {
      process.close();
    }
  }

  /**
   * Runs a command to its end.
   *
   * @param name how messages name it
   * @throws AssetException if it fails
   */
  void run(String name, List<String> command, Path folder, Map<String, String> more)
      throws IOException, InterruptedException {
    Duration longest = front.node().timeout();
    String manifest = folder.resolve("package.json").toString();
    try (Running running = new Running(command, folder, more)) {
      int status = running.awaitExit(longest);
      if (status != 0) {
        // With -q, the lines above are not shown.
        throw new AssetException(
            Diagnostic.error(
                    name
                        + " has failed with status "
                        + status
                        + ". Its last lines:\n"
                        + String.join("\n", running.lastLines).indent(4).stripTrailing())
                .in(manifest)
                .withCure(
                    running.needsOldHash
                        ? "This tool needs a hash function that Node.js has turned off. Add <define><process.env.NODE_OPTIONS>\"--openssl-legacy-provider\"</process.env.NODE_OPTIONS></define>."
                        : front.services().host().isOffline()
                            ? "Mend that. If something must be fetched, build once without --offline."
                            : "Mend that, and build again."));
      }
    } catch (TimeoutException e) {
      throw new AssetException(
          Diagnostic.error(name + " has not ended after " + longest.toSeconds() + " seconds.")
              .in(manifest)
              .withCure("Name a script that ends by itself, or raise <compilerTimeout>."));
    }
  }
}
