package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.MavenModule;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;

/** Adds npm packages to a pom, with their types and the peers that they cannot do without. */
public final class Addition {
  private static final String NAME = "(@[a-z0-9][\\w.-]*/)?[A-Za-z0-9][\\w.-]*";

  private final MavenModule module;
  private final Catalogue catalogue;
  private final Pom pom;
  private final Set<String> done = new HashSet<>();

  public Addition(MavenModule module, Catalogue catalogue, Pom pom) {
    this.module = module;
    this.catalogue = catalogue;
    this.pom = pom;
  }

  /** Takes "name" or "name@version". */
  public void add(String request) throws MojoFailureException {
    int at = request.indexOf('@', 1);
    String name = at < 0 ? request : request.substring(0, at);
    String version = at < 0 ? "" : request.substring(at + 1).replaceFirst("^latest$|^[\\^~v]", "");
    if (!name.matches(NAME) || !version.matches("(\\d[\\w.+-]*)?")) {
      throw new MojoFailureException(
          "\""
              + request
              + "\" is no npm name. Write it as in -Dassets.library=bootstrap or -Dassets.library=@popperjs/core@2.11.8");
    }
    Dependency declared = Library.declared(name, module.project());
    if (declared != null
        && (version.isEmpty() || (declared.getVersion() + ".").startsWith(version + "."))) {
      module.log().info("The pom has " + name + " " + declared.getVersion() + " already.");
      return;
    }
    Catalogue.Found found = catalogue.find(name, version);
    if (found == null) {
      throw new MojoFailureException(
          (module.session().isOffline()
                  ? "Maven is offline, so "
                      + request
                      + " cannot be looked up. Run this without --offline."
                  : "Neither mvnpm nor WebJars offers "
                      + request
                      + ". Check the spelling. A package without an artifact can come from a package.json with its lock file.")
              + (catalogue.firstFailure().isEmpty() ? "" : "\n  " + catalogue.firstFailure()));
    }
    if (declared == null) {
      addWithCompanions(name, found);
    } else if (declared.getGroupId().equals(found.library().groupId())
        && pom.setVersion(
            declared.getGroupId(), declared.getArtifactId(), found.library().version())) {
      pom.tell(
          "Changed "
              + name
              + " from "
              + declared.getVersion()
              + " to "
              + found.library().version()
              + ".");
    } else {
      throw new MojoFailureException(
          "The project has "
              + name
              + " "
              + declared.getVersion()
              + " in a way that this goal does not edit. Change it by hand to "
              + found.library()
              + ".");
    }
  }

  private void addWithCompanions(String name, Catalogue.Found found) {
    if (!done.add(name)) {
      return;
    }
    found.library().addTo(pom, module);
    for (Map.Entry<String, String> needed : found.content().peers().entrySet()) {
      String peer = needed.getKey();
      if (peer.matches(NAME) && !addIfFound(peer, major(needed.getValue()))) {
        module.log().warn(name + " needs " + peer + ", which neither mvnpm nor WebJars offers.");
      }
    }
    if (!name.startsWith("@types/") && found.content().lacksTypes()) {
      String types = "@types/" + name.replace("@", "").replace("/", "__");
      if (!addIfFound(types, found.library().version().split("\\.", -1)[0])
          && !addIfFound(types, "")) {
        module.log().info(name + " has no types for TypeScript.");
      }
    }
  }

  private boolean addIfFound(String name, String version) {
    if (done.contains(name) || Library.declared(name, module.project()) != null) {
      return true;
    }
    Catalogue.Found found = catalogue.find(name, version);
    if (found != null) {
      addWithCompanions(name, found);
    }
    return found != null;
  }

  /** The last major version that a range names; empty if it has no upper end. */
  private static String major(String range) {
    String last = range.substring(range.lastIndexOf('|') + 1).strip();
    return last.matches("[\\^~=]?\\d.*") ? last.replaceFirst("^\\D?(\\d+).*", "$1") : "";
  }
}
