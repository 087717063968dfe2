package dev.assetline.web.internal.tailwind;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Resources;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.node.NodeFiles;
import dev.assetline.web.internal.node.NodeHost;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
    this.compiler =
        new JsCompiler(
            "Tailwind",
            v8,
            () -> NodeHost.scripts() + Resources.text(Tailwind.class, "tailwind.js"));
    this.esbuild = esbuild;
  }

  @Override
  public List<String> configs() {
    return List.of("tailwind.config");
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
  public Set<String> plugins() {
    return Set.of("@tailwindcss/vite");
  }

  @Override
  public List<String> options(String plugin) {
    return List.of("optimize");
  }

  @Override
  public boolean recognises(String css, String path, Sources sources) {
    Directives directives = Directives.in(Conventions.isMinified(path) ? "" : css);
    if (Libraries.isLibraryPath(path)) {
      return directives.root() && !Tailwind3.isInstalled(sources);
    }
    if ((directives.root() || directives.ownRule() >= 0) && Tailwind3.isInstalled(sources)) {
      return false;
    }
    int old = directives.version3();
    if (old >= 0) {
      sources.report(
          Diagnostic.error(
                  "This directive needs Tailwind 3, which is not among the project's libraries.")
              .in(path)
              .at(css, old)
              .withCure(
                  "For Tailwind 4, replace the @tailwind lines by @import \"tailwindcss\"; and load an existing configuration with @config \"./tailwind.config.js\";\n  Or keep version 3. "
                      + Tailwind3.LIBRARY.cure()));
      return false;
    }
    if (directives.importTailwind(path, sources, new HashSet<>())) {
      return true;
    }
    int own = directives.ownRule();
    if (own >= 0) {
      String message =
          "This rule is Tailwind's, and browsers ignore it, but this stylesheet does not import Tailwind.";
      // A stylesheet that is compiled by itself may be one that no page links.
      boolean unused =
          sources.context().job().path().equals(path)
              && !sources
                  .context()
                  .ask(LinkedStyles.OF_SITE)
                  .names()
                  .contains(sources.types().compiledName(path));
      sources.report(
          (unused ? Diagnostic.warning(message) : Diagnostic.error(message))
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
  public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    String path = source.path();
    JsCompiler.Code code =
        LIBRARY.read(Libraries.FOLDER + "tailwindcss/dist/lib.js", false, path, sources);
    JsonObject request = new JsonObject();
    request.addProperty("path", path);
    request.addProperty("text", sources.text(source));
    request.addProperty("maps", sources.settings().hasMaps());
    NodeHost node = new NodeHost(sources, esbuild);
    request.addProperty("cwd", node.cwd());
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
                  case "candidates" ->
                      candidates(
                          path, JsonParser.parseString(words.get(1)).getAsJsonObject(), sources);
                  default -> node.answer(words);
                });
    if (sources.settings().purpose().isRepeated()) {
      JsonObject idle = new JsonObject();
      idle.addProperty("path", path);
      idle.addProperty("idle", true);
      compiler.runWhenIdle(idle);
    }
    return Compilation.of(
        Compilers.messages(result, path, sources),
        () -> new Compiled(result.get("css").getAsString(), Compilers.text(result, "map")));
  }

  static @Nullable String find(String url, String importer, Sources sources) {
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
    String found = declared != null ? declared : sources.first(candidates);
    for (String path :
        found == null ? new Aliases(sources).paths(url, importer) : List.<String>of()) {
      found = found != null ? found : sources.first(List.of(path, path + ".css"));
    }
    return found;
  }

  /** What to require for a plugin or configuration that a stylesheet names. */
  private static String module(String specifier, String importer, Sources sources) {
    ProjectFiles files = new ProjectFiles(sources);
    List<String> aliased = new Aliases(sources).paths(specifier, importer);
    return aliased.isEmpty() && !Urls.isPath(specifier)
        ? specifier
        : NodeFiles.name(
            files
                .onDisk(aliased.isEmpty() ? files.locate(importer, specifier) : aliased.get(0))
                .normalize());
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
    Map<String, Set<String>> earlier = searched.getOrDefault(path, Map.of());
    Map<String, Set<String>> read = new HashMap<>();
    ClassSources.Reader reader =
        (name, version, text) ->
            read.computeIfAbsent(
                version,
                unused ->
                    earlier.containsKey(version)
                        ? earlier.get(version)
                        : sources.types().isStyle(name)
                            ? Candidates.variablesIn(text.get())
                            : Candidates.in(text.get()));
    new ClassSources(sources, reader, true).read(rules, asked.get("automatic").getAsBoolean());
    searched.put(path, read);
    Set<String> found = new HashSet<>();
    read.values().forEach(found::addAll);
    return String.join(" ", new TreeSet<>(found));
  }

  @Override
  public void close() {
    compiler.close();
  }
}
