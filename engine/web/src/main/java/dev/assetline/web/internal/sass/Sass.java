package dev.assetline.web.internal.sass;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.styles.Preprocessing;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.Executables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sass in both of its syntaxes, compiled by Dart Sass. */
public final class Sass implements Language {
  private static final Set<String> EXTENSIONS = Set.of("scss", "sass");

  private static final Set<String> IMPORTING = Set.of("@import", "@use", "@forward");

  private final SiteSettings settings;
  private final Executables executables;
  private final Map<List<String>, SassProcess> processes = new ConcurrentHashMap<>();

  public Sass(SiteSettings settings, Executables executables) {
    this.settings = settings;
    this.executables = executables;
  }

  private SassProcess process(Sources sources) {
    Path named = settings.executable("sass");
    return processes.computeIfAbsent(
        named == null ? DartSass.ofProject(sources.libraries()) : List.of(),
        own ->
            new SassProcess(
                () -> own.isEmpty() ? DartSass.command(executables) : own,
                named,
                settings.compiling().compilerTimeout()));
  }

  @Override
  public Set<String> extensions() {
    return EXTENSIONS;
  }

  @Override
  public Product product() {
    return Product.STYLESHEET;
  }

  @Override
  public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    SassProcess.Result result =
        process(sources)
            .compile(
                source,
                extension,
                new SassImports(sources, Preprocessing.of(extension, sources)),
                settings.hasMaps());
    List<Diagnostic> messages = new ArrayList<>();
    for (Diagnostic message : result.messages()) {
      String line =
          message.line() > 0 && message.sourceLine().isEmpty()
              ? sources.line(message.file(), message.line())
              : message.sourceLine();
      messages.add(message.at(message.line(), message.column(), line));
    }
    return Compilation.of(messages, () -> new Compiled(requireNonNull(result.css()), result.map()));
  }

  @Override
  public List<String> imports(String text) {
    Tokens tokens = StyleTokenizer.readPreprocessed(text);
    List<String> urls = new ArrayList<>();
    boolean inRule = false;
    for (int i = 0; i < tokens.size(); i++) {
      if (inRule && tokens.isString(i)) {
        urls.add(
            text.substring(tokens.start(i) + 1, Math.max(tokens.start(i) + 1, tokens.end(i) - 1)));
      }
      inRule = tokens.isAny(i, IMPORTING) || (inRule && (tokens.isString(i) || tokens.is(i, ",")));
    }
    return urls;
  }

  @Override
  public void close() {
    processes.values().forEach(SassProcess::close);
  }
}
