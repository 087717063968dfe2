package dev.assetline.web.internal.verify;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.ChildProcess;
import dev.assetline.internal.Folders;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A headless browser of this machine, with a profile of its own that goes when it does. */
final class Chromium implements AutoCloseable {
  private static final List<String> NAMES =
      List.of(
          "google-chrome",
          "google-chrome-stable",
          "chromium",
          "chromium-browser",
          "microsoft-edge",
          "microsoft-edge-stable",
          "chrome",
          "chrome-headless-shell");
  private static final List<String> ON_MAC = List.of("Google Chrome", "Chromium", "Microsoft Edge");
  private static final List<String> ON_WINDOWS =
      List.of(
          "Google/Chrome/Application/chrome.exe",
          "Chromium/Application/chrome.exe",
          "Microsoft/Edge/Application/msedge.exe");
  private static final String QUIET =
      "--headless --remote-debugging-port=0 --no-first-run --no-default-browser-check --no-proxy-server --no-pings --mute-audio"
          + " --disable-background-networking --disable-component-update --disable-sync --disable-extensions --disable-breakpad"
          + " --disable-crash-reporter --disable-dev-shm-usage --disable-gpu --disable-quic --password-store=basic --use-mock-keychain"
          + " --disable-background-timer-throttling --disable-renderer-backgrounding --disable-backgrounding-occluded-windows"
          + " --force-webrtc-ip-handling-policy=disable_non_proxied_udp --window-size=1280,800"
          // Each window would start processes for a toolbar that nobody sees, which doubles the
          // time.
          + " --disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI,SpareRendererForSitePerProcess";
  private static final Pattern LISTENING =
      Pattern.compile("DevTools listening on (ws://\\S+/browser/[\\w-]{36})");
  private static final Duration LONGEST_START = Duration.ofSeconds(60);

  private final Path profile;
  private final Thread hook = new Thread(this::end, "assetline-browser");
  private volatile @Nullable ChildProcess process;
  private @Nullable Devtools devtools;

  private Chromium() throws IOException {
    profile = Files.createTempDirectory("assetline-browser");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Null if this machine has none in a usual place. */
  static @Nullable Path find(Map<String, String> variables) {
    List<File> places =
        new ArrayList<>(List.of(new File(variables.getOrDefault("CHROME_BIN", ""))));
    for (String name : NAMES) {
      for (String folder : variables.getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        places.add(new File(folder, name));
      }
    }
    ON_MAC.forEach(
        name -> places.add(new File("/Applications/" + name + ".app/Contents/MacOS/" + name)));
    for (String root : List.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")) {
      ON_WINDOWS.forEach(path -> places.add(new File(variables.getOrDefault(root, "/"), path)));
    }
    return places.stream()
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst()
        .map(File::toPath)
        .orElse(null);
  }

  /** It can reach {@code host} and no other. */
  static Chromium start(Path executable, String host) throws IOException, InterruptedException {
    Chromium browser = new Chromium();
    try {
      boolean sandbox = !browser.runsAsRoot();
      String address = browser.launch(executable, host, sandbox);
      if (address == null) {
        throw new AssetException(
            Diagnostic.error(
                    "The browser "
                        + executable
                        + " does not start."
                        + requireNonNull(browser.process).errorOutput())
                .withCure(
                    "Name a Chrome, Chromium or Edge that does in <browser>."
                        + (sandbox
                            ? " It needs its sandbox, so a container must allow user namespaces."
                            : "")));
      }
      browser.devtools = new Devtools(URI.create(address));
      return browser;
    } finally {
      if (browser.devtools == null) {
        browser.close();
      }
    }
  }

  /**
   * The browser refuses root its sandbox. A user's name proves nothing, so this asks who owns the
   * folder that we have just made.
   */
  private boolean runsAsRoot() throws IOException {
    return profile.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.getAttribute(profile, "unix:uid").equals(0);
  }

  private @Nullable String launch(Path executable, String host, boolean sandbox)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    Collections.addAll(command, (QUIET + (sandbox ? "" : " --no-sandbox")).split(" ", -1));
    command.add("--user-data-dir=" + profile);
    command.add(
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + host.replaceAll("[\\[\\]]", ""));
    command.add("about:blank");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    for (String variable : List.of("TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME")) {
      builder.environment().put(variable, profile.toString());
    }
    ChildProcess started = ChildProcess.start(builder);
    process = started;
    for (long end = System.nanoTime() + LONGEST_START.toNanos();
        started.isAlive() && System.nanoTime() < end;
        Thread.sleep(10)) {
      Matcher address = LISTENING.matcher(started.errorOutput());
      if (address.find()) {
        return address.group(1);
      }
    }
    return null;
  }

  Devtools devtools() {
    return requireNonNull(devtools);
  }

  private synchronized void end() {
    Optional.ofNullable(process).ifPresent(ChildProcess::close);
    // Its helpers may write a last file as they die.
    for (int attempt = 0; attempt < 20 && Files.exists(profile); attempt++) {
      try {
        Folders.delete(profile);
      } catch (IOException | UncheckedIOException e) {
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(devtools).ifPresent(Devtools::close);
    end();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook does no harm.
    }
  }
}
