package dev.assetline.web.internal.postcss;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.bundler.styles.CompiledSource;
import dev.assetline.web.internal.bundler.styles.InlinedImports;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.StyleStep;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.node.NodeFiles;
import dev.assetline.web.internal.node.NodeHost;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Path;
import java.util.List;

/** Runs the project's PostCSS plugins on each stylesheet, after its imports have been inlined. */
public final class PostCss implements StyleStep {
  /** Asked by itself, so that only one job depends on the plugins' many files. */
  private static final Query.Call<String> VERSION = Query.single("load the PostCSS plugins");

  private static final String NO_PLUGINS = "";

  private final JsCompiler compiler;
  private final Esbuild esbuild;
  private final List<StyleStep.Adapter> adapters;

  public PostCss(V8 v8, Esbuild esbuild, List<StyleStep.Adapter> adapters) {
    this.compiler =
        new JsCompiler(
            "PostCSS", v8, () -> NodeHost.scripts() + Resources.text(PostCss.class, "postcss.js"));
    this.esbuild = esbuild;
    this.adapters = adapters;
  }

  @Override
  public void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(VERSION, context -> load(new Sources(context, site)));
  }

  @Override
  public boolean appliesTo(String css, String path, Sources sources) {
    if (sources.settings().config().postcss() == null
        && adapters.stream().noneMatch(adapter -> adapter.isNeededBy(css, sources))) {
      return false;
    }
    return !Conventions.isVendored(path) && !sources.context().ask(VERSION).equals(NO_PLUGINS);
  }

  private JsonObject request(Sources sources, NodeHost host) {
    SiteSettings settings = sources.settings();
    Path config = settings.config().postcss();
    JsonObject request = new JsonObject();
    request.addProperty("config", config == null ? null : NodeFiles.name(config));
    request.addProperty("cwd", host.cwd());
    request.addProperty("mode", settings.mode());
    request.addProperty("watching", settings.purpose().isDevelopment());
    JsonArray scripts = new JsonArray();
    JsonArray implied = new JsonArray();
    for (StyleStep.Adapter adapter : adapters) {
      scripts.add(adapter.script());
      implied.add(adapter.plugin());
    }
    request.add("adapters", scripts);
    request.add("implied", implied);
    return request;
  }

  private String load(Sources sources) throws InterruptedException {
    NodeHost host = new NodeHost(sources, esbuild);
    host.dependOnPlace(); // Each plugin is told the whole path of each stylesheet.
    JsonObject result =
        compiler.run(
            null,
            request(sources, host),
            words -> words.get(0).equals("version") ? host.files().version() : host.answer(words));
    Path config =
        requireNonNullElse(
            sources.settings().config().postcss(), sources.settings().project().resolve("pom.xml"));
    if (result.has("failure") || result.has("error")) {
      JsonObject failure =
          result.has("failure") ? result.getAsJsonObject("failure") : new JsonObject();
      String why =
          (result.has("error") ? result.get("error") : failure.get("message")).getAsString();
      Diagnostic place =
          host.placed(Diagnostic.error("PostCSS cannot run here: " + why), failure, config);
      new UnfollowedOptions().add("postcss", place).report(sources);
      return NO_PLUGINS;
    }
    String text = requireNonNullElse(host.files().text(config), "");
    UnfollowedOptions causes = new UnfollowedOptions();
    for (JsonElement item : result.getAsJsonArray("problems")) {
      JsonObject problem = item.getAsJsonObject();
      String name = requireNonNullElse(Compilers.text(problem, "plugin"), "without a name");
      boolean missing = problem.has("missing") && problem.get("missing").getAsBoolean();
      Diagnostic cause =
          Diagnostic.error(
              "The PostCSS plugin "
                  + name
                  + (missing
                      ? " is not installed. " + sources.libraryCure(name)
                      : " cannot run here: " + Compilers.text(problem, "message")));
      causes.add(
          name,
          problem.has("file")
              ? host.placed(cause, problem, config)
              : UnfollowedOptions.placed(cause, config, text, name));
    }
    causes.report(sources);
    return result.getAsJsonArray("active").isEmpty()
        ? NO_PLUGINS
        : result.get("version").getAsString();
  }

  @Override
  public Compilation<Language.Compiled> apply(Language.Compiled css, String path, Sources sources)
      throws InterruptedException {
    return InlinedImports.of(css, path, sources).then(whole -> process(whole, path, sources));
  }

  private Compilation<Language.Compiled> process(
      Language.Compiled whole, String path, Sources sources) throws InterruptedException {
    NodeHost host = new NodeHost(sources, esbuild);
    JsonObject request = request(sources, host);
    request.addProperty("version", sources.context().ask(VERSION));
    request.addProperty("path", path);
    request.addProperty("file", NodeFiles.name(new ProjectFiles(sources).onDisk(path)));
    request.addProperty("text", whole.text());
    JsonObject result =
        compiler.run(
            null,
            request,
            words -> {
              for (StyleStep.Adapter adapter : adapters) {
                String answer = adapter.answer(words, sources);
                if (answer != null) {
                  return answer;
                }
              }
              return host.answer(words);
            });
    return Compilation.of(
        Compilers.messages(result, path, new CompiledSource(path, whole, sources)::trace, sources),
        () ->
            Sources.chained(
                new Language.Compiled(
                    result.get("css").getAsString(), Compilers.text(result, "map")),
                whole,
                path));
  }

  @Override
  public void close() {
    compiler.close();
  }
}
