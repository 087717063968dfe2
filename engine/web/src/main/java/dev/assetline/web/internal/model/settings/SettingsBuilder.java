package dev.assetline.web.internal.model.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.graph.Transform;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.tools.Artifacts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects a site's settings. The defaults are those of a build. */
public final class SettingsBuilder {
  public static final String USUAL_TARGET = "chrome111,edge111,firefox114,safari16.4";

  private final Path project;
  private final Path output;
  private final Path work;
  private List<SiteSettings.Source> sources = List.of();
  private List<SiteSettings.Templates> templates = List.of();
  private List<TrackedFile> libraries = List.of();
  private List<Transform> transforms = List.of();
  private List<SiteSettings.Bundle> bundles = List.of();
  private List<String> entries = List.of();
  private List<String> publish = List.of();
  private List<String> ignore = List.of();
  private Environment environment;
  private List<String> external = List.of();
  private List<String> keepNames = List.of();
  private final Map<String, String> define = new TreeMap<>();
  private @Nullable String publicPath;
  private String target = USUAL_TARGET;
  private SiteSettings.Format format = SiteSettings.Format.AS_LOADED;
  private @Nullable Path publicDirectory;
  private SiteSettings.App app = new SiteSettings.App(List.of(), "");
  private List<String> libraryFiles = List.of();
  private @Nullable Path nodeModules;
  private SiteSettings.@Nullable Lock lock;
  private Host host = new Host() {};
  private List<Path> codeFolders = List.of();
  private List<Path> compiledTemplates = List.of();
  private Artifacts artifacts = SettingsBuilder::noRepository;
  private boolean typeCheck;
  private List<String> plainCopies = List.of("**");
  private List<String> images = List.of();
  private String notices = "";
  private String packageName = "";
  private String name = "";
  private List<SiteSettings.Shared> shared = List.of();
  private BuildPurpose purpose = BuildPurpose.RELEASE;
  private boolean minify = true;
  private boolean fingerprint = true;
  private SiteSettings.Maps maps = SiteSettings.Maps.NONE;
  private boolean gzip;
  private boolean brotli;
  private boolean integrity;
  private Charset encoding = UTF_8;
  private String liveReload = "";

  private @Nullable String codeVersion;
  private final Map<String, TrackedFile> executables = new TreeMap<>();
  private Duration compilerTimeout = Duration.ofMinutes(2);
  private SiteSettings.Node node = new SiteSettings.Node("", "", Duration.ofMinutes(30));
  private int threads;
  private SiteSettings.@Nullable Script script;
  private ProjectConfig config = ProjectConfig.none("");
  private List<TrackedFile> code = List.of();
  private SiteSettings.@Nullable Cache cache;

  public SettingsBuilder(Path project, Path output, Path work) {
    this.project = project;
    this.output = output;
    this.work = work;
    this.environment = new Environment(Map.of(), Instant.now(), project);
  }

  public SettingsBuilder sources(List<SiteSettings.Source> sources) {
    this.sources = List.copyOf(sources);
    return this;
  }

  public SettingsBuilder templates(List<SiteSettings.Templates> templates) {
    this.templates = List.copyOf(templates);
    return this;
  }

  public SettingsBuilder libraries(List<Path> jars) {
    libraries = TrackedFile.all(jars);
    return this;
  }

  public SettingsBuilder transforms(List<Transform> transforms) {
    this.transforms = List.copyOf(transforms);
    return this;
  }

  public SettingsBuilder bundles(List<SiteSettings.Bundle> bundles) {
    this.bundles = List.copyOf(bundles);
    return this;
  }

  public SettingsBuilder entries(List<String> entries) {
    this.entries = List.copyOf(entries);
    return this;
  }

  public SettingsBuilder publish(List<String> publish) {
    this.publish = List.copyOf(publish);
    return this;
  }

  public SettingsBuilder ignore(List<String> ignore) {
    this.ignore = List.copyOf(ignore);
    return this;
  }

  public SettingsBuilder environment(Environment environment) {
    this.environment = environment;
    return this;
  }

  public SettingsBuilder external(List<String> external) {
    this.external = List.copyOf(external);
    return this;
  }

  public SettingsBuilder keepNames(List<String> keepNames) {
    this.keepNames = List.copyOf(keepNames);
    return this;
  }

  public SettingsBuilder publicPath(@Nullable String publicPath) {
    this.publicPath = publicPath;
    return this;
  }

  public SettingsBuilder publicPathIfAbsent(String publicPath) {
    return publicPath(requireNonNullElse(this.publicPath, publicPath));
  }

  public SettingsBuilder target(String target) {
    this.target = target;
    return this;
  }

  public SettingsBuilder publicDirectory(@Nullable Path publicDirectory) {
    this.publicDirectory = publicDirectory;
    return this;
  }

  private static Path noRepository(String coordinates) throws IOException {
    throw new IOException("there is no repository to fetch " + coordinates + " from.");
  }

  public SettingsBuilder nodeModules(@Nullable Path nodeModules) {
    this.nodeModules = nodeModules;
    return this;
  }

  public SettingsBuilder codeFolders(List<Path> codeFolders) {
    this.codeFolders = List.copyOf(codeFolders);
    return this;
  }

  public SettingsBuilder compiledTemplates(List<Path> compiledTemplates) {
    this.compiledTemplates = List.copyOf(compiledTemplates);
    return this;
  }

  public SettingsBuilder artifacts(Artifacts artifacts) {
    this.artifacts = artifacts;
    return this;
  }

  public SettingsBuilder typeCheck(boolean typeCheck) {
    this.typeCheck = typeCheck;
    return this;
  }

  public SettingsBuilder app(SiteSettings.App app) {
    this.app = app;
    return this;
  }

  public SettingsBuilder libraryFiles(List<String> libraryFiles) {
    this.libraryFiles = List.copyOf(libraryFiles);
    return this;
  }

  public SettingsBuilder plainCopies(List<String> plainCopies) {
    this.plainCopies = List.copyOf(plainCopies);
    return this;
  }

  public SettingsBuilder format(SiteSettings.Format format) {
    this.format = format;
    return this;
  }

  public SettingsBuilder minify(boolean minify) {
    this.minify = minify;
    return this;
  }

  public SettingsBuilder fingerprint(boolean fingerprint) {
    this.fingerprint = fingerprint;
    return this;
  }

  public SettingsBuilder maps(SiteSettings.Maps maps) {
    this.maps = maps;
    return this;
  }

  public SettingsBuilder gzip(boolean gzip) {
    this.gzip = gzip;
    return this;
  }

  public SettingsBuilder brotli(boolean brotli) {
    this.brotli = brotli;
    return this;
  }

  public SettingsBuilder integrity(boolean integrity) {
    this.integrity = integrity;
    return this;
  }

  public SettingsBuilder encoding(Charset encoding) {
    this.encoding = encoding;
    return this;
  }

  public SettingsBuilder liveReload(String liveReload) {
    this.liveReload = liveReload;
    return this;
  }

  public SettingsBuilder codeVersion(@Nullable String codeVersion) {
    this.codeVersion = codeVersion;
    return this;
  }

  public SettingsBuilder code(List<Path> jars) {
    code = TrackedFile.all(jars);
    return this;
  }

  public SettingsBuilder cache(SiteSettings.@Nullable Cache cache) {
    this.cache = cache;
    return this;
  }

  public SettingsBuilder compilerTimeout(Duration compilerTimeout) {
    this.compilerTimeout = compilerTimeout;
    return this;
  }

  public SettingsBuilder script(SiteSettings.@Nullable Script script) {
    this.script = script;
    return this;
  }

  public SettingsBuilder node(SiteSettings.Node node) {
    this.node = node;
    return this;
  }

  public SettingsBuilder threads(int threads) {
    this.threads = threads;
    return this;
  }

  public SettingsBuilder define(String name, String json) {
    define.put(name, json);
    return this;
  }

  public SettingsBuilder defineIfAbsent(String name, String json) {
    define.putIfAbsent(name, json);
    return this;
  }

  public SettingsBuilder config(ProjectConfig config) {
    this.config = config;
    return this;
  }

  /** With null, the bundled compiler of that name is used. */
  public SettingsBuilder executable(String compiler, @Nullable Path file) {
    if (file == null) {
      executables.remove(compiler);
    } else {
      executables.put(compiler, new TrackedFile(file));
    }
    return this;
  }

  public SettingsBuilder lock(SiteSettings.@Nullable Lock lock) {
    this.lock = lock;
    return this;
  }

  public SettingsBuilder images(List<String> globs) {
    this.images = List.copyOf(globs);
    return this;
  }

  public SettingsBuilder notices(String path) {
    this.notices = path;
    return this;
  }

  public SettingsBuilder packageName(String packageName) {
    this.packageName = packageName;
    return this;
  }

  public SettingsBuilder name(String name) {
    this.name = name;
    return this;
  }

  public SettingsBuilder shared(List<SiteSettings.Shared> shared) {
    this.shared = List.copyOf(shared);
    return this;
  }

  public SettingsBuilder purpose(BuildPurpose purpose) {
    this.purpose = purpose;
    return this;
  }

  public SettingsBuilder host(Host host) {
    this.host = host;
    return this;
  }

  public Services services() {
    return new Services(host, environment, artifacts);
  }

  public SiteSettings build() {
    return new SiteSettings(
        project,
        output,
        work,
        purpose,
        sources,
        new SiteSettings.Content(
            publicDirectory,
            entries,
            publish,
            bundles,
            libraryFiles,
            transforms,
            encoding,
            images,
            notices,
            packageName,
            name),
        new SiteSettings.Backend(app, templates, codeFolders, compiledTemplates),
        new SiteSettings.Packages(libraries, nodeModules, lock, shared),
        new SiteSettings.Compiling(
            Collections.unmodifiableMap(new TreeMap<>(define)),
            external,
            target,
            format,
            ignore,
            typeCheck,
            Collections.unmodifiableMap(new TreeMap<>(executables)),
            compilerTimeout,
            node,
            threads),
        new SiteSettings.Finish(
            minify,
            fingerprint,
            maps,
            gzip,
            brotli,
            integrity,
            keepNames,
            plainCopies,
            requireNonNullElse(publicPath, "/"),
            liveReload),
        new SiteSettings.Caching(codeVersion, code, cache),
        script,
        config);
  }
}
