package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.SourceLayout;
import dev.assetline.web.internal.node.EnvFiles;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.V8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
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
  private final UnfollowedOptions causes = new UnfollowedOptions();
  private final ConfigFiles found;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  public ProjectReader(SiteModel site) {
    this.site = site;
    this.given = site.settings();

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

  /**
   * {@code settings} is the builder that the site's settings came from.
   *
   * @throws AssetException if the project's own tool would build another site
   */
  public void applyTo(SettingsBuilder settings, V8 v8, Esbuild esbuild)
      throws InterruptedException {
    Path manifest = found.nearest(List.of("package.json"));
    BuildScript.Call call = readScripts(manifest);
    Path file =
        manifest == null || call.config().isEmpty()
            ? found.vite()
            : manifest.resolveSibling(call.config()).normalize();
    Path directory = given.sources().get(0).directory();
    Path home =
        file == null
            ? directory
            : requireNonNull(
                (manifest == null || call.config().isEmpty() ? file : manifest).getParent());
    String asked =
        given.config().mode().isEmpty()
            ? JsonMembers.text(call.options(), "mode")
            : given.config().mode();
    Map<String, String> variables = new HashMap<>(Map.of("NODE_ENV", given.purpose().mode()));
    variables.putAll(call.variables());
    settings
        .environment(site.services().environment().with(variables, home))
        .config(ProjectConfig.starting(asked, home));
    JsonObject json =
        file == null
            ? call.options()
            : new ViteConfig(file, call, site.with(settings), v8, esbuild).read();
    FollowedOptions options = new FollowedOptions(json, given.project());
    Path root = requireNonNullElse(options.path("root"), home);
    boolean vite =
        file == null ? looksLikeVite(directory) : directory.equals(root) || directory.equals(home);
    String mode =
        asked.isEmpty() ? requireNonNullElse(Compilers.text(json, "mode"), given.mode()) : asked;
    ProjectConfig.Resolving resolving =
        file == null ? ProjectConfig.Resolving.USUAL : options.resolving(site.extensions());
    ViteSources sources = vite ? followLayout(settings, options, root, resolving) : null;
    List<SiteSettings.Source> all =
        new ArrayList<>(sources == null ? given.sources() : sources.sources());
    all.subList(vite ? 1 : 0, all.size())
        .replaceAll(source -> ProjectFolder.withoutTheRest(source, given));
    settings.sources(all);
    String base = Compilers.text(json, "base");
    if (file == null) {
      OtherTools.addTo(causes, found);
    } else {
      files.addAll(options.paths("files"));
      new ViteCheck(options, file, site.extensions(), causes).run();
      followDefinitions(settings, options);
      // The site works, though the dev server passes some requests on in another way.
      Proxies.unfollowed(JsonMembers.object(json.get("options"), "proxy"))
          .forEach(
              (option, why) ->
                  warnings.add(
                      UnfollowedOptions.placed(
                              Diagnostic.warning(
                                  "The option " + option + " is not followed. " + why),
                              file,
                              requireNonNullElse(ConfigFiles.text(file), ""),
                              "proxy")
                          .withCure("Write it in another way, or remove it.")));
    }
    settings.environment(settings.services().environment().with(options.table("env"), home));
    boolean relative = base != null && (base.isEmpty() || base.startsWith("."));
    if (base != null) {
      followBase(settings, base, relative);
    }
    defineVariables(
        settings,
        options,
        json.has("root") ? options.path("envDir") : usualEnvFolder(home, mode),
        mode);
    Map<String, String> groups =
        new TreeMap<>(
            file != null
                ? options.options()
                : vite && hasVitesManifest(directory) ? USUAL_OPTIONS : Map.of());
    if (vite && manifest != null) {
      groups.put(
          "vite",
          OtherTools.factsOfVite(JsonMembers.manifest(requireNonNull(manifest.getParent())))
              .toString());
    }
    Path postcss = postcss(options.path("postcss"));
    Path ofStyles = postcss != null ? postcss : found.nearest(configsOfExtensions());
    settings.config(
        new ProjectConfig(
            vite ? SourceLayout.VITE : SourceLayout.MAVEN,
            relative,
            mode,
            file != null || vite ? home : ofStyles == null ? null : ofStyles.getParent(),
            resolving,
            sources == null ? List.of() : sources.inputs(),
            postcss,
            groups));
    Diagnostic error = causes.error(given);
    if (error != null) {
      throw new AssetException(error);
    }
  }

  /**
   * A watch takes its mode and variables from the script "dev", but must give what "build" does.
   */
  private BuildScript.Call readScripts(@Nullable Path manifest) {
    if (manifest == null) {
      return new BuildScript.Call(Map.of(), List.of(), new JsonObject(), "");
    }
    Map<String, String> process = site.services().environment().variables();
    BuildScript build = new BuildScript(manifest, "build", process);
    build.addTo(causes);
    return (given.purpose().isDevelopment() ? new BuildScript(manifest, "dev", process) : build)
        .call();
  }

  private void followBase(SettingsBuilder settings, String base, boolean relative) {
    String path = relative ? "/" : FollowedOptions.rooted(base);
    if (PublicPath.isValid(path)
        && settings.publicPathIfAbsent(path).build().served().equals(PublicPath.of(path))) {
      settings.defineIfAbsent(
          "import.meta.env.BASE_URL",
          Json.quote(relative && !given.purpose().isDevelopment() ? "./" : path));
    }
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
    ViteSources sources = new ViteSources(site, root);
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
    options.paths("loadPaths").forEach(sources::offer);
    Path publicFolder =
        options.json().has("root") ? options.path("publicDir") : root.resolve("public");
    if (new JsonPrimitive(true).equals(options.json().get("publicApart"))) {
      sources.offer(publicFolder != null && publicFolder.startsWith(root) ? publicFolder : null);
    } else if (given.content().publicDirectory() == null
        && publicFolder != null
        && Files.isDirectory(publicFolder)
        && !root.startsWith(publicFolder)) {
      settings.publicDirectory(publicFolder);
    }
    // Sources may import a public file by its place, and then get a copy of their own.
    Optional.ofNullable(settings.build().content().publicDirectory())
        .filter(folder -> folder.startsWith(root))
        .ifPresent(sources::offer);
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
    String target =
        JsonMembers.text(JsonMembers.object(options.json(), "options").get("build"), "target");
    // A target in the pom wins. Vite's own names for its default mean ours.
    if (target.matches(
            "(?:(?:esnext|es6|es20\\d\\d|(?:chrome|edge|firefox|safari|ios|opera)[\\d.]+),?)+")
        && given.compiling().target().equals(SettingsBuilder.USUAL_TARGET)
        && !given.purpose().isDevelopment()) {
      settings.target(target);
    }
    if (given.compiling().external().isEmpty()) {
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
    Environment process = settings.services().environment();
    Function<Path, @Nullable String> texts =
        file -> folder != null && files.add(file) ? ConfigFiles.text(file) : null;
    Path place = requireNonNullElse(folder, given.project());
    Map<String, String> read =
        EnvFiles.read(
            place, mode, prefixes.isEmpty() ? List.of("VITE_") : prefixes, texts, process::answer);
    // The script, or a file such as .env.staging, may ask for a build with a library's checks.
    if (!given.purpose().isDevelopment()
        && ("development".equals(process.variables().get("NODE_ENV"))
            || "development"
                .equals(
                    EnvFiles.read(place, mode, List.of(""), texts, question -> null)
                        .get("NODE_ENV")))) {
      settings
          .defineIfAbsent("process.env.NODE_ENV", "\"development\"")
          .defineIfAbsent("import.meta.env.DEV", "true")
          .defineIfAbsent("import.meta.env.PROD", "false");
    }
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
      causes.add(
          "postcss",
          Diagnostic.error("No YAML is read here. PostCSS can have the same in .postcssrc.json.")
              .in(file.toString()));
      return null;
    }
    return file;
  }
}
