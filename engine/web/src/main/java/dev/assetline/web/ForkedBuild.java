package dev.assetline.web;

import dev.assetline.asset.internal.Breakdown;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.tools.ChildJvm;
import dev.assetline.web.internal.tools.ClassArchive;
import dev.assetline.web.internal.tools.EsbuildPacket;
import dev.assetline.web.internal.tools.Launcher;
import dev.assetline.web.internal.tools.Service;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a build in a {@link ForkedMain}, and answers its questions to the {@link Host}. A JVM that
 * is seconds old spends one core on optimizing and much of the other on loading classes. The child
 * skips the first, and has an archive for the second.
 */
final class ForkedBuild {
  private final Host host;
  private final List<CopyRule.Filter> filters = new ArrayList<>();

  private ForkedBuild(Host host) {
    this.host = host;
  }

  /** Null if the site must be built in this JVM. */
  static @Nullable Result run(Settings settings) throws InterruptedException {
    if (settings.forkClassPath.isEmpty()
        || !settings.transforms.isEmpty()
        || !new Values(settings).text(Parameter.SCRIPT, "").isEmpty()) {
      return null;
    }
    List<String> command =
        ChildJvm.command(options(), settings.forkClassPath, "dev.assetline.web.ForkedMain");
    try (ClassArchive archive = new ClassArchive(settings.forkClassPath);
        Launcher launcher =
            new Launcher(
                "The build's JVM",
                () -> ChildJvm.process(archive.addTo(command)),
                Duration.ofDays(1),
                ChildJvm::receive)) {
      Service child = launcher.service();
      Wire last = new ForkedBuild(settings.host).talk(child, settings);
      Result result = ForkedMessages.result(last.list());
      if (last.flag()) {
        archive.keep(child);
      }
      return result;
    } catch (Breakdown | IOException e) {
      settings.host.log(Level.DEBUG, "Building in this JVM, since: " + e.getMessage());
      return null;
    }
  }

  private static List<String> options() {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    List<String> options =
        new ArrayList<>(List.of("-Xmx" + heap + "m", "-Xmn" + Math.min(128, heap / 4) + "m"));
    // The child gets the other properties later, which is soon enough for them.
    for (String name : List.of("file.encoding", "java.io.tmpdir", "user.home")) {
      options.add("-D" + name + "=" + System.getProperty(name));
    }
    return options;
  }

  /** Returns the child's last message. */
  private Wire talk(Service child, Settings settings) throws InterruptedException {
    Map<String, String> properties = new HashMap<>();
    for (String name : System.getProperties().stringPropertyNames()) {
      properties.put(name, System.getProperty(name, ""));
    }
    try (Service.Call call = child.open(0)) {
      child.send(
          ForkedMain.packet(
              true,
              Wire.of(
                  properties,
                  host.isVerbose(),
                  host.isOffline(),
                  host.workingDirectory(),
                  host.variables(),
                  ForkedMessages.of(settings, filters))));
      while (true) {
        EsbuildPacket packet = (EsbuildPacket) call.take();
        Wire message = new Wire(packet.value().get(""));
        if (!packet.request()) {
          return message;
        }
        String kind = message.text();
        if (kind.equals("log")) {
          host.log(Level.valueOf(message.text()), message.text());
        } else {
          child.send(ForkedMain.packet(false, answer(kind, message)));
        }
      }
    }
  }

  /** A flag that says whether it has failed, and then the reason or the values. */
  private List<Object> answer(String kind, Wire question) {
    try {
      switch (kind) {
        case "proxy" -> {
          Host.Proxy proxy = host.proxyFor(URI.create(question.text()));
          return proxy == null
              ? Wire.of(false)
              : Wire.of(
                  false,
                  proxy.host(),
                  proxy.port(),
                  optional(proxy.user()),
                  optional(proxy.password()));
        }
        case "login" -> {
          Host.Login login = host.loginFor(URI.create(question.text()));
          return login == null ? Wire.of(false) : Wire.of(false, login.user(), login.password());
        }
        case "jar" -> {
          Path jar = host.jar(question.text());
          return jar == null ? Wire.of(false) : Wire.of(false, jar);
        }
        default -> {
          return Wire.of(
              false, filters.get(question.number()).apply(question.path(), question.bytes()));
        }
      }
    } catch (IOException e) {
      return Wire.of(true, String.valueOf(e.getMessage()));
    }
  }

  private static List<String> optional(@Nullable String text) {
    return text == null ? List.of() : List.of(text);
  }
}
