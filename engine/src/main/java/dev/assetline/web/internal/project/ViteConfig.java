package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.graph.internal.state.Sharing;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.node.Environment;
import dev.assetline.web.internal.node.NodeFiles;
import dev.assetline.web.internal.node.NodeHost;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Runs a project's Vite configuration on V8. That is a job in a pipeline of its own, since its
 * result decides the inputs of the site's. The job is saved like any other, so V8 starts only after
 * a change.
 */
final class ViteConfig {
  private static final String STEP = "read the configuration";

  private final Path file;
  private final SiteModel site;
  private final V8 v8;
  private final Esbuild esbuild;
  private final Map<String, String> variables;
  private volatile boolean lacksV8;

  ViteConfig(Path file, SiteModel site, V8 v8, Esbuild esbuild, Map<String, String> variables) {
    this.file = file;
    this.site = site;
    this.v8 = v8;
    this.esbuild = esbuild;
    this.variables = variables;
  }

  /** What config.js gives, with {@link ProjectConfig#PROJECT} in its paths. */
  JsonObject read(List<Diagnostic> warnings) throws InterruptedException {
    SiteSettings settings = site.settings();
    Pipeline.Builder builder = Pipeline.builder().generate(STEP, this::evaluate);
    String name = AssetPaths.below(settings.project(), file);
    if (settings.codeVersion() != null) {
      builder.cache(
          settings.work().resolve(settings.watching() ? "config-of-watch" : "config"),
          name + SettingsKey.of(settings));
    }
    SiteSettings.Cache cache = settings.cache();
    if (cache != null) {
      builder.share(
          new Sharing(
              cache.folder(),
              cache.limit(),
              settings.project(),
              () -> name + new TrackedFile(file).content() + SettingsKey.portable(settings),
              (step, key) -> true));
    }
    try (Pipeline pipeline = builder.build()) {
      Wave wave = pipeline.run();
      if (wave.succeeded() && !fitsVariables(answer(wave))) {
        pipeline.rerun(STEP);
        wave = pipeline.run();
      }
      warnings.addAll(wave.warnings());
      for (Diagnostic error : wave.errors()) {
        if (!lacksV8) {
          throw new AssetException(error.in(file.toString()));
        }
        // An offline build, or a system that V8 does not run on, goes by the pom alone.
        warnings.add(unread(error.message()).in(file.toString()).withCure(error.cure()));
      }
      return wave.succeeded() ? answer(wave) : new JsonObject();
    }
  }

  private static JsonObject answer(Wave wave) {
    return JsonParser.parseString(wave.results().firstEntry().getValue().text()).getAsJsonObject();
  }

  private boolean fitsVariables(JsonObject answer) {
    Environment now = new Environment(variables);
    for (Map.Entry<String, JsonElement> asked : answer.getAsJsonObject("variables").entrySet()) {
      if (!now.digest(asked.getKey()).equals(asked.getValue().getAsString())) {
        return false;
      }
    }
    return true;
  }

  private static Diagnostic unread(String why) {
    return Diagnostic.warning(
        "This configuration cannot be run, so nothing in it is followed: " + why);
  }

  private void evaluate(Context context) throws InterruptedException {
    SiteSettings settings = site.settings();
    Environment environment = new Environment(variables);
    NodeHost host = new NodeHost(new Sources(context, site), esbuild, environment);
    JsonObject request = new JsonObject();
    request.addProperty("file", NodeFiles.name(file));
    request.addProperty("cwd", NodeFiles.name(requireNonNull(file.getParent())));
    request.addProperty("mode", settings.mode());
    request.addProperty("watching", settings.watching());
    JsonObject config;
    try (JsCompiler compiler =
        new JsCompiler(
            "The configuration",
            v8,
            () ->
                NodeHost.scripts()
                    + Resources.text(ViteConfig.class, "proxy.js")
                    + Resources.text(ViteConfig.class, "config.js"))) {
      config = compiler.run(null, request, host);
    } catch (Breakdown e) {
      lacksV8 = e.kind() == Breakdown.Kind.LACK;
      throw e;
    }
    if (config.has("failure") || config.has("error")) {
      JsonObject failure =
          config.has("failure") ? config.getAsJsonObject("failure") : new JsonObject();
      String why =
          (config.has("error") ? config.get("error") : failure.get("message")).getAsString();
      context.report(
          host.placed(unread(why), failure, file)
              .withCure(
                  "Mend it. If only Node.js can run this part, say in the pom what the configuration would."));
      config = new JsonObject();
    } else {
      new VitePlugins(site)
          .warnings(config, file, requireNonNull(host.files().text(file)))
          .forEach(context::report);
    }
    JsonObject asked = new JsonObject();
    environment
        .asked()
        .forEach(question -> asked.addProperty(question, environment.digest(question)));
    config.add("variables", asked);
    JsonArray files = new JsonArray();
    host.files().ownFiles().forEach(own -> files.add(NodeFiles.name(own)));
    config.add("files", files);
    context.emit(Asset.of("config.json", portable(config).toString()));
  }

  /** What a script is to get stays as it is. */
  private JsonObject portable(JsonObject config) {
    JsonElement define = config.remove("define");
    String project = Json.quote(NodeFiles.name(site.settings().project()));
    String start =
        "(?<=[\"' ]|file://)"
            + Pattern.quote(project.substring(1, project.length() - 1))
            + "(?=[/\"'\\\\])";
    JsonObject portable =
        JsonParser.parseString(config.toString().replaceAll(start, ProjectConfig.PROJECT))
            .getAsJsonObject();
    portable.add("define", define != null ? define : new JsonObject());
    return portable;
  }
}
