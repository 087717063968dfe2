package dev.assetline.web;

import dev.assetline.asset.AssetException;
import dev.assetline.web.host.Host;
import java.io.PrintStream;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** The command. Run it with {@code --help} to see its options, which are the pom's parameters. */
public final class Main {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private Main() {}

  /** Exits with 0 for success, 1 if the site has errors, and 2 for a wrong command or option. */
  public static void main(String[] arguments) throws InterruptedException {
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  static int run(List<String> words, PrintStream out, PrintStream errors)
      throws InterruptedException {
    try {
      CommandLine line = new CommandLine(words);
      if (line.has("help")) {
        out.print(CommandLine.help());
        return 0;
      }
      String command = line.command();
      Settings settings = line.settings().host(new Console(line, out, errors));
      Site site = new Site(settings);
      // Unlike a module of a Maven build, the command has been asked for this very site.
      if (!site.hasSources()) {
        throw new IllegalArgumentException(
            new SettingsReader(settings).places.sources
                + " does not exist. Name the sources with --sourceDirectory.");
      }
      if (command.equals("watch")) {
        try (Watch unused = site.watch(result -> {})) {
          out.println("Watching for changes. Press Ctrl-C to stop.");
          new CountDownLatch(1).await();
        }
      }
      Result result =
          switch (command) {
            case "build" -> site.build();
            case "report" -> site.report();
            case "test" -> site.test();
            case "sbom" ->
                site.sbom(new SettingsReader(settings).places.build.resolve("assets.cdx.json"));
            case "go-offline" -> site.goOffline();
            default -> site.verify();
          };
      if (!result.succeeded()) {
        errors.println(result.summary());
      }
      return result.succeeded() ? 0 : FAILED;
    } catch (IllegalArgumentException e) {
      errors.println(e.getMessage() + "\nRun with --help to see the options.");
      return MISUSED;
    } catch (AssetException e) {
      errors.println(e.getMessage());
      return FAILED;
    }
  }

  private record Console(CommandLine line, PrintStream out, PrintStream errors) implements Host {
    @Override
    public void log(Level level, String message) {
      if (level.getSeverity() >= Level.WARNING.getSeverity()) {
        errors.println("[" + level + "] " + message);
      } else {
        out.println(message);
      }
    }

    @Override
    public boolean isVerbose() {
      return line.has("verbose");
    }

    @Override
    public boolean isOffline() {
      return line.has("offline");
    }
  }
}
