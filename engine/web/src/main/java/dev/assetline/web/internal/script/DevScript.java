package dev.assetline.web.internal.script;

import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;

/** The project's own dev server, which a watch runs in the place of ours. */
public final class DevScript implements AutoCloseable {
  private final Commands.Running server;
  private volatile boolean closed;

  /**
   * Installs what it needs, and starts it.
   *
   * @param ended hears of its exit status if it ends by itself
   */
  public DevScript(SettingsBuilder settings, IntConsumer ended)
      throws IOException, InterruptedException {
    ScriptPackage front = ScriptPackage.of(settings.build(), settings.services());
    String named = front.script().watchScript();
    String usual = JsonMembers.object(front.manifest(), "scripts").has("dev") ? "dev" : "start";
    List<String> words = front.words("watchScript", named.isEmpty() ? usual : named);
    Commands commands = new Commands(front, new NodeJs(front).get());
    PackageManager manager = PackageManager.installed(front, commands);
    front.services().host().log(Level.INFO, "Running the script " + words.get(0));
    server =
        commands
        .new Running(manager.command(words), front.folder(), Map.of("ASSETLINE_SERVER", "true"));
    Thread waiter = new Thread(() -> await(ended), "assetline-dev-script");
    waiter.setDaemon(true);
    waiter.start();
  }

  private void await(IntConsumer ended) {
    try {
      int status = server.awaitExit(Duration.ofDays(10_000));
      if (!closed) {
        ended.accept(status);
      }
    } catch (InterruptedException | TimeoutException e) {
      // Nobody is waiting any more.
    }
  }

  @Override
  public void close() {
    closed = true;
    server.close();
  }
}
