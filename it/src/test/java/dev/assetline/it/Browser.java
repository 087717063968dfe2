package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium from the PATH. */
final class Browser implements AutoCloseable {
  static final String COLOUR = "getComputedStyle(document.querySelector('h1')).color";
  static final String HEADING = "document.querySelector('h1').textContent";

  /** Selenium warns that it lacks the DevTools protocol, which we do not use. */
  private static final Logger QUIET = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  Browser() {
    Optional<File> browser = executable();
    Optional<File> executable = onPath("chromedriver");
    if (browser.isEmpty() || executable.isEmpty()) {
      String message = "chromium and chromedriver are not both on the PATH.";
      assertThat(Boolean.getBoolean("browser.required")).as(message).isFalse();
      System.err.println("SKIPPING A BROWSER TEST: " + message);
      assumeTrue(false, message);
    }
    QUIET.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(browser.orElseThrow());
    options.addArguments(
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync");
    options.addArguments(
        "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage");
    options.addArguments(
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // It does not start as root otherwise.
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(executable.orElseThrow())
                .build(),
            options);
  }

  /** The shell has the same engine, and starts in a third of the time. */
  static Optional<File> executable() {
    // Debian's command is a script, and the driver would end only that.
    return Optional.of(new File("/usr/lib/chromium/chromium-headless-shell"))
        .filter(File::canExecute)
        .or(() -> onPath("chromium", "chromium-browser", "google-chrome", "chrome"));
  }

  static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of(names)
                    .map(name -> new File(folder, OS.WINDOWS.isCurrentOs() ? name + ".exe" : name)))
        .filter(File::canExecute)
        .findFirst();
  }

  static String grey(int level) {
    return "rgb(" + level + ", " + level + ", " + level + ")";
  }

  Browser open(String url) {
    driver.get(url);
    return this;
  }

  /** Opens a page again and again, until an expression has a value there. */
  Browser opensAndShows(String url, String expression, String expected) {
    await()
        .atMost(Running.PATIENCE.dividedBy(4))
        .pollInSameThread()
        .ignoreExceptions()
        .untilAsserted(
            () -> assertThat(open(url).evaluate(expression)).as(expression).isEqualTo(expected));
    return this;
  }

  void reload() {
    driver.navigate().refresh();
  }

  void delayRequests(int millis) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.emulateNetworkConditions",
        Map.of(
            "offline", false, "latency", millis, "downloadThroughput", -1, "uploadThroughput", -1));
  }

  /** Leaves a picture in target/screenshots, for a person to look at. */
  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  void openTab(String url) {
    driver.switchTo().newWindow(WindowType.TAB).get(url);
  }

  void inEachTab(Runnable check) {
    for (String tab : driver.getWindowHandles()) {
      driver.switchTo().window(tab);
      check.run();
    }
  }

  Browser inFirstTab() {
    driver.switchTo().window(driver.getWindowHandles().iterator().next());
    return this;
  }

  /** Closes the tab that was opened first. */
  void closeFirstTab() {
    inFirstTab().driver.close();
  }

  /** Leaves one tab, with nothing in it. */
  void reset() {
    while (driver.getWindowHandles().size() > 1) {
      closeFirstTab();
    }
    inEachTab(() -> open("about:blank").delayRequests(0));
  }

  String evaluate(String expression) {
    return String.valueOf(driver.executeScript("return " + expression));
  }

  /** Waits until an expression has a value. The page may reload meanwhile. */
  Browser shows(String expression, String expected) {
    await()
        .atMost(Running.PATIENCE.dividedBy(4))
        .pollInterval(Duration.ofMillis(30))
        .pollInSameThread()
        .ignoreExceptions()
        .untilAsserted(() -> assertThat(evaluate(expression)).as(expression).isEqualTo(expected));
    return this;
  }

  /** The errors since the last call: failed requests, and what scripts have thrown. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::toString)
        .filter(entry -> entry.contains("SEVERE"))
        .toList();
  }

  /** Requires that no request has failed and no script has thrown. */
  void hasNoErrors() {
    assertThat(errors()).isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
