package dev.assetline.maven.neighbours;

import dev.assetline.asset.Asset;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.Build;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.FileUtils;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What we need to know about the war plugin, and to tell it. */
public final class War {
  public static final String PLUGIN = "maven-war-plugin";

  private final MavenModule module;
  private final Dom dom;

  public War(MavenModule module) {
    this.module = module;
    this.dom = new Dom(module);
  }

  public static boolean is(MavenProject project) {
    return project.getPackaging().equals("war");
  }

  public Xpp3Dom configuration() {
    return dom.configuration(PLUGIN, "default-war");
  }

  public Path sources() {
    return dom.path(configuration(), "warSourceDirectory", "src/main/webapp");
  }

  public Path exploded() {
    Build build = module.project().getBuild();
    return dom.path(
        configuration(), "webappDirectory", build.getDirectory() + "/" + build.getFinalName());
  }

  /** With the rules by which the plugin copies the pages. */
  public Application.War describe() {
    Xpp3Dom config = configuration();
    List<CopyRule> rules = new ArrayList<>();
    rules.add(
        new CopyRule(
            sources(),
            commaSeparated("warSourceIncludes"),
            commaSeparated("warSourceExcludes"),
            exploded(),
            null));
    for (Xpp3Dom resource : Dom.children(config, "webResources")) {
      rules.add(
          new CopyRule(
              dom.path(resource, "directory", ""),
              dom.texts(resource, "includes"),
              dom.texts(resource, "excludes"),
              exploded().resolve("./" + dom.text(resource, "targetPath", "")).normalize(),
              Boolean.parseBoolean(dom.text(resource, "filtering", "false"))
                  ? new Filtering(module, true)
                  : null));
    }
    return new Application.War(sources(), exploded(), rules);
  }

  private List<String> commaSeparated(String name) {
    return Dom.items(dom.text(configuration(), name, ""));
  }

  /**
   * Makes a run of the war plugin take our pages. It copies the originals over whatever is in the
   * exploded directory, unless a web resource has supplied a newer file of that name.
   */
  public void handOver(Map<Path, Asset> templates, Xpp3Dom execution) throws IOException {
    Path folder = module.workFolder().resolve("war-pages");
    Path exploded = exploded();
    FileUtils.deleteDirectory(folder.toFile());
    Files.createDirectories(folder);
    for (Map.Entry<Path, Asset> page : templates.entrySet()) {
      if (page.getKey().startsWith(exploded)) {
        Path copy = folder.resolve(exploded.relativize(page.getKey()));
        Files.createDirectories(copy.getParent());
        Files.write(copy, page.getValue().bytes());
        Instant original = page.getValue().lastModified().orElseThrow().plusSeconds(2);
        Files.setLastModifiedTime(
            copy, FileTime.from(Collections.max(List.of(original, Instant.now()))));
      }
    }
    Xpp3Dom resource = new Xpp3Dom("resource");
    resource.addChild(Dom.element("directory", folder.toString()));
    // First, since the first to supply a name wins.
    Dom.prepend(Dom.child(execution, "webResources"), resource);
  }
}
