package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Decides, for one job, whether a script can run as it is or must be bundled. */
public final class ScriptKinds {
  private final Sources sources;
  private final Esbuild esbuild;
  private final Map<String, TsConfig> configs = new HashMap<>();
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
    return configs.computeIfAbsent(path, script -> TsConfig.of(script, sources));
  }

  public ScriptSyntax syntax(String path) throws InterruptedException {
    ScriptSyntax syntax = syntaxes.get(path);
    if (syntax == null) {
      String tsconfig = FileTypes.isJavaScript(path) ? "--tsconfig-raw={}" : config(path).flag();
      syntax =
          ScriptSyntax.of(path, sources.text(path), tsconfig, esbuild, sources.libraries().root());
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
      // One that leads nowhere may be meant for a loader in the page, such as RequireJS.
      if (resolves(call, path)
          || (call.reach() == ScriptSyntax.Reach.AT_ONCE && Urls.isPath(call.specifier()))) {
        return Kind.COMMONJS;
      }
    }
    List<ScriptSpots.Import> computed =
        imports(path, call -> ImportPattern.namesFiles(call.pattern()));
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
    return FileTypes.isJavaScript(path)
        && sources.text(path).contains("exports")
        && of(path) == Kind.UMD
        && syntax(path).requires().stream().noneMatch(call -> resolves(call, path))
        && sources.text(path).contains("typeof");
  }

  /** The {@code import()} calls that pass a test. */
  public List<ScriptSpots.Import> imports(String path, Predicate<ScriptSpots.Import> test)
      throws InterruptedException {
    return ScriptSpots.find(
            path,
            sources.text(path),
            spot -> spot instanceof ScriptSpots.Import call && test.test(call),
            esbuild)
        .stream()
        .map(ScriptSpots.Import.class::cast)
        .toList();
  }

  /** Bundling would hide its global names, so it is avoided if the script would work unbuilt. */
  private boolean staysClassic(
      String path, ScriptSyntax syntax, List<ScriptSpots.Import> computed) {
    boolean named = sources.conventions().isEntry(path);
    if (!FileTypes.isJavaScript(path)
        || (named
            && !(syntax.declares()
                && sources.settings().format() == SiteSettings.Format.AS_LOADED))) {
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
    return files.stream()
        .allMatch(
            file ->
                sources.types().isScript(file)
                    && (FileTypes.isJavaScript(file) || ScriptLinks.makesEntries(path)));
  }
}
