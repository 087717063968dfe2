package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what depends on the entries' imports: which other scripts and styles are published. */
final class Settle implements Transform {
  private final Toolchain tools;

  private final Conventions conventions;

  Settle(Toolchain tools, Conventions conventions) {
    this.tools = tools;
    this.conventions = conventions;
  }

  boolean accepts(Asset asset) {
    String path = asset.path();
    if (path.startsWith(Conventions.PRIVATE)) {
      return path.startsWith(Compile.SCRIPT_STYLES);
    }
    return Conventions.isCss(path)
        || isLoose(asset)
        || (tools.settings().maps != SiteSettings.Maps.NONE && path.endsWith(".map"));
  }

  private static boolean isLoose(Asset asset) {
    return Conventions.isJavaScript(asset.path())
        && !Conventions.isToolFile(asset.path())
        && asset.attribute(Compile.COMPILED).isEmpty();
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) throws InterruptedException {
    String path = asset.path();
    if (path.startsWith(Compile.SCRIPT_STYLES)) {
      String plain = path.substring(Compile.SCRIPT_STYLES.length());
      boolean merged = context.find(plain).filter(own -> replaces(asset, own)).isPresent();
      return merged ? null : asset.withPath(plain);
    }
    if (Conventions.isCss(path)) {
      // An app.ts that imports app.scss gives one app.css, with all of the script's styles.
      return context
          .find(Compile.SCRIPT_STYLES + path)
          .filter(styles -> replaces(styles, asset))
          .map(styles -> Compiler.become(asset, styles, path))
          .orElse(asset);
    }
    if (path.endsWith(".map")) {
      // It has gone into the map that we write for its file.
      String mapped = AssetPaths.withExtension(path, "");
      boolean code = Conventions.isCss(mapped) || Conventions.isJavaScript(mapped);
      return code && context.exists(mapped) ? null : asset;
    }
    return alone(asset, context);
  }

  private static boolean replaces(Asset scriptStyles, Asset stylesheet) {
    return scriptStyles
        .attribute(Compile.NAMESAKE)
        .filter(stylesheet.history()::contains)
        .isPresent();
  }

  private Asset alone(Asset script, Context context) throws InterruptedException {
    Set<String> taken = Notes.readAll(context);
    String path = script.path();
    if (taken.contains(path)) {
      return script;
    }
    Compiler compiler = new Compiler(context, tools, conventions);
    // A minified module that names no relative path needs no link, and keeps its bytes.
    String text = compiler.sources().text(path);
    boolean done =
        Conventions.isMinified(path)
            && Stream.of("\"./", "\"../", "'./", "'../").noneMatch(text::contains);
    Asset compiled =
        !done && compiler.isModule(path)
            ? compiler.moduleAlone(path, other -> isPublished(other, taken, context))
            : compiler.classicScript(path);
    return compiled == null ? script : Compiler.become(script, compiled, path);
  }

  private static boolean isPublished(String path, Set<String> taken, Context context) {
    return Conventions.isJavaScript(path)
        && !Conventions.isToolFile(path)
        && (!taken.contains(path) || !isLoose(context.read(path)));
  }
}
