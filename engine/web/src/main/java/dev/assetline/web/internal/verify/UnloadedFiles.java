package dev.assetline.web.internal.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Input;
import dev.assetline.graph.Pipeline;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.pages.PageLinks;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks a server for the files that no opened page may have loaded: lazy chunks, and those that
 * templates link.
 */
final class UnloadedFiles {
  private static final int MOST_SAMPLES = 20;

  private final SiteSettings settings;
  private final SiteFiles files;
  private final URI root;
  private final boolean withApp;
  private final Duration limit;
  private final HttpClient client;
  private final ServingFaults serving = new ServingFaults();

  /** {@code root} is the application's address, or else that of the site. It ends with a slash. */
  UnloadedFiles(SiteSettings settings, SiteFiles files, URI root, boolean withApp, Duration limit) {
    this.settings = settings;
    this.files = files;
    this.root = root;
    this.withApp = withApp;
    this.limit = limit;
    this.client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(limit)
            .build();
  }

  List<Diagnostic> check() throws IOException, InterruptedException {
    Map<URI, Diagnostic> wanted = new LinkedHashMap<>();
    if (withApp) {
      addLinksOfTemplates(wanted);
    }
    // A site on another host is not this application's to serve.
    boolean here = !withApp || !Urls.isAbsolute(settings.finish().publicPath());
    for (String path : here ? files.plainNames().keySet() : Set.<String>of()) {
      if (path.startsWith("chunks/")
          || (withApp
              && Answer.kindOf(path).matches("Script|Stylesheet")
              && files.isFingerprinted(path))) {
        wanted.putIfAbsent(
            inSite(path),
            path.startsWith("chunks/") ? Diagnostic.error("") : Diagnostic.warning(""));
      }
    }
    List<Diagnostic> faults = new ArrayList<>();
    for (Map.Entry<URI, Diagnostic> file : wanted.entrySet()) {
      Diagnostic fault = ask(file.getKey());
      Diagnostic place = file.getValue();
      if (fault != null && place.isError()) {
        faults.add(fault.in(place.file()).at(place.line(), place.column(), place.sourceLine()));
      }
    }
    if (withApp && here) {
      askForTheRest();
    }
    faults.addAll(serving.warnings());
    return faults;
  }

  /**
   * Some of the files with no fingerprint, and the routes of a single-page app. A login may hide
   * any.
   */
  private void askForTheRest() throws IOException, InterruptedException {
    for (String path : files.unfingerprinted(MOST_SAMPLES)) {
      HttpResponse<InputStream> answer = get(inSite(path.equals("index.html") ? "" : path));
      if (answer.statusCode() == 200) {
        serving.ofFile(
            "/" + path, false, files.smallestCopy(path), files.written(path), answer.headers());
      }
    }
    for (String route :
        files.hasSinglePage() ? List.of("some/route", "some/ada.lovelace") : List.<String>of()) {
      if (get(inSite(route)).statusCode() == 404) {
        serving.add(" of the single-page app got a 404 in the place of its page", "/" + route);
      }
    }
  }

  private HttpResponse<InputStream> get(URI address) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .timeout(limit)
            .header("Accept-Encoding", ServingFaults.ENCODINGS);
    HttpResponse<InputStream> response =
        client.send(
            request
                .header(
                    "Accept",
                    Answer.kindOf(address.getPath()).equals("Other") ? "text/html,*/*" : "*/*")
                .build(),
            HttpResponse.BodyHandlers.ofInputStream());
    response.body().close();
    return response;
  }

  /** The public path may have the context path in it, or lie below that. */
  private URI inSite(String path) {
    String base = settings.served().path();
    return root.resolve(
        (!withApp ? "./" : base.startsWith(root.getRawPath()) ? base : "." + base)
            + Urls.encode(path));
  }

  /** Those in the copies that the build has written. Only a pipeline can run the finder. */
  private void addLinksOfTemplates(Map<URI, Diagnostic> wanted) throws InterruptedException {
    for (SiteSettings.Templates folder : settings.backend().templates()) {
      Pipeline.Builder builder =
          Pipeline.builder()
              .threads(1)
              .input(Input.of(folder.target()).optional().filter(FileTypes::isTemplateType));
      builder.generate(
          "find links",
          context ->
              context
                  .readAll("**")
                  .forEach(page -> addLinks(page, folder.directory(), context, wanted)));
      try (Pipeline pipeline = builder.build()) {
        pipeline.run();
      }
    }
  }

  private void addLinks(Asset page, Path sources, Context context, Map<URI, Diagnostic> wanted) {
    String text = new String(page.bytes(), UTF_8);
    FoundLinks found =
        new PageLinks().find(new Document(Document.Role.TEMPLATE, 0, page.path()), text, context);
    for (FoundLinks.Link link : found.links()) {
      String url = link.url();
      String ours = Urls.isAbsolute(url) || FileTypes.isPage(url) ? null : files.published(url);
      boolean loaded =
          link.use().needsCompiling()
              || found.pictures().stream().anyMatch(tag -> link.equals(tag.link(found)));
      boolean plain =
          url.matches("/[\\w.~%@-][\\w.~%@/-]*\\.\\w+") && !url.matches(".*%(?![0-9A-Fa-f]{2}).*");
      // A prototype's link that Thymeleaf overrules counts as no use.
      URI address =
          loaded && plain
              ? root.resolve(link.form() == FoundLinks.Form.PLAIN ? url : "." + url)
              : ours != null ? inSite(ours) : null;
      if (address != null && Files.exists(sources.resolve(page.path()))) {
        wanted.putIfAbsent(
            address,
            Diagnostic.error("")
                .in(sources.resolve(page.path()).toString())
                .at(text, link.start()));
      }
    }
  }

  private @Nullable Diagnostic ask(URI address) throws IOException, InterruptedException {
    HttpResponse<InputStream> response;
    try {
      response = get(address);
    } catch (IOException e) {
      return Diagnostic.error(address.getRawPath() + " gets no answer.")
          .withCure("See the application's log.");
    }
    HttpHeaders headers = response.headers();
    String location =
        response.statusCode() / 100 == 3 ? headers.firstValue("Location").orElse("") : "";
    if (Urls.withoutSuffix(location).endsWith("." + AssetPaths.extension(address.getPath()))) {
      return null; // It is the file, under another name or on another host.
    }
    String type = location.isEmpty() ? headers.firstValue("Content-Type").orElse("") : "text/html";
    Diagnostic fault =
        new Answer(
                address.toString(),
                Answer.kindOf(address.getPath()),
                response.statusCode(),
                type,
                location)
            .fault();
    String path = files.published(address.getRawPath());
    if (fault == null && withApp && path != null && files.isFingerprinted(path)) {
      serving.ofFile("/" + path, true, files.smallestCopy(path), files.written(path), headers);
    }
    return fault;
  }
}
