package dev.assetline.web.internal.sass;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Executables;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sass in both of its syntaxes, compiled by Dart Sass. */
public final class Sass implements Language {
  private static final Set<String> EXTENSIONS = Set.of("scss", "sass");

  private final SiteSettings settings;
  private final SassProcess process;

  public Sass(SiteSettings settings, Executables executables) {
    this.settings = settings;
    process = new SassProcess(executables, settings.executable("sass"), settings.compilerTimeout());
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
  public @Nullable Compiled compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    SassProcess.Result result =
        process.compile(source, extension, new SassImports(sources), settings.hasMaps());
    for (Diagnostic message : result.messages()) {
      String line =
          message.line() > 0 && message.sourceLine().isEmpty()
              ? sources.line(message.file(), message.line())
              : message.sourceLine();
      sources.reportAlways(message.at(message.line(), message.column(), line));
    }
    return result.css() == null ? null : new Compiled(result.css(), result.map());
  }

  @Override
  public void close() {
    process.close();
  }
}
