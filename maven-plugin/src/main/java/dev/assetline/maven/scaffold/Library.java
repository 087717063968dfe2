package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.MavenModule;
import dev.assetline.maven.neighbours.SpringBoot;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** An npm package as a Maven artifact. */
public record Library(String groupId, String artifactId, String version) {
  static Library ofWebJars(String name, String version) {
    return new Library("org.webjars.npm", name.replace("@", "").replace("/", "__"), version);
  }

  static Library ofMvnpm(String name, String version) {
    int slash = name.indexOf('/');
    return new Library(
        slash < 0 ? "org.mvnpm" : "org.mvnpm.at." + name.substring(1, slash),
        name.substring(slash + 1),
        version);
  }

  /** The project's own dependency for a package, from either source; null if it has none. */
  static @Nullable Dependency declared(String name, MavenProject project) {
    for (Dependency one : project.getDependencies()) {
      Library same = new Library(one.getGroupId(), one.getArtifactId(), "");
      if (same.equals(ofWebJars(name, ""))
          || same.equals(ofMvnpm(name, ""))
          || same.equals(new Library("org.webjars", name, ""))) {
        return one;
      }
    }
    return null;
  }

  void addTo(Pom pom, MavenModule module) {
    String scope = SpringBoot.libraryScope(module.project());
    pom.add(
        """
        <dependency>
          <groupId>%s</groupId>
          <artifactId>%s</artifactId>
          <version>%s</version>
          <scope>%s</scope>
        </dependency>
        """
            .formatted(groupId, artifactId, version, scope),
        "dependencies");
    pom.tell(
        "Added "
            + this
            + " to pom.xml, with the scope "
            + scope
            + ", which keeps it out of the package.");
  }

  @Override
  public String toString() {
    return groupId + ":" + artifactId + ":" + version;
  }
}
