package dev.assetline.web.internal.verify;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Urls;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the pages of a built site, or of the application that serves it, and judges each. */
public final class Verification {
  private static final int TABS = 4;

  private final SiteSettings settings;
  private final Host host;
  private final Options options;
  private final SiteFiles files;
  private final SourcePlaces origins;

  /**
   * What is opened, and by what.
   *
   * @param application its address; null to serve the site's output
   * @param browser null to look for one
   * @param budget the bytes that a page may load; 0 for any number
   * @param limit the time that a page may take to load
   */
  public record Options(
      @Nullable URI application,
      List<String> paths,
      @Nullable Path browser,
      long budget,
      Duration limit) {}

  /**
   * Builds the site again in memory, with source maps. It is asked only when a script has thrown.
   */
  public interface MappedBuild {
    Map<String, Asset> results() throws InterruptedException;
  }

  /** The site must have been built. */
  public Verification(SettingsBuilder given, Options options, MappedBuild mappedBuild)
      throws IOException {
    this.settings = given.build();
    this.host = given.services().host();
    this.options = options;
    this.files = new SiteFiles(settings);
    this.origins = new SourcePlaces(settings, files, mappedBuild);
  }

  /** Throws an AssetException if there is no browser, or the application does not answer. */
  public List<Verdict> run() throws IOException, InterruptedException {
    URI application = options.application();
    try (SiteServer server =
        application == null ? new SiteServer(files, settings.served().path()) : null) {
      URI root =
          server != null
              ? server.root()
              : URI.create(String.valueOf(application).replaceFirst("/?$", "/"));
      Set<String> paths = new LinkedHashSet<>(server == null ? List.of("") : pages());
      options.paths().forEach(path -> paths.add(path.replaceFirst("^/", "")));
      // An application, or a router in the page, need not have anything at the root.
      if (!options.paths().isEmpty() && !options.paths().contains("/")) {
        paths.remove("");
      }
      if (server == null) {
        requireListening(root);
      }
      String elsewhere =
          server != null && Urls.isAbsolute(settings.finish().publicPath())
              ? settings.served().url()
              : "";
      List<Verdict> verdicts =
          visit(
              List.copyOf(paths),
              new Visit.Scene(root, server == null ? null : files, elsewhere, options.limit()));
      long start = System.nanoTime();
      List<Diagnostic> rest =
          new UnloadedFiles(settings, files, root, server == null, options.limit()).check();
      verdicts.add(
          new Verdict(
              server == null ? "lazy chunks and the files of templates" : "lazy chunks",
              rest,
              List.of(),
              0,
              Duration.ofNanos(System.nanoTime() - start),
              null));
      return verdicts;
    }
  }

  /** A router knows the folder, and not its index page. */
  private List<String> pages() throws IOException {
    return files.pages().stream()
        .map(path -> Urls.encode(path).replaceFirst("(^|/)index\\.html$", "$1"))
        .toList();
  }

  private void requireListening(URI root) {
    try (Socket socket = new Socket()) {
      int port = root.getPort() >= 0 ? root.getPort() : root.getScheme().equals("https") ? 443 : 80;
      socket.connect(new InetSocketAddress(root.getHost(), port), (int) options.limit().toMillis());
    } catch (IOException e) {
      throw new AssetException(
          Diagnostic.error("Nothing answers at " + root)
              .withCure(
                  "Start the application first, as with spring-boot:start, or correct <url>."));
    }
  }

  private List<Verdict> visit(List<String> paths, Visit.Scene scene)
      throws IOException, InterruptedException {
    List<Verdict> verdicts = new ArrayList<>();
    Path screenshots = settings.work().resolve("screenshots");
    Folders.delete(screenshots);
    if (paths.isEmpty()) {
      return verdicts;
    }
    Path executable =
        options.browser() != null ? options.browser() : Chromium.find(host.variables());
    if (executable == null) {
      throw new AssetException(
          Diagnostic.error("No Chrome, Chromium or Edge was found on this machine.")
              .withCure(
                  "Install one, or name its executable with -Dassets.browser=... To go without this check, use -DskipITs."));
    }
    Files.createDirectories(screenshots);
    ExecutorService tabs = Executors.newFixedThreadPool(TABS);
    try (Chromium browser = Chromium.start(executable, scene.root().getHost())) {
      List<Callable<Verdict>> visits = new ArrayList<>();
      for (String path : paths) {
        Path screenshot =
            screenshots.resolve(
                (visits.size() + 1)
                    + "-"
                    + (path.isEmpty()
                        ? "index"
                        : path.replaceAll("[^\\w.-]+", "_").replaceFirst("(.{80}).*", "$1"))
                    + ".png");
        visits.add(() -> visit(path, scene, browser, screenshot));
      }
      for (Future<Verdict> verdict : tabs.invokeAll(visits)) {
        verdicts.add(verdict.get());
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException known ? known : new IOException(e.getCause());
    } finally {
      tabs.shutdownNow();
    }
    return verdicts;
  }

  private Verdict visit(String path, Visit.Scene scene, Chromium browser, Path screenshot)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Visit.Seen seen = new Visit(browser.devtools(), scene).of(scene.root() + path);
    Duration took = Duration.ofNanos(System.nanoTime() - start);
    if (!seen.screenshot().isEmpty()) {
      Files.write(screenshot, Base64.getDecoder().decode(seen.screenshot()));
    }
    return new Verdict(
        scene.root().getRawPath() + path,
        findings(seen),
        List.copyOf(seen.notes()),
        seen.traffic().bytes(),
        took,
        !seen.screenshot().isEmpty() ? screenshot : null);
  }

  private List<Diagnostic> findings(Visit.Seen seen) throws InterruptedException {
    Map<String, Diagnostic> findings = new LinkedHashMap<>();
    Consumer<Diagnostic> add = finding -> findings.putIfAbsent(finding.message(), finding);
    seen.faults().forEach(add);
    seen.refusals()
        .forEach(
            text ->
                add.accept(
                    Diagnostic.error("The browser has blocked a part of the page: " + text)
                        .withCure(
                            "Move inline code into a file or give it the nonce, and keep an integrity hash true to its file.")));
    List<String> lacking = seen.traffic().unavailableScripts();
    String excuse =
        lacking.isEmpty() ? "" : "That may be because " + lacking.get(0) + " is not loaded here.";
    for (PageException thrown : seen.thrown().stream().limit(20).toList()) {
      Diagnostic finding =
          thrown.caught()
              ? Diagnostic.warning("The page has caught and logged " + thrown.message())
                  .withCure(thrown.cure())
              : excuse.isEmpty()
                  ? Diagnostic.error("Uncaught " + thrown.message()).withCure(thrown.cure())
                  : Diagnostic.warning("Uncaught " + thrown.message()).withCure(excuse);
      add.accept(origins.placed(finding, thrown));
    }
    if (seen.look() == Visit.Look.HUNG) {
      add.accept(
          Diagnostic.error(
                  "The page does not come to rest within " + options.limit().toSeconds() + " s.")
              .withCure("Look for an endless loop, or for a file that the server never finishes."));
    } else if (seen.look() == Visit.Look.EMPTY) {
      seen.notes().add("It shows nothing");
    } else if (seen.look() == Visit.Look.BLANK) {
      add.accept(
          !excuse.isEmpty() || seen.waits()
              ? Diagnostic.warning("The page stays blank.")
                  .withCure(
                      excuse.isEmpty()
                          ? "It may be waiting for an application. To check it with that, set <url>."
                          : excuse)
              : Diagnostic.error("The page stays blank.")
                  .withCure(
                      findings.isEmpty()
                          ? "Check that it loads its script, that this mounts the app on an element which is there, and that a route matches this path. If the routes start elsewhere, name one in <paths>."
                          : ""));
    }
    if (options.budget() > 0 && seen.traffic().bytes() > options.budget()) {
      add.accept(
          Diagnostic.error(
                  "The page loads "
                      + seen.traffic().bytes() / 1000
                      + " kB, and its budget is "
                      + options.budget() / 1000
                      + " kB. The largest are "
                      + seen.traffic().largest()
                      + ".")
              .withCure("mvn assets:report shows what is in them."));
    }
    return List.copyOf(findings.values());
  }
}
