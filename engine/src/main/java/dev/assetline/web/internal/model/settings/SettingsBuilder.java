package dev.assetline.web.internal.model.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.graph.Transform;
import dev.assetline.internal.Records;
import dev.assetline.web.internal.tools.Artifacts;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects a site's settings, by the names of their components. The defaults are those of a build:
 * what the constructor does not set is an empty list, false or null.
 */
public final class SettingsBuilder {
  private final Map<String, @Nullable Object> values = new HashMap<>();
  private final Map<String, String> define = new TreeMap<>();
  private final Map<String, TrackedFile> executables = new TreeMap<>();

  public SettingsBuilder(Path project, Path output, Path work) {
    set("project", project).set("output", output).set("work", work);
    app(new SiteSettings.App(List.of(), ""));
    artifacts(SettingsBuilder::noRepository);
    plainCopies(List.of("**"));
    publicPath("/");
    target("chrome111,edge111,firefox114,safari16.4");
    format(SiteSettings.Format.AS_LOADED);
    minify(true);
    fingerprint(true);
    maps(SiteSettings.Maps.NONE);
    encoding(UTF_8);
    liveReload("");
    compilerTimeout(Duration.ofMinutes(2));
    threads(0);
  }

  private SettingsBuilder set(String component, @Nullable Object value) {
    values.put(component, value instanceof List<?> list ? List.copyOf(list) : value);
    return this;
  }

  public SettingsBuilder sources(List<SiteSettings.Source> sources) {
    return set("sources", sources);
  }

  public SettingsBuilder templates(List<SiteSettings.Templates> templates) {
    return set("templates", templates);
  }

  public SettingsBuilder libraries(List<Path> jars) {
    return set("libraries", TrackedFile.all(jars));
  }

  public SettingsBuilder transforms(List<Transform> transforms) {
    return set("transforms", transforms);
  }

  public SettingsBuilder bundles(List<SiteSettings.Bundle> bundles) {
    return set("bundles", bundles);
  }

  public SettingsBuilder entries(List<String> entries) {
    return set("entries", entries);
  }

  public SettingsBuilder external(List<String> external) {
    return set("external", external);
  }

  public SettingsBuilder keepNames(List<String> keepNames) {
    return set("keepNames", keepNames);
  }

  public SettingsBuilder publicPath(String publicPath) {
    return set("publicPath", publicPath);
  }

  public SettingsBuilder target(String target) {
    return set("target", target);
  }

  public SettingsBuilder publicDirectory(@Nullable Path publicDirectory) {
    return set("publicDirectory", publicDirectory);
  }

  private static Path noRepository(String coordinates) throws IOException {
    throw new IOException("there is no repository to fetch " + coordinates + " from.");
  }

  public SettingsBuilder nodeModules(@Nullable Path nodeModules) {
    return set("nodeModules", nodeModules);
  }

  public SettingsBuilder codeFolders(List<Path> codeFolders) {
    return set("codeFolders", codeFolders);
  }

  public SettingsBuilder compiledTemplates(List<Path> compiledTemplates) {
    return set("compiledTemplates", compiledTemplates);
  }

  public SettingsBuilder artifacts(Artifacts artifacts) {
    return set("artifacts", artifacts);
  }

  public SettingsBuilder typeCheck(boolean typeCheck) {
    return set("typeCheck", typeCheck);
  }

  public SettingsBuilder app(SiteSettings.App app) {
    return set("app", app);
  }

  public SettingsBuilder libraryFiles(List<String> libraryFiles) {
    return set("libraryFiles", libraryFiles);
  }

  public SettingsBuilder plainCopies(List<String> plainCopies) {
    return set("plainCopies", plainCopies);
  }

  public SettingsBuilder format(SiteSettings.Format format) {
    return set("format", format);
  }

  public SettingsBuilder minify(boolean minify) {
    return set("minify", minify);
  }

  public SettingsBuilder fingerprint(boolean fingerprint) {
    return set("fingerprint", fingerprint);
  }

  public SettingsBuilder maps(SiteSettings.Maps maps) {
    return set("maps", maps);
  }

  public SettingsBuilder gzip(boolean gzip) {
    return set("gzip", gzip);
  }

  public SettingsBuilder brotli(boolean brotli) {
    return set("brotli", brotli);
  }

  public SettingsBuilder integrity(boolean integrity) {
    return set("integrity", integrity);
  }

  public SettingsBuilder encoding(Charset encoding) {
    return set("encoding", encoding);
  }

  public SettingsBuilder liveReload(String liveReload) {
    return set("liveReload", liveReload);
  }

  public SettingsBuilder watching(boolean watching) {
    return set("watching", watching);
  }

  public SettingsBuilder codeVersion(@Nullable String codeVersion) {
    return set("codeVersion", codeVersion);
  }

  public SettingsBuilder code(List<Path> jars) {
    return set("code", TrackedFile.all(jars));
  }

  public SettingsBuilder cache(SiteSettings.@Nullable Cache cache) {
    return set("cache", cache);
  }

  public SettingsBuilder compilerTimeout(Duration compilerTimeout) {
    return set("compilerTimeout", compilerTimeout);
  }

  public SettingsBuilder threads(int threads) {
    return set("threads", threads);
  }

  public SettingsBuilder define(String name, String json) {
    define.put(name, json);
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

  public SiteSettings build() {
    set("define", Collections.unmodifiableMap(new TreeMap<>(define)));
    set("executables", Collections.unmodifiableMap(new TreeMap<>(executables)));
    Map<Class<?>, Object> unset = Map.of(List.class, List.of(), boolean.class, false);
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    for (RecordComponent component : SiteSettings.class.getRecordComponents()) {
      all.put(component.getName(), unset.get(component.getType()));
    }
    // A name that the record lacks adds a value, which its constructor refuses.
    all.putAll(values);
    return (SiteSettings)
        new Records().create(new ArrayList<>(all.values()), SiteSettings.class.getName());
  }
}
