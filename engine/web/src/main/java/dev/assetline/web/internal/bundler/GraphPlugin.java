package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.web.internal.bundler.imports.ImportGraph;
import dev.assetline.web.internal.bundler.layer.Facades;
import dev.assetline.web.internal.bundler.layer.LibraryProxies;
import dev.assetline.web.internal.bundler.order.EvaluationOrder;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import org.jspecify.annotations.Nullable;

/** Serves one esbuild build from the graph: it passes each question to the part that knows. */
public final class GraphPlugin implements EsbuildPlugin {
  private final FileLoader files;
  private final Resolver resolver;
  private final @Nullable LibraryResolver libraries;
  private final @Nullable LazyImports lazy;
  private final EvaluationOrder order;
  private final @Nullable ResolveLoadHook hook;

  /** For stylesheets, which import nothing else. */
  GraphPlugin(FileLoader files) {
    this(files, new StyleResolver(files), null, null, new EvaluationOrder(false), null);
  }

  GraphPlugin(
      FileLoader files,
      Resolver resolver,
      @Nullable LibraryResolver libraries,
      @Nullable LazyImports lazy,
      EvaluationOrder order,
      @Nullable ResolveLoadHook hook) {
    this.order = order;
    this.files = files;
    this.resolver = resolver;
    this.libraries = libraries;
    this.lazy = lazy;
    this.hook = hook;
  }

  @Override
  public void connect(Resolving esbuild) {
    if (libraries != null) {
      libraries.connect(esbuild);
    }
  }

  @Override
  public Answer resolve(String specifier, String importerFile, String kind)
      throws InterruptedException {
    try {
      if (kind.equals("entry-point")) {
        return files.follow(requireNonNull(AssetUrls.path(specifier)), "");
      }
      boolean self = specifier.equals(EvaluationOrder.SELF);
      if (order.isGivenUp() && kind.equals(REQUIRE) && (self || Facades.isPart(specifier))) {
        return Answer.external(specifier);
      }
      if (self) {
        return Answer.file(importerFile);
      }
      if (specifier.equals(LibraryProxies.OUTSIDE)) {
        return LibraryProxies.outside(importerFile);
      }
      String importer = files.places().path(importerFile);
      if (importer != null && files.isModule(specifier)) {
        return Answer.file(specifier);
      }
      if (importer == null || LibraryResolver.isView(importer)) {
        return Answer.PASS;
      }
      if (lazy != null && LazyImports.isWrapper(importer)) {
        return lazy.resolve(specifier, importer);
      }
      Answer answer = hook == null ? null : hook.resolve(specifier, importer, kind, this);
      answer = answer != null ? answer : resolveAsUsual(specifier, importer, kind);
      return lazy != null && kind.equals(LAZY_IMPORT)
          ? lazy.wrap(specifier, importer, answer)
          : answer;
    } catch (AssetException e) {
      return Answer.PASS.with(e.diagnostic());
    } catch (RuntimeException e) {
      throw Findings.blame(e, requireNonNullElse(files.places().path(importerFile), ""));
    }
  }

  @Override
  public Answer load(String file) throws InterruptedException {
    String path = hook == null || files.isModule(file) ? null : files.places().path(file);
    return hook == null || path == null ? files.load(file) : hook.load(path, file, this);
  }

  /** The answer for an import in the script at the path {@code importer}. */
  public Answer resolveAsUsual(String specifier, String importer, String kind)
      throws InterruptedException {
    return resolver.resolve(specifier, importer, kind);
  }

  public Answer loadAsUsual(String file) throws InterruptedException {
    return files.load(file);
  }

  /** The answer that has esbuild load the asset at a path. */
  public Answer follow(String path, String importer) {
    return files.follow(path, importer);
  }

  /** The path of the asset that an answer leads to; null if it leads to none. */
  public @Nullable String target(Answer answer) {
    return files.target(answer);
  }

  /** The path of the importer's style block that an import names; null if it names none. */
  public @Nullable String block(String specifier, String importer) {
    return files.block(specifier, importer);
  }

  /** Whether an import takes the exports of a WebAssembly file. */
  public boolean asksForInstance(String specifier, String importer) {
    return FileValues.asksForInstance(specifier, importer, files.sources());
  }

  /** The answer that gives esbuild other code for a script. */
  public Answer standIn(String path, String code, String loader) {
    return files.standIn(path, code, loader);
  }

  /** Whether an import names a library that passes on the exports of a great many files. */
  public boolean isLargeBarrel(String specifier) throws InterruptedException {
    return libraries != null && libraries.isLargeBarrel(specifier);
  }

  LibraryResolver libraries() {
    return requireNonNull(libraries);
  }

  public ImportGraph imports() {
    return files.imports();
  }
}
