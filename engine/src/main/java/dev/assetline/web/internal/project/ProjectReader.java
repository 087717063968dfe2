package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.node.EnvFiles;
import dev.assetline.web.internal.node.Environment;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a site's settings what the project's own files say. What the settings say already wins.
 */
public final class ProjectReader {
  /** What Vite does with no configuration. */
  private static final Map<String, String> USUAL_OPTIONS =
      Map.of("build", "{\"inlineLimit\":4096}");

  private final SiteModel site;
  private final SiteSettings given;
  private final Map<String, String> variables;
  private final ConfigFiles found;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  /** {@code variables} are those of the process. */
  public ProjectReader(SiteModel site, Map<String, String> variables) {
    this.site = site;
    this.given = site.settings();
    this.variables = variables;
    this.found = new ConfigFiles(given.sources().get(0).directory(), given.project());
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** The files that a watch must follow, of which most are missing. */
  public List<Path> files() {
    List<Path> all = found.candidates(configsOfExtensions());
    all.addAll(files);
    return all;
  }

  /** {@code settings} is the builder that the site's settings came from. */
  public void applyTo(SettingsBuilder settings, V8 v8, Esbuild esbuild)
      throws InterruptedException {
    Path file = found.vite();
    JsonObject json =
        file == null
            ? new JsonObject()
            : new ViteConfig(file, site, v8, esbuild, variables).read(warnings);
    FollowedOptions options = new FollowedOptions(json, given.project());
    Path directory = given.sources().get(0).directory();
    Path home = file == null ? directory : requireNonNull(file.getParent());
    Path root = requireNonNullElse(options.path("root"), home);
    boolean vite =
        file == null ? looksLikeVite(directory) : directory.equals(root) || directory.equals(home);
    String mode =
        given.config().mode().isEmpty()
            ? requireNonNullElse(Compilers.text(json, "mode"), given.mode())
            : given.mode();
    ProjectConfig.Resolving resolving =
        file == null ? ProjectConfig.Resolving.USUAL : options.resolving(site.extensions());
    ViteSources sources = vite ? followLayout(settings, options, root, resolving) : null;
    String base = Compilers.text(json, "base");
    warnings.addAll(OtherTools.warnings(found));
    if (file != null) {
      files.addAll(options.paths("files"));
      followDefinitions(settings, options);
      warnOfBase(base, file);
    }
    defineVariables(
        settings,
        options,
        json.has("root") ? options.path("envDir") : usualEnvFolder(home, mode),
        mode);
    Path postcss = postcss(options.path("postcss"));
    Path ofStyles = postcss != null ? postcss : found.nearest(configsOfExtensions());
    settings.config(
        new ProjectConfig(
            vite,
            base != null && (base.isEmpty() || base.startsWith(".")),
            mode,
            file != null || vite ? home : ofStyles == null ? null : ofStyles.getParent(),
            resolving,
            sources == null ? List.of() : sources.inputs(),
            sources == null ? List.of() : sources.onDemand(),
            postcss,
            file != null
                ? options.options()
                : vite && hasVitesManifest(directory) ? USUAL_OPTIONS : Map.of()));
  }

  private List<String> configsOfExtensions() {
    List<String> names = new ArrayList<>();
    for (Extension extension : site.extensions()) {
      extension.configs().forEach(stem -> names.addAll(ConfigFiles.scripts(stem)));
    }
    return names;
  }

  /** Vite's plainest projects have no configuration. */
  private boolean looksLikeVite(Path directory) {
    return Files.exists(directory.resolve("index.html"))
        && (directory.equals(given.project()) || hasVitesManifest(directory));
  }

  private static boolean hasVitesManifest(Path directory) {
    return OtherTools.hasVitesLayout(
        requireNonNullElse(ConfigFiles.text(directory.resolve("package.json")), ""));
  }

  private ViteSources followLayout(
      SettingsBuilder settings,
      FollowedOptions options,
      Path root,
      ProjectConfig.Resolving resolving) {
    List<SiteSettings.Source> all = new ArrayList<>(given.sources());
    boolean moved = !all.get(0).directory().equals(root);
    if (moved) {
      all.set(0, new SiteSettings.Source(root, "", List.of(), List.of()));
    }
    ViteSources sources = new ViteSources(all, given.project());
    for (String folder :
        moved
            ? List.of("src/main", "src/test", "src/site", "src/it", "target")
            : List.<String>of()) {
      sources.exclude(given.project().resolve(folder));
    }
    sources.exclude(requireNonNullElse(options.path("outDir"), root.resolve("dist")));
    options.paths("inputs").forEach(sources::addInput);
    for (ProjectConfig.Alias alias : resolving.aliases()) {
      String target = alias.replacement().split("[$?]", -1)[0];
      if (target.startsWith("/")) {
        boolean onDisk =
            target.startsWith(ProjectConfig.PROJECT) || !Files.exists(root.resolve("." + target));
        sources.offer(onDisk ? options.file(target) : root.resolve("." + target).normalize());
      }
    }
    Path asItIs = options.json().has("root") ? options.path("publicDir") : root.resolve("public");
    if (new JsonPrimitive(true).equals(options.json().get("publicApart"))) {
      sources.addPublic(asItIs);
    } else if (given.publicDirectory() == null
        && asItIs != null
        && Files.isDirectory(asItIs)
        && !root.startsWith(asItIs)) {
      settings.publicDirectory(asItIs);
    }
    sources.addPublic(settings.build().publicDirectory());
    settings.sources(sources.sources());
    return sources;
  }

  private void followDefinitions(SettingsBuilder settings, FollowedOptions options) {
    options
        .table("define")
        .forEach(
            (name, value) -> {
              if (FollowedOptions.isConstant(value)) {
                settings.defineIfAbsent(name, value);
              }
            });
    if (given.external().isEmpty()) {
      settings.external(Compilers.texts(options.json(), "external"));
    }
  }

  private Path usualEnvFolder(Path home, String mode) {
    Path nearest = found.nearest(EnvFiles.names(mode));
    return nearest != null ? requireNonNull(nearest.getParent()) : home;
  }

  private void defineVariables(
      SettingsBuilder settings, FollowedOptions options, @Nullable Path folder, String mode) {
    List<String> prefixes = new ArrayList<>(Compilers.texts(options.json(), "envPrefix"));
    prefixes.removeAll(List.of(""));
    Map<String, String> process = new HashMap<>(variables);
    process.putAll(options.table("env"));
    Map<String, String> read =
        EnvFiles.read(
            requireNonNullElse(folder, given.project()),
            mode,
            prefixes.isEmpty() ? List.of("VITE_") : prefixes,
            file -> folder != null && files.add(file) ? ConfigFiles.text(file) : null,
            new Environment(process));
    for (Map.Entry<String, String> variable : read.entrySet()) {
      // esbuild takes only names that a script could write after a dot.
      if (variable.getKey().matches("[A-Za-z_]\\w*")) {
        settings.defineIfAbsent(
            "import.meta.env." + variable.getKey(), Json.quote(variable.getValue()));
      }
    }
  }

  /** {@code named} is what the Vite configuration says: itself, another file, or a folder. */
  private @Nullable Path postcss(@Nullable Path named) {
    Path file =
        named == null
            ? found.postcss()
            : Files.isDirectory(named) ? new ConfigFiles(named, named).postcss() : named;
    if (file != null && file.toString().endsWith("ml")) {
      warnings.add(
          Diagnostic.warning("No YAML is read, so PostCSS does not run.")
              .in(file.toString())
              .withCure("Write the same into .postcssrc.json or postcss.config.js."));
      return null;
    }
    return file;
  }

  private void warnOfBase(@Nullable String base, Path file) {
    if (base != null
        && !base.isEmpty()
        && !base.startsWith(".")
        && !PublicPath.of(base).url().equals(given.served().url())) {
      String text = requireNonNullElse(ConfigFiles.text(file), "");
      warnings.add(
          Diagnostic.warning(
                  "The base is "
                      + base
                      + ", but the site is built for the publicPath "
                      + given.publicPath()
                      + ".")
              .in(file.toString())
              .at(text, Math.max(0, text.indexOf("base")))
              .withCure(
                  "If it is served at the base, set <publicPath>"
                      + base
                      + "</publicPath>. If not, change the base."));
    }
  }
}
