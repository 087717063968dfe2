package dev.assetline.maven;

import dev.assetline.asset.AssetException;
import dev.assetline.graph.Transform;
import dev.assetline.maven.log.BuildLog;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Values;
import dev.assetline.maven.neighbours.StaticFolders;
import dev.assetline.maven.neighbours.War;
import dev.assetline.maven.settings.Completed;
import dev.assetline.maven.settings.LibraryJars;
import dev.assetline.maven.settings.MavenNetwork;
import dev.assetline.maven.settings.Misspellings;
import dev.assetline.maven.settings.ProjectLayout;
import dev.assetline.maven.settings.TemplateFolders;
import dev.assetline.steps.ExternalCommand;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Executables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Turns a goal's parameters into the engine's settings. */
final class SettingsReader {
  private static final int CACHE_LIMIT = 512 << 20;
  private static final Pattern TARGET =
      Pattern.compile(
          "es(?:next|5|6|20\\d\\d)|(?:chrome|edge|firefox|safari|ios|opera|ie|node|deno|hermes|rhino)\\d+(?:\\.\\d+){0,2}");

  private final MavenModule module;
  private final SiteMojo given;
  private final Values values;
  private final Path sourceDirectory;

  SettingsReader(SiteMojo given, Values values) {
    this.module = given.module();
    this.given = given;
    this.values = values;
    this.sourceDirectory =
        ProjectLayout.sources(
            given.sourceDirectory.toPath().normalize(), module.base(), given.hasScript());
  }

  /**
   * The settings of the pom, completed by what the project's own files say. {@code current} has the
   * libraries, and {@code quiet} leaves out the warnings.
   */
  Completed complete(MavenProject current, boolean quiet)
      throws MojoFailureException, InterruptedException {
    if (!quiet) {
      new Misspellings(module).warn();
      new Misspellings(module).warnOfMissing(sourceDirectory);
    }
    SettingsBuilder settings = read();
    settings.libraries(LibraryJars.resolve(module, current, given.repositories, settings.build()));
    try (BuildLog log = new BuildLog(module)) {
      try {
        ProjectSetup setup = ProjectSetup.read(settings, System.getenv());
        log.report(quiet ? List.of() : setup.warnings(), List.of());
        return new Completed(settings, setup.files());
      } catch (AssetException e) {
        log.report(List.of(), List.of(e.diagnostic()));
        throw new MojoFailureException(
            "The project's configuration cannot be followed. See above.");
      }
    }
  }

  /** Settings with no sources, under which a site removes what it once wrote. */
  SiteSettings empty(Path workFolder) {
    return new SettingsBuilder(module.base(), output(), workFolder).build();
  }

  private Path output() {
    Path output;
    if (given.outputDirectory != null) {
      output = given.outputDirectory.toPath();
    } else if (War.is(module.project())) {
      output = new War(module).exploded();
    } else {
      output = module.classes().resolve("META-INF/resources");
    }
    if (Files.isRegularFile(output)) {
      values.refuse("outputDirectory", output, "That is a file. Name a directory.");
    }
    return output;
  }

  private SettingsBuilder read() throws MojoFailureException {
    Path output = output();
    SiteMojo.Finish finish = given.finish();
    SettingsBuilder settings = new SettingsBuilder(module.base(), output, module.workFolder());
    List<String> copies = Values.list(given.plainCopies);
    if (!copies.isEmpty() && !copies.equals(List.of("all"))) {
      settings.plainCopies(copies.equals(List.of("none")) ? List.of() : copies);
    }
    settings
        .publicDirectory(publicDirectory())
        .nodeModules(ProjectLayout.nodeModules(sourceDirectory, module.base()))
        .config(ProjectConfig.none(mode()))
        .codeFolders(ProjectLayout.codeFolders(module.project()))
        .compiledTemplates(ProjectLayout.compiledTemplates(module.project()))
        .artifacts(LibraryJars.tools(module, given.repositories))
        .network(new MavenNetwork(module))
        .typeCheck(values.flag("typeCheck", given.typeCheck))
        .app(StaticFolders.of(module, output.normalize(), finish.watching()))
        .libraryFiles(Values.list(given.libraryFiles))
        .sources(sources())
        .bundles(bundles());
    readFinish(settings, finish);
    readScriptOptions(settings);
    settings
        .templates(new TemplateFolders(module).read(Values.list(given.templates), values))
        .entries(Values.list(given.entries))
        .publish(Values.list(given.publish))
        .ignore(Values.list(given.ignore))
        .environment(new Environment(Map.of(), module.buildTime(), module.base()))
        .images(images())
        .notices(values.relativePath("notices", Objects.requireNonNullElse(given.notices, "")))
        .keepNames(Values.list(given.keepNames))
        .encoding(values.charset("encoding", given.encoding))
        .publicPath(publicPath())
        .compilerTimeout(timeout("120"))
        .script(script())
        .transforms(transforms())
        .executable("esbuild", executable("esbuildExecutable", given.esbuildExecutable))
        .executable("sass", executable("sassExecutable", given.sassExecutable));
    withCode(settings).cache(sharedCache());
    values.requireNoProblems();
    return settings;
  }

  private Duration timeout(String usual) {
    return Duration.ofSeconds(
        values.number(
            "compilerTimeout",
            Objects.requireNonNullElse(given.compilerTimeout, usual),
            1,
            86_400));
  }

  private SiteSettings.@Nullable Script script() {
    if (!given.hasScript()) {
      return null;
    }
    if (!given.transforms.isEmpty() || !given.bundles.isEmpty() || given.publicDirectory != null) {
      values.refuse(
          "script",
          text(given.script),
          "The script's output is published as it is. Remove <transforms>, <bundles> and <publicDirectory>, or give them an execution of their own.");
    }
    return new SiteSettings.Script(
        text(given.script),
        given.scriptOutput == null ? null : given.scriptOutput.toPath().normalize(),
        text(given.watchScript),
        text(given.nodeVersion),
        text(given.nodeMirror),
        timeout("1800"));
  }

  private static String text(@Nullable String parameter) {
    return Objects.requireNonNullElse(parameter, "").strip();
  }

  private List<String> images() {
    List<String> globs = new ArrayList<>();
    for (String glob : Values.list(given.images)) {
      if (glob.matches("true|false") || glob.contains("{") || glob.contains("}")) {
        values.refuse("images", glob, "List globs without braces, such as **/*.jpg,**/*.png.");
      }
      globs.add(glob);
    }
    return globs;
  }

  private String mode() {
    String mode = Objects.requireNonNullElse(given.mode, "").strip();
    if (mode.equals("local") || (!mode.isEmpty() && !mode.matches("[\\w.-]+"))) {
      values.refuse(
          "mode",
          mode,
          "Use a word such as staging, for the file .env.staging. The word local is taken.");
    }
    return mode;
  }

  private @Nullable Path publicDirectory() {
    File folder = given.publicDirectory;
    if (folder == null) {
      return null;
    }
    Path path = folder.toPath().normalize();
    if (!folder.isDirectory()) {
      values.refuse(
          "publicDirectory",
          folder,
          "Name a directory that exists. A relative path starts at the project's folder.");
    } else if (sourceDirectory.startsWith(path)) {
      values.refuse(
          "publicDirectory",
          folder,
          "Name a directory beside or inside the sources, not one that holds them.");
    }
    return path;
  }

  private List<SiteSettings.Source> sources() {
    List<SiteSettings.Source> sources = new ArrayList<>();
    sources.add(source(sourceDirectory.toFile(), "", given.includes, given.excludes));
    for (InputDirectory input : given.inputs) {
      if (input == null || input.directory == null) {
        values.refuse("inputs", "", "Give each <input> a <directory>.");
      } else {
        sources.add(source(input.directory, input.targetPath, input.includes, input.excludes));
      }
    }
    return sources;
  }

  private SiteSettings.Source source(
      File directory, String targetPath, List<String> includes, List<String> excludes) {
    Path folder = directory.toPath().normalize();
    String target = values.relativePath("targetPath", targetPath);
    return new SiteSettings.Source(folder, target, Values.list(includes), Values.list(excludes));
  }

  private List<SiteSettings.Bundle> bundles() {
    Set<String> names = new HashSet<>();
    List<SiteSettings.Bundle> bundles = new ArrayList<>();
    for (BundleDefinition bundle : given.bundles) {
      List<String> includes = Values.list(bundle.includes);
      String name = values.relativePath("name", bundle.name);
      if (!name.endsWith(".js") && !name.endsWith(".css")) {
        values.refuse("name", bundle.name, "Give each <bundle> a name that ends in .js or .css.");
      } else if (!names.add(name)) {
        values.refuse("name", name, "Two bundles have this name. Rename one.");
      } else if (includes.isEmpty()) {
        values.refuse("includes", "", "List the files of the bundle " + name + ".");
      }
      bundles.add(new SiteSettings.Bundle(name, includes));
    }
    return bundles;
  }

  private void readFinish(SettingsBuilder settings, SiteMojo.Finish finish) {
    settings
        .watching(finish.watching())
        .minify(values.flag("minify", finish.minify()))
        .fingerprint(values.flag("fingerprint", finish.fingerprint()))
        .integrity(values.flag("integrity", finish.integrity()));
    String maps =
        values.choice("sourceMaps", finish.sourceMaps(), "none", "linked", "hidden", "inline");
    settings.maps(SiteSettings.Maps.valueOf(maps.toUpperCase(Locale.ROOT)));
    Set<String> methods = new HashSet<>();
    for (String method : Values.list(finish.compress())) {
      methods.add(values.choice("compress", method, "none", "gzip", "brotli", "both"));
    }
    settings.gzip(methods.contains("gzip") || methods.contains("both"));
    settings.brotli(methods.contains("brotli") || methods.contains("both"));
  }

  private void readScriptOptions(SettingsBuilder settings) {
    if (given.format != null) {
      String format = values.choice("format", given.format, "iife", "esm");
      settings.format(SiteSettings.Format.valueOf(format.toUpperCase(Locale.ROOT)));
    }
    List<String> targets = Values.list(List.of(given.target.toLowerCase(Locale.ROOT).split(",")));
    for (String target : targets) {
      if (!TARGET.matcher(target).matches()) {
        values.refuse(
            "target",
            target,
            "List browsers with versions, such as chrome111,safari16.4, or a standard such as es2020.");
      }
    }
    settings.target(String.join(",", targets)).external(Values.list(given.external));

    for (Map.Entry<String, String> name : given.define.entrySet()) {
      settings.define(name.getKey(), Objects.requireNonNullElse(name.getValue(), "\"\""));
    }
  }

  private @Nullable String publicPath() {
    String path = given.publicPath == null ? null : given.publicPath.strip();
    if (path != null && !PublicPath.isValid(path)) {
      values.refuse(
          "publicPath",
          path,
          "Use a path that starts with a slash, or an http(s) URL; percent-encode special characters.");
    }
    return path;
  }

  private @Nullable Path executable(String name, @Nullable File file) {
    if (file != null && !(file.isFile() && file.canExecute())) {
      values.refuse(name, file, "Give the path of a file that can be run.");
    }
    return file == null ? null : file.toPath();
  }

  private List<Transform> transforms() {
    List<Xpp3Dom> elements = Dom.children(module.execution().getConfiguration(), "transforms");
    for (int i = 0; i < given.transforms.size(); i++) {
      if (given.transforms.get(i) instanceof ExternalCommand command
          && elements.get(i).getChild("directory") == null) {
        command.setDirectory(module.project().getBasedir());
      }
    }
    return given.transforms;
  }

  private SiteSettings.@Nullable Cache sharedCache() {
    SiteSettings.Cache shared = cache(given.cache.strip());
    List<File> folders = new ArrayList<>(List.of(given.sourceDirectory));
    for (InputDirectory input : given.inputs) {
      if (input != null && input.directory != null) {
        folders.add(input.directory);
      }
    }
    for (File folder : folders) {
      Path source = folder.toPath().normalize();
      if (shared != null && !source.equals(module.base()) && shared.folder().startsWith(source)) {
        values.refuse(
            "cache", given.cache, "That is among the sources. Name a folder apart from them.");
      }
    }
    return shared;
  }

  private SiteSettings.@Nullable Cache cache(String value) {
    if (List.of("", "yes", "no", "on", "off", "none").contains(value.toLowerCase(Locale.ROOT))) {
      values.refuse("cache", value, "Use true, false, or the path of a folder.");
    }
    Path folder =
        switch (value.toLowerCase(Locale.ROOT)) {
          case "true" -> Executables.userCache();
          case "false" -> null;
          default -> module.base().resolve(value).normalize();
        };
    return folder == null ? null : new SiteSettings.Cache(folder, CACHE_LIMIT);
  }

  /** Adds what stands for the plugin, its dependencies, and the settings of its transforms. */
  private SettingsBuilder withCode(SettingsBuilder settings) {
    List<Path> jars = new ArrayList<>();
    for (Artifact artifact :
        module.execution().getMojoDescriptor().getPluginDescriptor().getArtifacts()) {
      jars.add(artifact.getFile().toPath());
    }
    StringBuilder version = new StringBuilder(System.getProperty("java.version"));
    for (Xpp3Dom transform : Dom.children(module.execution().getConfiguration(), "transforms")) {
      version
          .append(transform.getAttribute("implementation"))
          .append(new Dom(module).describe(transform));
    }
    return settings.code(jars).codeVersion(version.toString());
  }
}
