package dev.assetline.maven.neighbours;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.maven.module.Disk;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Maven's build cache extension does not know our sources unless it is told, and would then restore
 * an old jar without running us. So a build that it cannot tell from others must never be saved.
 */
public final class BuildCacheGuard {
  private static final String INPUT = "maven.build.cache.input";

  private BuildCacheGuard() {}

  public static void check(MavenModule module, Result built) throws IOException {
    File root = module.session().getRequest().getMultiModuleProjectDirectory();
    Properties user = module.session().getUserProperties();
    if (root == null
        || !read(new File(root, ".mvn/extensions.xml")).contains("maven-build-cache-extension")
        || "false".equals(user.getProperty("maven.build.cache.enabled"))) {
      return;
    }
    String standard = new File(root, ".mvn/maven-build-cache-config.xml").getPath();
    String config = read(new File(user.getProperty("maven.build.cache.configPath", standard)));
    List<Path> unknown = new ArrayList<>(built.inputs());
    for (String input : inputs(module.project().getProperties(), config)) {
      unknown.removeIf(path -> path.startsWith(module.base().resolve(input).normalize()));
    }
    if (!unknown.isEmpty()) {
      user.setProperty("maven.build.cache.skipSave", "true");
      StringBuilder properties =
          new StringBuilder("\n  <" + INPUT + ".glob>*</" + INPUT + ".glob>");
      for (Path path : unknown) {
        String relative = Disk.relative(module.base(), path);
        String name = INPUT + "." + relative.replaceAll("\\W+", "-");
        properties.append("\n  <" + name + ">" + relative + "</" + name + ">");
      }
      module
          .log()
          .warn(
              "Maven's build cache would miss changes to the assets, so it is told not to save this"
                  + " build. Add these to the <properties> of "
                  + module.project().getArtifactId()
                  + ":"
                  + properties);
    }
  }

  /** The paths of which the extension reads every file. */
  private static List<String> inputs(Properties project, String config) {
    List<String> inputs = new ArrayList<>();
    Matcher global = Pattern.compile("<glob>(.*?)</glob>").matcher(config);
    if (project.getProperty(INPUT + ".glob", global.find() ? global.group(1) : "*").equals("*")) {
      Pattern.compile("<include>(.*?)</include>")
          .matcher(config)
          .results()
          .forEach(match -> inputs.add(match.group(1)));
      for (String name : project.stringPropertyNames()) {
        if (name.startsWith(INPUT) && !name.equals(INPUT + ".glob")) {
          inputs.add(project.getProperty(name));
        }
      }
    }
    return inputs;
  }

  private static String read(File file) throws IOException {
    return file.isFile() ? Files.readString(file.toPath(), ISO_8859_1) : "";
  }
}
