package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A Spring Boot project as start.spring.io writes it, and requests to it once it runs. */
final class BootApp {
  static final String INIT = "dev.assetline:assets-maven-plugin:0.1.0-SNAPSHOT:init";
  static final String PROPERTIES = "src/main/resources/application.properties";

  final Project project;
  final int port = Running.freePort();

  BootApp(Path dir, String version, String... starters) {
    StringBuilder dependencies = new StringBuilder();
    for (String name : starters) {
      dependencies.append(
          "<dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-%s</artifactId></dependency>"
              .formatted(name));
    }
    project =
        new Project(dir, "projects/bare-boot")
            .addFile("projects/spring-boot", "src/main/java/example/App.java")
            .replace("pom.xml", "4.2.0", version)
            .replace("pom.xml", "<!-- starters -->", "<!-- starters -->" + dependencies)
            .write(PROPERTIES, "server.address=127.0.0.1\nserver.port=" + port);
  }

  String url(String path) {
    return "http://localhost:" + port + path;
  }

  /** Runs the jar under the context path /anywhere. */
  Running jar(String... more) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-jar",
                "target/shop-1.jar",
                "--server.servlet.context-path=/anywhere",
                "--spring.webflux.base-path=/anywhere"));
    Collections.addAll(words, more);
    Running app = Running.java(project.dir, words.toArray(String[]::new));
    app.awaitLog("Started App");
    return app;
  }

  String head(String path, String... headers) throws Exception {
    return head(ask("GET", url(path), headers));
  }

  /** The status and some headers of an answer. */
  static String head(HttpResponse<?> response) {
    return response.statusCode()
        + " "
        + response.headers().allValues("Cache-Control")
        + response.headers().allValues("Content-Encoding");
  }

  /** As a browser that opens an address, but no redirect is followed. */
  static HttpResponse<String> ask(String method, String url, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .version(HttpClient.Version.HTTP_1_1)
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Accept", "text/html");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofString(ISO_8859_1));
  }
}
