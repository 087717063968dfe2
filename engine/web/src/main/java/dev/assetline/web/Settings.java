package dev.assetline.web;

import dev.assetline.graph.Transform;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.Host;
import dev.assetline.web.host.SharedPackage;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What to build, and how. The parameters have the names and defaults that they have in a pom.
 * Settings are immutable: each method returns new ones. A {@link Site} checks them when it uses
 * them.
 */
public final class Settings {
  final Path project;
  final Map<Parameter, List<String>> values = new EnumMap<>(Parameter.class);
  final Map<String, String> define = new TreeMap<>();
  final List<SiteSettings.Source> inputs = new ArrayList<>();
  final List<SiteSettings.Bundle> bundles = new ArrayList<>();
  final List<Library> libraries = new ArrayList<>();
  final List<SharedPackage> packages = new ArrayList<>();
  final List<Transform> transforms = new ArrayList<>();
  final List<Path> code = new ArrayList<>();
  String transformVersions = "";
  List<Path> forkClassPath = List.of();
  @Nullable Application application;
  Host host = new Host() {};
  Instant time = Instant.now();

  /**
   * A jar, which counts only if package.json does not ask for the package {@code unlessDeclared}.
   */
  record Library(Path jar, String unlessDeclared) {}

  private Settings(Path project) {
    this.project = project;
  }

  /** The defaults for the project in a folder, at which all relative paths start. */
  public static Settings of(Path project) {
    return new Settings(project.toAbsolutePath().normalize());
  }

  /** The names that {@link #set} takes. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Parameter one : Parameter.values()) {
      names.add(one.key);
    }
    return List.copyOf(names);
  }

  private Settings copy() {
    Settings copy = new Settings(project);
    copy.values.putAll(values);
    copy.define.putAll(define);
    copy.inputs.addAll(inputs);
    copy.bundles.addAll(bundles);
    copy.libraries.addAll(libraries);
    copy.packages.addAll(packages);
    copy.transforms.addAll(transforms);
    copy.code.addAll(code);
    copy.transformVersions = transformVersions;
    copy.forkClassPath = forkClassPath;
    copy.application = application;
    copy.host = host;
    copy.time = time;
    return copy;
  }

  /**
   * Sets a parameter. Commas separate the items of a list.
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public Settings set(String name, String value) {
    return set(
        name, Parameter.named(name).isList() ? List.of(value.split(",", -1)) : List.of(value));
  }

  /** Sets a parameter that is a list. */
  public Settings set(String name, List<String> items) {
    Settings copy = copy();
    copy.values.put(Parameter.named(name), new ArrayList<>(items));
    return copy;
  }

  /** Has a global name in scripts replaced by a JSON value. */
  public Settings define(String name, String json) {
    Settings copy = copy();
    copy.define.put(name, json);
    return copy;
  }

  /** Adds a directory of sources, whose files are placed below {@code targetPath}. */
  public Settings input(
      Path directory, String targetPath, List<String> includes, List<String> excludes) {
    Settings copy = copy();
    copy.inputs.add(
        new SiteSettings.Source(
            project.resolve(directory).normalize(),
            targetPath,
            Values.withoutGaps(includes),
            Values.withoutGaps(excludes)));
    return copy;
  }

  /** Adds a file in which classic scripts or stylesheets are merged in order. */
  public Settings bundle(String name, List<String> includes) {
    Settings copy = copy();
    copy.bundles.add(new SiteSettings.Bundle(name, Values.withoutGaps(includes)));
    return copy;
  }

  /** Adds a WebJar or an mvnpm jar. Of two that hold one package, the first counts. */
  public Settings library(Path jar) {
    return library(jar, "");
  }

  /**
   * Adds a jar that another one has brought along. It gives way if the project's package.json asks
   * for its package, which has this npm name.
   */
  public Settings library(Path jar, String packageName) {
    Settings copy = copy();
    copy.libraries.add(new Library(project.resolve(jar), packageName));
    return copy;
  }

  /**
   * Lets the site import another module's sources. Add that module's libraries after the site's
   * own.
   */
  public Settings sharedPackage(SharedPackage shared) {
    Settings copy = copy();
    copy.packages.add(shared);
    return copy;
  }

  /**
   * Adds a step that runs before the web steps.
   *
   * @param version stands for its own settings; saved results count only for the same text
   */
  public Settings transform(Transform transform, String version) {
    Settings copy = copy();
    copy.transforms.add(transform);
    copy.transformVersions += version + "\n";
    return copy;
  }

  /** Adds jars whose change discards the saved results, such as those that a transform uses. */
  public Settings code(List<Path> jars) {
    Settings copy = copy();
    copy.code.addAll(jars);
    return copy;
  }

  /**
   * Has {@link Site#build} work in a JVM of its own, which is tuned for one short run. That pays if
   * this JVM is new and builds only once. A site with transforms or a {@code script} is built here
   * all the same, and so is one whose JVM fails.
   *
   * @param classPath the jars of this library and of all that it depends on
   */
  public Settings fork(List<Path> classPath) {
    Settings copy = copy();
    copy.forkClassPath = List.copyOf(classPath);
    return copy;
  }

  /** By default, it has Maven's usual folders and is no war. */
  public Settings application(Application application) {
    Settings copy = copy();
    copy.application = application;
    return copy;
  }

  /** By default, the log is printed and downloads go through no proxy but npm's. */
  public Settings host(Host host) {
    Settings copy = copy();
    copy.host = host;
    return copy;
  }

  /** The time that a configuration sees. Give a fixed one for a reproducible build. */
  public Settings time(Instant time) {
    Settings copy = copy();
    copy.time = time;
    return copy;
  }
}
