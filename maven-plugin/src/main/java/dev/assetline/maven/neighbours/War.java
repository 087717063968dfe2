package dev.assetline.maven.neighbours;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Globs;
import dev.assetline.internal.WholeFile;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.module.Values;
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

  /** How the plugin copies the pages. */
  public List<ResourceRule> rules() {
    Xpp3Dom config = configuration();
    List<ResourceRule> rules = new ArrayList<>();
    rules.add(
        new ResourceRule(
            sources(),
            commaSeparated("warSourceIncludes"),
            commaSeparated("warSourceExcludes"),
            exploded(),
            false));
    for (Xpp3Dom resource : Dom.children(config, "webResources")) {
      rules.add(
          new ResourceRule(
              dom.path(resource, "directory", ""),
              Globs.of(dom.texts(resource, "includes")),
              Globs.of(dom.texts(resource, "excludes")),
              exploded().resolve("./" + dom.text(resource, "targetPath", "")).normalize(),
              Boolean.parseBoolean(dom.text(resource, "filtering", "false"))));
    }
    return rules;
  }

  private Globs commaSeparated(String name) {
    return Globs.of(Values.list(List.of(dom.text(configuration(), name, "").split(","))));
  }

  /**
   * Makes a run of the war plugin take our pages. It copies the originals over whatever is in the
   * exploded directory, unless a web resource has supplied a newer file of that name.
   */
  public void handOver(Map<Path, Asset> templates, Xpp3Dom execution) throws IOException {
    Path folder = module.workFolder().resolve("war-pages");
    Path exploded = exploded();
    Folders.createWhole(
        folder,
        partial -> {
          for (Map.Entry<Path, Asset> page : templates.entrySet()) {
            if (page.getKey().startsWith(exploded)) {
              Path copy = partial.resolve(exploded.relativize(page.getKey()));
              WholeFile.write(copy, partial, false, page.getValue().bytes());
              Instant original = page.getValue().lastModified().orElseThrow().plusSeconds(2);
              Files.setLastModifiedTime(
                  copy, FileTime.from(Collections.max(List.of(original, Instant.now()))));
            }
          }
        });
    Xpp3Dom resource = new Xpp3Dom("resource");
    resource.addChild(Dom.element("directory", folder.toString()));
    // First, since the first to supply a name wins.
    Dom.prepend(Dom.child(execution, "webResources"), resource);
  }
}
