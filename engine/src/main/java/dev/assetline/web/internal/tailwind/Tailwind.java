package dev.assetline.web.internal.tailwind;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Tailwind 4. It has no files of its own: it compiles each stylesheet that imports it. */
public final class Tailwind implements Language {
  private static final CompilerLibrary LIBRARY =
      new CompilerLibrary("org.mvnpm", "tailwindcss", "4.3.0", "version 4");

  private final JsCompiler compiler;
  private final Esbuild esbuild;

  /** What each stylesheet's last run found in the files that it searched. */
  private final Map<String, Map<String, Set<String>>> searched = new ConcurrentHashMap<>();

  public Tailwind(V8 v8, Esbuild esbuild) {
    this.compiler = new JsCompiler("Tailwind", v8, Tailwind.class, "tailwind.js");
    this.esbuild = esbuild;
  }

  @Override
  public Set<String> extensions() {
    return Set.of();
  }

  @Override
  public Product product() {
    return Product.STYLESHEET;
  }

  @Override
  public boolean recognises(String css, String path, Sources sources) {
    if (Conventions.isMinified(path) || Libraries.isLibraryPath(path)) {
      return false;
    }
    Directives directives = Directives.in(css);
    int old = directives.version3();
    if (old >= 0) {
      sources.report(
          Diagnostic.warning(
                  "This directive is for Tailwind 3, which is not run here, and browsers ignore it.")
              .in(path)
              .at(css, old)
              .withCure(
                  "Replace the @tailwind lines by @import \"tailwindcss\"; and load an existing configuration with @config \"./tailwind.config.js\";\n  "
                      + LIBRARY.cure()));
      return false;
    }
    if (directives.importTailwind(path, sources, new HashSet<>())) {
      return true;
    }
    int own = directives.ownRule();
    if (own >= 0) {
      sources.report(
          Diagnostic.warning(
                  "This rule is Tailwind's, and browsers ignore it, but this stylesheet does not import Tailwind.")
              .in(path)
              .at(css, own)
              .withCure(
                  "Start it with @reference \"tailwindcss\"; or import it from the stylesheet that imports Tailwind."));
    }
    return false;
  }

  @Override
  public boolean recognisesPart(String css) {
    return Directives.in(css).ownRule() >= 0;
  }

  @Override
  public @Nullable Compiled compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    String path = source.path();
    JsCompiler.Code code =
        LIBRARY.read(Libraries.FOLDER + "tailwindcss/dist/lib.js", false, path, sources);
    JsonObject request = new JsonObject();
    request.addProperty("path", path);
    request.addProperty("text", sources.text(source));
    request.addProperty("maps", sources.settings().hasMaps());
    JsonObject result =
        compiler.run(
            code,
            request,
            words ->
                switch (words.get(0)) {
                  case "find" -> find(words.get(1), words.get(2), sources);
                  case "read" -> sources.text(words.get(1));
                  case "missing" -> sources.missing(words.get(1), null).diagnostic().cure();
                  case "module" -> module(words.get(1), words.get(2), sources);
                  default ->
                      candidates(
                          path, JsonParser.parseString(words.get(1)).getAsJsonObject(), sources);
                });
    if (sources.settings().watching()) {
      JsonObject idle = new JsonObject();
      idle.addProperty("path", path);
      idle.addProperty("idle", true);
      compiler.runWhenIdle(idle);
    }
    return Compilers.report(result, path, sources)
        ? new Compiled(result.get("css").getAsString(), Compilers.text(result, "map"))
        : null;
  }

  private static @Nullable String find(String url, String importer, Sources sources) {
    List<String> candidates = new ArrayList<>();
    String own =
        url.startsWith("/")
            ? sources.settings().served().assetPath(url)
            : AssetPaths.resolve(importer, url);
    String library = Urls.isPath(url) ? null : AssetPaths.normalize(Libraries.FOLDER + url);
    for (String base : Arrays.asList(own, library)) {
      if (base != null) {
        Collections.addAll(candidates, base, base + ".css");
      }
    }
    // The name "tailwindcss" must not lead to the file beside it that is called so.
    String declared = Urls.isPath(url) ? null : sources.libraries().declared(url, List.of("style"));
    return declared != null ? declared : sources.first(candidates);
  }

  /** A plugin or configuration with all that it imports, as CommonJS; null if there is none. */
  private @Nullable String module(String specifier, String importer, Sources sources)
      throws InterruptedException {
    String code = "module.exports = require(" + Json.quote(specifier) + ");";
    if (Urls.isPath(specifier)) {
      ProjectFiles files = new ProjectFiles(sources);
      String place = files.locate(importer, specifier);
      // A configuration often lies beside the pom.
      code = ProjectFiles.isOutside(place) ? files.read(place) : code;
    }
    Asset bundled =
        code == null
            ? null
            : new ScriptCompiler(new Builds(sources, esbuild)).bundleForCompiler(importer, code);
    return bundled == null ? null : bundled.text();
  }

  private String candidates(String path, JsonObject asked, Sources sources) {
    List<ClassSources.Rule> rules = new ArrayList<>();
    for (JsonElement item : asked.getAsJsonArray("sources")) {
      JsonObject rule = item.getAsJsonObject();
      rules.add(
          new ClassSources.Rule(
              rule.get("base").getAsString(),
              rule.get("pattern").getAsString(),
              rule.has("negated") && rule.get("negated").getAsBoolean()));
    }
    ClassSources files = new ClassSources(sources, searched.getOrDefault(path, Map.of()));
    String candidates =
        String.join(" ", files.candidates(rules, asked.get("automatic").getAsBoolean()));
    searched.put(path, files.read());
    return candidates;
  }

  @Override
  public void close() {
    compiler.close();
  }
}
