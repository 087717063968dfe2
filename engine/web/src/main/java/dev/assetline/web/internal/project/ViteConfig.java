package dev.assetline.web.internal.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.SettingsKey;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.node.NodeFiles;
import dev.assetline.web.internal.node.NodeHost;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs a project's Vite configuration on V8. That is a job in a pipeline of its own, since its
 * result decides the inputs of the site's. The job is saved like any other, so V8 starts only after
 * a change.
 *
 * @param call how the project's script starts Vite
 */
record ViteConfig(Path file, BuildScript.Call call, SiteModel site, V8 v8, Esbuild esbuild) {
  private static final int ATTEMPTS = 5;

  /** What config.js gives, with {@link ProjectConfig#PROJECT} in its paths. */
  JsonObject read() throws InterruptedException {
    SiteSettings settings = site.settings();
    Pipeline.Builder builder =
        Pipeline.builder()
            .surroundings(site.services().environment()::quoted)
            .generate("read the configuration", this::evaluate);
    String name = AssetPaths.below(settings.project(), file) + call.words();
    if (settings.caching().codeVersion() != null) {
      builder.cache(
          settings.work().resolve("config-" + settings.purpose().mode()),
          name + SettingsKey.of(settings));
    }
    settings
        .caching()
        .share(
            builder,
            settings.project(),
            () -> name + new TrackedFile(file).content() + SettingsKey.portable(settings),
            (step, key) -> true);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try (Pipeline pipeline = builder.build()) {
        Wave wave = pipeline.run();
        if (!wave.succeeded()) {
          throw new AssetException(wave.errors().get(0).in(file.toString()));
        }
        JsonObject saved =
            JsonParser.parseString(wave.results().firstEntry().getValue().text()).getAsJsonObject();
        String text = EncryptedText.open(JsonMembers.text(saved, "sealed"), key(saved));
        if (text != null) {
          return JsonParser.parseString(text).getAsJsonObject();
        }
      }
    }
    throw new AssetException(
        Diagnostic.error("A file that this reads keeps changing.")
            .in(file.toString())
            .withCure("Build again when nothing is writing to it."));
  }

  /** All that a secret in the result can have come from. */
  private String key(JsonObject saved) {
    StringBuilder key = new StringBuilder();
    Compilers.texts(saved, "asked")
        .forEach(question -> key.append(site.services().environment().quoted(question)));
    new FollowedOptions(saved, site.settings().project())
        .paths("read")
        .forEach(own -> key.append(ConfigFiles.text(own)));
    return key.toString();
  }

  private void evaluate(Context context) throws InterruptedException {
    SiteSettings settings = site.settings();
    NodeHost host = new NodeHost(new Sources(context, site), esbuild);
    JsonObject request = new JsonObject();
    request.addProperty("file", NodeFiles.name(file));
    request.addProperty("cwd", host.cwd());
    request.addProperty("mode", settings.mode());
    request.addProperty("watching", settings.purpose().isDevelopment());
    request.add("words", JsonParser.parseString(Json.array(call.words())));
    request.add("options", call.options());
    JsonObject optionFiles = new JsonObject();
    site.extensions()
        .forEach(
            one ->
                one.plugins()
                    .forEach(plugin -> optionFiles.addProperty(plugin, one.optionsFile())));
    request.add("optionFiles", optionFiles);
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
    }
    if (config.has("error")) {
      config.add("failure", JsonParser.parseString("{\"message\":" + config.get("error") + "}"));
    }
    config.add("files", names(host.files().seen()));
    JsonObject saved = new JsonObject();
    saved.add("asked", JsonParser.parseString(Json.array(List.copyOf(host.asked()))));
    saved.add("read", names(host.files().ownFiles()));
    saved = portable(saved);
    saved.addProperty("sealed", EncryptedText.seal(portable(config).toString(), key(saved)));
    context.emit(Asset.of("config.json", saved.toString()));
  }

  private static JsonArray names(Set<Path> files) {
    JsonArray names = new JsonArray();
    files.forEach(one -> names.add(NodeFiles.name(one)));
    return names;
  }

  /** What a script is to get, and what was asked, stays as it is. */
  private JsonObject portable(JsonObject config) {
    String project = Json.quote(NodeFiles.name(site.settings().project()));
    String start =
        "(?<=[\"' ]|file://)"
            + Pattern.quote(project.substring(1, project.length() - 1))
            + "(?=[/\"'\\\\])";
    JsonObject portable =
        JsonParser.parseString(config.toString().replaceAll(start, ProjectConfig.PROJECT))
            .getAsJsonObject();
    Stream.of("define", "env", "asked")
        .filter(config::has)
        .forEach(name -> portable.add(name, config.get(name)));
    return portable;
  }
}
