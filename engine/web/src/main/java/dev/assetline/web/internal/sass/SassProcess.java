package dev.assetline.web.internal.sass;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.Launcher;
import dev.assetline.web.internal.tools.Packets;
import dev.assetline.web.internal.tools.Service;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One Dart Sass process, started on first use and again after it has died. It compiles several
 * stylesheets at once, and reads the sources through us. The numbers are the fields of the embedded
 * protocol's {@code embedded_sass.proto}, version 3.
 */
final class SassProcess implements AutoCloseable {
  private static final int ENTRY_IMPORTER = 1;
  private static final int LOAD_PATH_IMPORTER = 2;
  private static final int LIBRARY_IMPORTER = 3;

  private final Launcher launcher;
  private final AtomicInteger ids = new AtomicInteger();

  /**
   * What Sass made of a stylesheet.
   *
   * @param css null if it failed
   * @param map JSON whose sources are {@link AssetUrls}
   */
  record Result(@Nullable String css, String map, List<Diagnostic> messages) {}

  SassProcess(Supplier<List<String>> usual, @Nullable Path own, Duration timeout) {
    launcher =
        new Launcher(
            "Sass",
            () -> Launcher.command(own, usual, "--embedded"),
            timeout,
            SassProcess::receive);
  }

  private static void receive(InputStream in, Service service) throws IOException {
    InputStream packet = new ByteArrayInputStream(Packets.readFully(in, Protobuf.readNumber(in)));
    int compilation = Protobuf.readNumber(packet);
    Protobuf message = Protobuf.read(packet);
    if (message.has(1)) {
      throw new IOException(message.message(1).text(3));
    }
    service.deliver(compilation, message);
  }

  /** Compiles a file; {@code embedSources} puts the text of the sources into the map. */
  Result compile(Asset source, String extension, SassImports importer, boolean embedSources)
      throws InterruptedException {
    String path = source.path();
    Service running = launcher.service();
    Protobuf.Out input =
        new Protobuf.Out()
            .text(
                1,
                importer
                    .preprocessing()
                    .withAdditions(importer.open(source), extension.equals("sass")))
            .text(2, AssetUrls.of(path))
            .number(3, syntax("_." + extension))
            .message(4, new Protobuf.Out().number(2, ENTRY_IMPORTER));
    Protobuf.Out request =
        new Protobuf.Out()
            .message(2, input)
            .number(5, 1) // source_map, which also says which partial a url() stands in
            .message(6, new Protobuf.Out().number(2, LOAD_PATH_IMPORTER))
            .message(6, new Protobuf.Out().number(3, LIBRARY_IMPORTER))
            .number(9, 1) // alert_ascii
            .number(11, 1) // quiet_deps
            .number(12, embedSources ? 1 : 0);
    for (String deprecation :
        Compilers.texts(importer.preprocessing().options(), "silenceDeprecations")) {
      if (!deprecation.equals("legacy-js-api")) {
        request.text(16, deprecation);
      }
    }
    int id = ids.incrementAndGet();
    List<Diagnostic> messages = new ArrayList<>();
    RuntimeException refusal = null;
    try (Service.Call call = running.open(id)) {
      running.send(request.toPacket(id, 2));
      while (true) {
        Protobuf message = (Protobuf) call.take();
        if (message.has(2)) {
          return finish(message.message(2), messages, refusal);
        } else if (message.has(3)) {
          SassMessages.warning(message.message(3)).ifPresent(messages::add);
        } else {
          int kind = message.has(4) ? 4 : message.has(5) ? 5 : 6;
          Protobuf question = message.message(kind);
          Protobuf.Out answer = new Protobuf.Out().number(1, question.number(1));
          try {
            switch (kind) {
              case 4 -> canonicalize(question, importer, answer);
              case 5 -> load(question, importer, answer);
              default -> locate(question, importer, answer);
            }
          } catch (RuntimeException e) {
            refusal = e;
            answer.text(3, "refused");
          }
          // Each kind of response is numbered one below its request.
          running.send(answer.toPacket(id, kind - 1));
        }
      }
    }
  }

  private static void canonicalize(Protobuf question, SassImports importer, Protobuf.Out answer) {
    String url = question.text(4);
    boolean fromImport = question.number(5) != 0;
    String path = SassUrls.path(url);
    String found =
        path != null
            ? importer.at(path, fromImport)
            : importer.search(Urls.decode(url), SassUrls.pathOrUrl(question.text(6)), fromImport);
    if (found != null) {
      answer.text(2, AssetUrls.of(found));
    }
  }

  private static void load(Protobuf question, SassImports importer, Protobuf.Out answer) {
    String url = question.text(4);
    String path = SassUrls.pathOrUrl(url);
    answer.message(
        2, new Protobuf.Out().text(1, importer.read(path)).number(2, syntax(path)).text(3, url));
  }

  private static void locate(Protobuf question, SassImports importer, Protobuf.Out answer) {
    Path file = importer.library(Urls.decode(question.text(4)), question.number(5) != 0);
    answer.text(2, file.toUri().toString());
  }

  private static int syntax(String path) {
    return List.of("scss", "sass", "css").indexOf(AssetPaths.type(path));
  }

  private static Result finish(
      Protobuf response, List<Diagnostic> messages, @Nullable RuntimeException refusal) {
    if (response.has(2)) {
      Protobuf success = response.message(2);
      return new Result(success.text(1), SassUrls.inMap(success.text(2)), messages);
    }
    if (refusal != null && !(refusal instanceof AssetException)) {
      throw refusal;
    }
    Diagnostic ours = refusal instanceof AssetException e ? e.diagnostic() : null;
    messages.add(SassMessages.error(response.message(3), ours));
    return new Result(null, "", messages);
  }

  @Override
  public void close() {
    launcher.close();
  }
}
