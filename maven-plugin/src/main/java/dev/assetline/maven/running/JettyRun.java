package dev.assetline.maven.running;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.War;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Lets a war under {@code jetty:run} show the site, and what a watch writes. */
final class JettyRun {
  private JettyRun() {}

  static boolean is(MojoExecution goal) {
    return goal.getArtifactId().matches("jetty(-ee\\d+)?-maven-plugin")
        && List.of("run", "start", "run-forked").contains(goal.getGoal());
  }

  /** Returns whether the goal now serves the copy. */
  static boolean configure(MavenModule module, Xpp3Dom goal, ServedCopy copy) throws IOException {
    if (!War.is(module.project())) {
      return false;
    }
    War war = new War(module);
    Path served = new Dom(module).path(goal, "webAppSourceDirectory", "src/main/webapp");
    Xpp3Dom app = Dom.child(goal, "webApp");
    if (served.equals(war.exploded())) {
      return false;
    }
    if (app.getChild("resourceBases") != null) {
      Dom.prepend(
          Dom.child(app, "resourceBases"), Dom.element("resourceBase", copy.webapp().toString()));
    } else if (served.equals(war.sources())
        && app.getChild("baseResource") == null
        && app.getChild("resourceBase") == null) {
      Dom.child(goal, "webAppSourceDirectory").setValue(copy.webapp().toString());
    } else {
      module
          .log()
          .warn(
              "Jetty is set to serve a folder of its own, where the assets are not. List that folder in <webApp><resourceBases> instead, and the assets are added.");
      return false;
    }
    if (app.getChild("overrideDescriptor") == null && app.getChild("defaultsDescriptor") == null) {
      app.addChild(
          Dom.element("overrideDescriptor", copy.configuration("jetty-web.xml", "").toString()));
    }
    return true;
  }
}
