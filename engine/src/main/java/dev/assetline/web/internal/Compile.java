package dev.assetline.web.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles the entries, the stylesheets and the tickets of the {@link Plan}, and parses pages. */
final class Compile implements Transform {
  /** Followed by the plain name of the stylesheet that a script's imports add up to. */
  static final String SCRIPT_STYLES = Conventions.PRIVATE + "styles/";

  /** On a script: the plain name of that stylesheet. */
  static final Attribute<String> CSS = Attribute.of("assetline.css", String.class);

  /** On that stylesheet: an import of the script which would have the same name by itself. */
  static final Attribute<String> NAMESAKE = Attribute.of("assetline.namesake", String.class);

  /** On each script that is ready for the browser. Those without it are only sources. */
  static final Attribute<String> COMPILED = Attribute.of("assetline.compiled", String.class);

  /** Followed by the path of an entry that is left to the job for all modules. */
  private static final String MODULE = Conventions.PRIVATE + "module/";

  private final Toolchain tools;
  private final Conventions conventions;

  Compile(Toolchain tools, Conventions conventions) {
    this.tools = tools;
    this.conventions = conventions;
  }

  boolean accepts(String path) {
    return path.startsWith(Conventions.PRIVATE)
        || Conventions.isCss(path)
        || Conventions.isPage(path)
        || conventions.isEntry(path);
  }

  @Override
  public @Nullable Asset apply(Asset asset, Context context) throws InterruptedException {
    if (Conventions.isTemplate(asset.path()) || Conventions.isPage(asset.path())) {
      return PageScanner.scan(asset, tools);
    }
    Compiler compiler = new Compiler(context, tools, conventions);
    Asset result = compile(asset, compiler);
    compiler.notes().emit(context);
    return result;
  }

  private @Nullable Asset compile(Asset asset, Compiler compiler) throws InterruptedException {
    String path = asset.path();
    if (path.equals(Plan.MODULES)) {
      allModules(asset, compiler);
      return null;
    }
    if (path.startsWith(Plan.CHUNK)) {
      return Bundles.compileChunk(asset, compiler);
    }
    if (path.startsWith(Plan.BUNDLE)) {
      return Bundles.merge(asset, compiler);
    }
    Asset compiled;
    if (Conventions.isStyle(path)) {
      compiled = compiler.stylesheet(path);
    } else if (!compiler.isModule(path)) {
      compiled = compiler.classicScript(path);
    } else if (tools.settings().esm && !Conventions.isServiceWorker(path)) {
      return Asset.of(MODULE + path, "");
    } else {
      Compiler.Bundled bundled = compiler.modules(List.of(path), false);
      return bundled == null ? null : entry(asset, bundled, compiler.context());
    }
    return compiled == null
        ? null
        : Compiler.become(asset, compiled, Conventions.compiledName(path));
  }

  private static void allModules(Asset ticket, Compiler compiler) throws InterruptedException {
    Context context = compiler.context();
    List<String> entries = new ArrayList<>();
    for (String path : ticket.text().split("\0", -1)) {
      if (context.result(path).filter(result -> result.path().startsWith(MODULE)).isPresent()) {
        entries.add(path);
      }
    }
    Compiler.Bundled bundled = entries.isEmpty() ? null : compiler.modules(entries, true);
    if (bundled != null) {
      for (String entry : entries) {
        context.emit(entry(context.read(entry), bundled, context));
      }
      for (Asset chunk : bundled.outputs().values()) {
        // The styles of a lazy chunk are in its entry's stylesheet too, which pages link.
        if (!Conventions.isCss(chunk.path())) {
          context.emit(chunk.with(COMPILED, ""));
        }
      }
    }
  }

  /** Takes an entry's script and stylesheet out of a build's outputs. */
  private static Asset entry(Asset source, Compiler.Bundled bundled, Context context) {
    String path = source.path();
    Asset script = requireNonNull(bundled.outputs().remove(AssetPaths.withExtension(path, "js")));
    Asset styles = bundled.outputs().remove(AssetPaths.withExtension(path, "css"));
    if (styles != null) {
      String namesake =
          bundled.inputs().stream()
              .filter(
                  input ->
                      Conventions.isStyle(input)
                          && Conventions.compiledName(input).equals(styles.path()))
              .min(Comparator.naturalOrder())
              .orElse(null);
      Asset parked = Asset.of(SCRIPT_STYLES + styles.path(), "");
      context.emit(Compiler.become(parked, styles, parked.path()).with(NAMESAKE, namesake));
    }
    return Compiler.become(source, script, Conventions.compiledName(path))
        .with(CSS, styles == null ? null : styles.path())
        .with(EsbuildOutput.IMPORTS, script.attribute(EsbuildOutput.IMPORTS).orElse(null));
  }
}
