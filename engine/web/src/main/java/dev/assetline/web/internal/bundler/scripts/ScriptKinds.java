package dev.assetline.web.internal.bundler.scripts;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides, for one job, whether a script can run as it is or must be bundled. */
public final class ScriptKinds {
  private final Sources sources;
  private final Esbuild esbuild;
  private final Map<String, TsConfig> configs = new HashMap<>();
  private final Map<String, TsConfig> byPlace = new HashMap<>();
  private final Map<String, ScriptSyntax> syntaxes = new HashMap<>();

  /** What a script needs. */
  public enum Kind {
    /** Nothing. It runs as a classic script, or as a module. */
    PLAIN,
    /** Nothing, but it is written for Node.js too, and a bundler would take it for that. */
    UMD,
    /**
     * Nothing, and it has global names. A browser can load all that it passes to {@code import()}.
     */
    LAZY,
    /** To be bundled, since it calls a {@code require} that no browser has. */
    COMMONJS,
    /** To be bundled, or loaded as a module. */
    MODULE;

    public boolean needsBundling() {
      return this == COMMONJS || this == MODULE;
    }
  }

  public ScriptKinds(Sources sources, Esbuild esbuild) {
    this.sources = sources;
    this.esbuild = esbuild;
  }

  public TsConfig config(String path) {
    return configs.computeIfAbsent(path, script -> TsConfig.of(script, sources, byPlace));
  }

  public ScriptSyntax syntax(String path) throws InterruptedException {
    ScriptSyntax syntax = syntaxes.get(path);
    if (syntax == null) {
      String tsconfig = FileTypes.isJavaScript(path) ? "--tsconfig-raw={}" : config(path).flag();
      syntax =
          ScriptSyntax.of(
              path,
              sources.text(path),
              tsconfig,
              esbuild,
              sources.libraries().jars().nowhere().toString());
      syntaxes.put(path, syntax);
    }
    return syntax;
  }

  public Kind of(String path) throws InterruptedException {
    if (!FileTypes.isBuiltInScript(path) || syntax(path).module()) {
      return Kind.MODULE;
    }
    ScriptSyntax syntax = syntax(path);
    for (ScriptSyntax.Require call : syntax.strayRequires()) {
      // One that leads nowhere may be meant for a loader in the page, such as RequireJS. One that
      // may
      // never run is not worth the script's globals.
      if (call.reach() == ScriptSyntax.Reach.AT_ONCE
          ? resolves(call, path) || Urls.isPath(call.specifier())
          : resolves(call, path) && !syntax.declares()) {
        return Kind.COMMONJS;
      }
    }
    List<Import> computed =
        lazyImports(path).stream()
            .filter(call -> ComputedImports.namesFiles(call.specifier()))
            .toList();
    if (!syntax.lazyImports().isEmpty() || !computed.isEmpty()) {
      return staysClassic(path, syntax, computed) ? Kind.LAZY : Kind.MODULE;
    }
    return syntax.commonJs() || !syntax.requires().isEmpty() ? Kind.UMD : Kind.PLAIN;
  }

  private boolean resolves(ScriptSyntax.Require call, String path) {
    return new ScriptImports(sources, config(path)).resolves(call.specifier(), path);
  }

  /** Whether a script sets a global if no bundler is about, and needs none. */
  public boolean setsGlobal(String path) throws InterruptedException {
    if (!FileTypes.isJavaScript(path)
        || !sources.text(path).contains("exports")
        || of(path) != Kind.UMD
        || syntax(path).requires().stream().anyMatch(call -> resolves(call, path))) {
      return false;
    }
    return ScriptTokenizer.read(sources.text(path)).hasWord("typeof");
  }

  /** A script's {@code import()} calls. */
  public List<Import> lazyImports(String path) {
    String text = sources.text(path);
    return Import.mayBeInExpression(text)
        ? Import.in(ScriptTokenizer.read(text, ScriptImports.loader(path))).stream()
            .filter(call -> call.form() == Import.Form.LAZY && !call.attributes())
            .toList()
        : List.of();
  }

  /** The top-level names that a bundle would hide, if the script is written as a classic one. */
  public List<Declaration> globals(String path) throws InterruptedException {
    return FileTypes.isBuiltInScript(path) ? syntax(path).globals() : List.of();
  }

  /** A bundle only imitates global names, so it is avoided if the script would work unbuilt. */
  private boolean staysClassic(String path, ScriptSyntax syntax, List<Import> computed)
      throws InterruptedException {
    boolean named = sources.conventions().isEntry(path);
    if (!FileTypes.isJavaScript(path)
        || (named
            && (!syntax.declares()
                || sources.settings().compiling().format() != SiteSettings.Format.AS_LOADED))) {
      return false;
    }
    List<String> files = new ArrayList<>();
    for (String specifier : syntax.lazyImports()) {
      String file =
          Urls.isPath(specifier)
              ? ScriptLinks.target(Urls.withoutSuffix(specifier), path, sources)
              : null;
      if (file == null && new ScriptImports(sources, config(path)).resolves(specifier, path)) {
        return false;
      }
      if (file == null && named && !sources.others().serves(specifier, path)) {
        return false; // Bundling reports it.
      }
      Optional.ofNullable(file).ifPresent(files::add);
    }
    computed.forEach(call -> files.addAll(ScriptLinks.imported(call, path, sources).values()));
    Set<String> seen = new HashSet<>();
    for (String file : files) {
      if (!sources.types().isScript(file)
          || (ScriptLinks.makesEntries(path)
              ? hasStyles(file, seen)
              : !FileTypes.isJavaScript(file))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a script may import a stylesheet, which only a bundle brings into the page. */
  private boolean hasStyles(String path, Set<String> seen) throws InterruptedException {
    if (!FileTypes.isBuiltInScript(path)) {
      return sources.types().isStyle(path) || sources.types().isScript(path);
    }
    for (String specifier : seen.add(path) ? syntax(path).imports() : List.<String>of()) {
      if (hasStyles(
          requireNonNullElse(
              new ScriptImports(sources, config(path)).find(specifier, path),
              specifier.endsWith("css") ? "a.css" : ""),
          seen)) {
        return true;
      }
    }
    return false;
  }
}
