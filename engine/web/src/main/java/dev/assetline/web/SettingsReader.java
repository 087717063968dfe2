package dev.assetline.web;

import static dev.assetline.web.Parameter.CACHE;
import static dev.assetline.web.Parameter.COMPILER_TIMEOUT;
import static dev.assetline.web.Parameter.COMPRESS;
import static dev.assetline.web.Parameter.ENCODING;
import static dev.assetline.web.Parameter.ENTRIES;
import static dev.assetline.web.Parameter.ESBUILD_EXECUTABLE;
import static dev.assetline.web.Parameter.EXCLUDES;
import static dev.assetline.web.Parameter.EXTERNAL;
import static dev.assetline.web.Parameter.FINGERPRINT;
import static dev.assetline.web.Parameter.FORMAT;
import static dev.assetline.web.Parameter.IGNORE;
import static dev.assetline.web.Parameter.IMAGES;
import static dev.assetline.web.Parameter.INCLUDES;
import static dev.assetline.web.Parameter.INTEGRITY;
import static dev.assetline.web.Parameter.KEEP_NAMES;
import static dev.assetline.web.Parameter.LIBRARIES;
import static dev.assetline.web.Parameter.LIBRARY_FILES;
import static dev.assetline.web.Parameter.MINIFY;
import static dev.assetline.web.Parameter.MODE;
import static dev.assetline.web.Parameter.NODE_MIRROR;
import static dev.assetline.web.Parameter.NODE_VERSION;
import static dev.assetline.web.Parameter.NOTICES;
import static dev.assetline.web.Parameter.PLAIN_COPIES;
import static dev.assetline.web.Parameter.PUBLIC_DIRECTORY;
import static dev.assetline.web.Parameter.PUBLIC_PATH;
import static dev.assetline.web.Parameter.PUBLISH;
import static dev.assetline.web.Parameter.REPOSITORY;
import static dev.assetline.web.Parameter.SASS_EXECUTABLE;
import static dev.assetline.web.Parameter.SCRIPT;
import static dev.assetline.web.Parameter.SCRIPT_OUTPUT;
import static dev.assetline.web.Parameter.SOURCE_MAPS;
import static dev.assetline.web.Parameter.TARGET;
import static dev.assetline.web.Parameter.TEMPLATES;
import static dev.assetline.web.Parameter.TYPE_CHECK;
import static dev.assetline.web.Parameter.WATCH_SCRIPT;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Transform;
import dev.assetline.web.internal.ProjectSetup;
import dev.assetline.web.internal.application.StaticFolders;
import dev.assetline.web.internal.application.TemplateFolders;
import dev.assetline.web.internal.model.settings.BuildPurpose;
import dev.assetline.web.internal.model.settings.Environment;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLayout;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.registry.Repository;
import dev.assetline.web.internal.tools.Executables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the public settings, and turns them into those of a pipeline. */
final class SettingsReader {
  private static final int CACHE_LIMIT = 512 << 20;
  private static final Pattern BROWSER_OR_STANDARD =
      Pattern.compile(
          "es(?:next|5|6|20\\d\\d)|(?:chrome|edge|firefox|safari|ios|opera|ie|node|deno|hermes|rhino)\\d+(?:\\.\\d+){0,2}");

  final Settings given;
  final Values values;
  final Places places;

  SettingsReader(Settings given) {
    this.given = given;
    this.values = new Values(given);
    this.places = new Places(given, values);
  }

  /**
   * Without the libraries, and without what the project's own files add.
   *
   * @throws IllegalArgumentException if any value that was read so far is wrong
   */
  SettingsBuilder read(BuildPurpose purpose) {
    Path project = given.project;
    SettingsBuilder settings =
        new SettingsBuilder(project, places.output, places.work).purpose(purpose);
    List<String> copies = values.list(PLAIN_COPIES);
    if (!copies.isEmpty() && !copies.equals(List.of("all"))) {
      settings.plainCopies(copies.equals(List.of("none")) ? List.of() : copies);
    }
    PackagesReader packages = new PackagesReader(given, values, places);
    packages.addTo(settings, sources(), templates());
    String notRunnable = "Give the path of a file that can be run.";
    settings
        .host(given.host)
        .artifacts(new Repository(given.host, values.text(REPOSITORY, ""), project))
        .environment(new Environment(Map.of(), given.time, project))
        .publicDirectory(publicDirectory())
        .nodeModules(ProjectLayout.nodeModules(places.sources, project))
        .config(ProjectConfig.none(mode()))
        .codeFolders(ProjectLayout.codeFolders(project, places.application.code()))
        .compiledTemplates(ProjectLayout.compiledTemplates(project))
        .app(StaticFolders.of(places.application, places.output, purpose.isRepeated()))
        .packageName(packages.ownName())
        .typeCheck(values.flag(TYPE_CHECK, false))
        .libraryFiles(values.list(LIBRARY_FILES))
        .bundles(bundles())
        .entries(values.list(ENTRIES))
        .publish(values.list(PUBLISH))
        .ignore(values.list(IGNORE))
        .images(images())
        .notices(values.relativePath(NOTICES.key, values.text(NOTICES, "")))
        .keepNames(values.list(KEEP_NAMES))
        .encoding(values.charset(ENCODING))
        .publicPath(publicPath())
        .compilerTimeout(timeout(120))
        .script(script())
        .node(
            new SiteSettings.Node(
                values.text(NODE_VERSION, ""), values.text(NODE_MIRROR, ""), timeout(1800)))
        .transforms(given.transforms)
        .executable("esbuild", values.executable(ESBUILD_EXECUTABLE, notRunnable))
        .executable("sass", values.executable(SASS_EXECUTABLE, notRunnable))
        .code(code())
        .codeVersion(System.getProperty("java.version") + given.transformVersions)
        .cache(cache());
    readFinish(settings, purpose.isOptimized());
    readScriptOptions(settings);
    values.requireNoProblems();
    return settings;
  }

  /** Adds the libraries, and what the project's own configuration says. */
  ProjectSetup complete(SettingsBuilder settings) throws InterruptedException {
    List<Path> jars = new ArrayList<>();
    for (String list : values.list(LIBRARIES)) {
      if (list.matches("[\\w.-]+:[\\w.-]+:\\d[\\w.+-]*") && !list.endsWith(".jar")) {
        jars.addAll(settings.services().artifacts().tool(list, List.of(list)));
        continue;
      }
      // Build tools give their files as a class path.
      for (String file : Values.withoutGaps(List.of(list.split(File.pathSeparator, -1)))) {
        jars.add(given.project.resolve(file));
        if (!Files.exists(given.project.resolve(file))) {
          values.refuse(
              LIBRARIES.key, file, "Name a jar that exists, or give group:artifact:version.");
        }
      }
    }
    values.requireNoProblems();
    Set<String> declared = null;
    for (Settings.Library library : given.libraries) {
      if (declared == null && !library.unlessDeclared().isEmpty()) {
        declared = ProjectLock.declared(settings.build());
      }
      if (declared == null || !declared.contains(library.unlessDeclared())) {
        jars.add(library.jar());
      }
    }
    return ProjectSetup.read(settings.libraries(jars), given.host.variables());
  }

  List<String> testScripts() {
    return values.has(Parameter.TEST_SCRIPTS)
        ? values.list(Parameter.TEST_SCRIPTS)
        : List.of("test");
  }

  private Duration timeout(int usual) {
    return Duration.ofSeconds(values.number(COMPILER_TIMEOUT, usual, 1, 86_400));
  }

  private SiteSettings.@Nullable Script script() {
    if (values.text(SCRIPT, "").isEmpty()) {
      return null;
    }
    if (!given.transforms.isEmpty()
        || !given.bundles.isEmpty()
        || values.path(PUBLIC_DIRECTORY) != null) {
      values.refuse(
          SCRIPT,
          "The script's output is published as it is. Remove <transforms>, <bundles> and <publicDirectory>, or give them an execution of their own.");
    }
    return new SiteSettings.Script(
        values.text(SCRIPT, ""), values.path(SCRIPT_OUTPUT), values.text(WATCH_SCRIPT, ""));
  }

  private List<String> images() {
    for (String glob : values.list(IMAGES)) {
      if (glob.matches("true|false") || glob.contains("{") || glob.contains("}")) {
        values.refuse(IMAGES.key, glob, "List globs without braces, such as **/*.jpg,**/*.png.");
      }
    }
    return values.list(IMAGES);
  }

  private String mode() {
    String mode = values.text(MODE, "");
    if (mode.equals("local") || (!mode.isEmpty() && !mode.matches("[\\w.-]+"))) {
      values.refuse(
          MODE, "Use a word such as staging, for the file .env.staging. The word local is taken.");
    }
    return mode;
  }

  private @Nullable Path publicDirectory() {
    Path folder = values.path(PUBLIC_DIRECTORY);
    if (folder != null && !Files.isDirectory(folder)) {
      values.refuse(
          PUBLIC_DIRECTORY,
          "Name a directory that exists. A relative path starts at the project's folder.");
    } else if (folder != null && places.sources.startsWith(folder)) {
      values.refuse(
          PUBLIC_DIRECTORY,
          "Name a directory beside or inside the sources, not one that holds them.");
    }
    return folder;
  }

  private List<SiteSettings.Source> sources() {
    List<SiteSettings.Source> sources = new ArrayList<>();
    sources.add(
        new SiteSettings.Source(places.sources, "", values.list(INCLUDES), values.list(EXCLUDES)));
    for (SiteSettings.Source input : given.inputs) {
      String target = values.relativePath("targetPath", input.targetPath());
      sources.add(
          new SiteSettings.Source(input.directory(), target, input.includes(), input.excludes()));
    }
    return sources;
  }

  private List<SiteSettings.Templates> templates() {
    TemplateFolders copied = new TemplateFolders(places.application);
    List<String> names = values.list(TEMPLATES);
    List<SiteSettings.Templates> folders = new ArrayList<>();
    for (Path usual : names.isEmpty() ? copied.usual(given.project) : List.<Path>of()) {
      Optional.ofNullable(copied.describe(usual)).ifPresent(folders::add);
    }
    for (String name : names.equals(List.of("none")) ? List.<String>of() : names) {
      SiteSettings.Templates folder = copied.describe(given.project.resolve(name).normalize());
      if (folder == null) {
        values.refuse(
            TEMPLATES.key,
            name,
            "Name a folder among the resources or the war's pages. For templates that are compiled, use <keepNames> or the manifest.");
      } else {
        folders.add(folder);
      }
    }
    return folders;
  }

  private List<SiteSettings.Bundle> bundles() {
    Set<String> names = new HashSet<>();
    List<SiteSettings.Bundle> bundles = new ArrayList<>();
    for (SiteSettings.Bundle bundle : given.bundles) {
      String name = values.relativePath("name", bundle.name());
      if (!name.endsWith(".js") && !name.endsWith(".css")) {
        values.refuse("name", bundle.name(), "Give each <bundle> a name that ends in .js or .css.");
      } else if (!names.add(name)) {
        values.refuse("name", name, "Two bundles have this name. Rename one.");
      } else if (bundle.includes().isEmpty()) {
        values.refuse("includes", "", "List the files of the bundle " + name + ".");
      }
      bundles.add(new SiteSettings.Bundle(name, bundle.includes()));
    }
    return bundles;
  }

  private void readFinish(SettingsBuilder settings, boolean release) {
    settings
        .minify(values.flag(MINIFY, release))
        .fingerprint(values.flag(FINGERPRINT, release))
        .integrity(values.flag(INTEGRITY, false));
    String maps = values.text(SOURCE_MAPS, release ? "none" : "linked");
    settings.maps(
        SiteSettings.Maps.valueOf(
            values
                .choice(SOURCE_MAPS, maps, "none", "linked", "hidden", "inline")
                .toUpperCase(Locale.ROOT)));
    Set<String> methods = new HashSet<>();
    for (String method : values.list(COMPRESS)) {
      methods.add(values.choice(COMPRESS, method, "none", "gzip", "brotli", "both"));
    }
    settings.gzip(methods.contains("gzip") || methods.contains("both"));
    settings.brotli(methods.contains("brotli") || methods.contains("both"));
  }

  private void readScriptOptions(SettingsBuilder settings) {
    if (values.has(FORMAT)) {
      String format = values.choice(FORMAT, values.text(FORMAT, ""), "iife", "esm");
      settings.format(SiteSettings.Format.valueOf(format.toUpperCase(Locale.ROOT)));
    }
    for (String target : values.list(TARGET)) {
      if (!BROWSER_OR_STANDARD.matcher(target.toLowerCase(Locale.ROOT)).matches()) {
        values.refuse(
            TARGET.key,
            target,
            "List browsers with versions, such as chrome111,safari16.4, or a standard such as es2020.");
      }
    }
    settings
        .target(values.text(TARGET, SettingsBuilder.USUAL_TARGET).toLowerCase(Locale.ROOT))
        .external(values.list(EXTERNAL));
    given.define.forEach(settings::define);
  }

  private @Nullable String publicPath() {
    String path = values.has(PUBLIC_PATH) ? values.text(PUBLIC_PATH, "") : null;
    if (path != null && !PublicPath.isValid(path)) {
      values.refuse(
          PUBLIC_PATH,
          "Use a path that starts with a slash, or an http(s) URL; percent-encode special characters.");
    }
    return path;
  }

  private SiteSettings.@Nullable Cache cache() {
    String value = values.text(CACHE, "true").toLowerCase(Locale.ROOT);
    if (List.of("", "yes", "no", "on", "off", "none").contains(value)) {
      values.refuse(CACHE, "Use true, false, or the path of a folder.");
      return null;
    }
    Path folder =
        switch (value) {
          case "true" -> Executables.userCache(given.host.variables());
          case "false" -> null;
          default -> values.path(CACHE);
        };
    List<Path> sources = new ArrayList<>(List.of(places.sources));
    given.inputs.forEach(input -> sources.add(input.directory()));
    for (Path source : sources) {
      if (folder != null && !source.equals(given.project) && folder.startsWith(source)) {
        values.refuse(CACHE, "That is among the sources. Name a folder apart from them.");
      }
    }
    return folder == null ? null : new SiteSettings.Cache(folder, CACHE_LIMIT);
  }

  /** The jars that stand for us, and for the transforms. */
  private List<Path> code() {
    Set<Path> jars = new LinkedHashSet<>(given.code);
    Collections.addAll(jars, Executables.codeOf(Pipeline.class), Executables.codeOf(Site.class));
    for (Transform transform : given.transforms) {
      jars.add(Executables.codeOf(transform.getClass()));
    }
    return List.copyOf(jars);
  }
}
