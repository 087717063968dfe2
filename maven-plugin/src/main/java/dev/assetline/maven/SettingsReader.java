package dev.assetline.maven;

import dev.assetline.graph.Transform;
import dev.assetline.steps.ExternalCommand;
import dev.assetline.web.internal.SiteSettings;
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
  private static final Pattern TARGET =
      Pattern.compile(
          "es(?:next|5|6|20\\d\\d)|(?:chrome|edge|firefox|safari|ios|opera|ie|node|deno|hermes|rhino)\\d+(?:\\.\\d+){0,2}");

  private final SiteMojo mojo;
  private final Values values;

  SettingsReader(SiteMojo mojo, Values values) {
    this.mojo = mojo;
    this.values = values;
  }

  /** Settings with no sources, under which a site removes what it once wrote. */
  SiteSettings empty(Path workFolder) {
    MavenProject project = mojo.project;
    Path output;
    if (mojo.outputDirectory != null) {
      output = mojo.outputDirectory.toPath();
    } else if (War.is(project)) {
      output = new War(mojo).exploded();
    } else {
      output = Path.of(project.getBuild().getOutputDirectory(), "META-INF", "resources");
    }
    if (Files.isRegularFile(output)) {
      values.refuse("outputDirectory", output, "That is a file. Name a directory.");
    }
    return new SiteSettings(project.getBasedir().toPath(), output, workFolder);
  }

  SiteSettings read() throws MojoFailureException {
    SiteSettings settings = empty(mojo.workFolder());
    readSources(settings);
    readBundles(settings);
    readFinish(settings, mojo.finish());
    readScriptOptions(settings);
    settings.templates.addAll(new TemplateFolders(mojo).read(values));
    settings.entries.addAll(Values.list(mojo.entries));
    settings.keepNames.addAll(Values.list(mojo.keepNames));
    settings.encoding = values.charset("encoding", mojo.encoding);
    settings.publicPath = publicPath();
    settings.esbuildExecutable = executable("esbuildExecutable", mojo.esbuildExecutable);
    settings.sassExecutable = executable("sassExecutable", mojo.sassExecutable);
    settings.compilerTimeout =
        Duration.ofSeconds(values.number("compilerTimeout", mojo.compilerTimeout, 1, 86_400));
    readTransforms(settings);
    values.requireNoProblems();
    settings.libraries.addAll(LibraryJars.resolve(mojo));
    return settings;
  }

  private void readSources(SiteSettings settings) {
    settings.sources.add(source(mojo.sourceDirectory, "", mojo.includes, mojo.excludes));
    for (InputDirectory input : mojo.inputs) {
      if (input == null || input.directory == null) {
        values.refuse("inputs", "", "Give each <input> a <directory>.");
      } else {
        String targetPath = values.relativePath("targetPath", input.targetPath);
        settings.sources.add(source(input.directory, targetPath, input.includes, input.excludes));
      }
    }
  }

  private static SiteSettings.Source source(
      File directory, String targetPath, List<String> includes, List<String> excludes) {
    return new SiteSettings.Source(
        directory.toPath().normalize(), targetPath, Values.list(includes), Values.list(excludes));
  }

  private void readBundles(SiteSettings settings) {
    Set<String> names = new HashSet<>();
    for (BundleDefinition bundle : mojo.bundles) {
      String name = values.relativePath("name", bundle.name);
      if (!name.endsWith(".js") && !name.endsWith(".css")) {
        values.refuse("name", bundle.name, "Give each <bundle> a name that ends in .js or .css.");
      } else if (!names.add(name)) {
        values.refuse("name", name, "Two bundles have this name. Rename one.");
      } else if (Values.list(bundle.includes).isEmpty()) {
        values.refuse("includes", "", "List the files of the bundle " + name + ".");
      }
      settings.bundles.add(new SiteSettings.Bundle(name, Values.list(bundle.includes)));
    }
  }

  private void readFinish(SiteSettings settings, SiteMojo.Finish finish) {
    settings.minify = values.flag("minify", finish.minify());
    settings.fingerprint = values.flag("fingerprint", finish.fingerprint());
    settings.integrity = values.flag("integrity", finish.integrity());
    String maps =
        values.choice("sourceMaps", finish.sourceMaps(), "none", "linked", "hidden", "inline");
    settings.maps = SiteSettings.Maps.valueOf(maps.toUpperCase(Locale.ROOT));
    for (String given : Values.list(finish.compress())) {
      String method = values.choice("compress", given, "none", "gzip", "brotli", "both");
      settings.gzip |= method.equals("gzip") || method.equals("both");
      settings.brotli |= method.equals("brotli") || method.equals("both");
    }
  }

  private void readScriptOptions(SiteSettings settings) {
    settings.esm = values.choice("format", mojo.format, "iife", "esm").equals("esm");
    List<String> targets = Values.list(List.of(mojo.target.toLowerCase(Locale.ROOT).split(",")));
    for (String target : targets) {
      if (!TARGET.matcher(target).matches()) {
        values.refuse(
            "target",
            target,
            "List browsers with versions, such as chrome111,safari16.4, or a standard such as es2020.");
      }
    }
    settings.target = String.join(",", targets);
    settings.external.addAll(Values.list(mojo.external));
    if (mojo instanceof WatchMojo) {
      settings.define.put("process.env.NODE_ENV", "\"development\"");
    }
    for (Map.Entry<String, String> name : mojo.define.entrySet()) {
      settings.define.put(name.getKey(), Objects.requireNonNullElse(name.getValue(), "\"\""));
    }
  }

  private String publicPath() {
    String path = mojo.publicPath.strip();
    boolean valid =
        path.startsWith("/") || path.startsWith("http://") || path.startsWith("https://");
    // It is written into scripts and stylesheets as it is.
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      valid &= c < 128 && (Character.isLetterOrDigit(c) || "/:._~@%+-".indexOf(c) >= 0);
    }
    if (!valid || path.endsWith("//")) {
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

  private void readTransforms(SiteSettings settings) {
    List<Xpp3Dom> elements = Dom.children(mojo.execution.getConfiguration(), "transforms");
    for (int i = 0; i < mojo.transforms.size(); i++) {
      Transform transform = mojo.transforms.get(i);
      if (transform instanceof ExternalCommand command
          && elements.get(i).getChild("directory") == null) {
        command.setDirectory(mojo.project.getBasedir());
      }
      settings.transforms.add(transform);
    }
  }

  /** Text that changes with the plugin, its dependencies, or the settings of a transform. */
  String codeVersion() {
    List<Path> jars = new ArrayList<>();
    for (Artifact artifact :
        mojo.execution.getMojoDescriptor().getPluginDescriptor().getArtifacts()) {
      jars.add(artifact.getFile().toPath());
    }
    StringBuilder version =
        new StringBuilder(SiteSettings.describe(jars)).append(Runtime.version());
    for (Xpp3Dom transform : Dom.children(mojo.execution.getConfiguration(), "transforms")) {
      version.append(new Dom(mojo).describe(transform));
    }
    return version.toString();
  }
}
