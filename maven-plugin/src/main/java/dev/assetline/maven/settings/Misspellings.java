package dev.assetline.maven.settings;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Warns of names in our configuration that mean nothing. Maven 3.8 passes over them in silence. */
public record Misspellings(MavenModule module) {
  private static final String PROPERTY = "assets.";

  public void warn() {
    // A watch reads the settings again and again, and a build may follow it.
    if (!module.sessionData().set(List.of("misspellings", module.moduleFolder()), null, true)) {
      return;
    }
    Plugin plugin = module.pluginIn(module.project());
    Set<String> known = new HashSet<>();
    for (MojoDescriptor goal :
        module.execution().getMojoDescriptor().getPluginDescriptor().getMojos()) {
      known.addAll(goal.getParameterMap().keySet());
    }
    Set<String> warnings = new LinkedHashSet<>();
    List<@Nullable Object> configurations = new ArrayList<>();
    if (plugin != null) {
      configurations.add(plugin.getConfiguration());
      plugin.getExecutions().forEach(execution -> configurations.add(execution.getConfiguration()));
    }
    for (Object configuration : configurations) {
      for (Xpp3Dom parameter :
          configuration instanceof Xpp3Dom all ? all.getChildren() : new Xpp3Dom[0]) {
        String name = parameter.getName();
        if (!known.contains(name)) {
          warnings.add(
              "<" + name + "> is no parameter, and is ignored." + guess(name, known, "<%s>"));
        } else if (!name.equals("transforms")) {
          findUndefined(parameter, name, warnings);
        }
      }
    }
    for (String name : module.session().getUserProperties().stringPropertyNames()) {
      String parameter = name.startsWith(PROPERTY) ? name.substring(PROPERTY.length()) : null;
      // The user's own properties may start so too.
      String guess =
          parameter == null || known.contains(parameter)
              ? ""
              : guess(parameter, known, "-Dassets.%s");
      if (!guess.isEmpty()) {
        warnings.add("-D" + name + " is no parameter, and is ignored." + guess);
      }
    }
    warnings.forEach(module.log()::warn);
  }

  private void findUndefined(Xpp3Dom element, String parameter, Set<String> warnings) {
    String value = element.getValue() == null ? "" : new Dom(module).evaluate(element.getValue());
    int start = value.indexOf("${");
    int end = value.indexOf('}', start + 1);
    if (start >= 0 && end > start && !element.getValue().contains("$${")) {
      String name = value.substring(start + 2, end);
      warnings.add(
          "<%s> uses the property ${%s}, which has no value.%s"
              .formatted(
                  parameter,
                  name,
                  guess(name, module.project().getProperties().stringPropertyNames(), "${%s}")));
    }
    for (Xpp3Dom child : element.getChildren()) {
      findUndefined(child, parameter, warnings);
    }
  }

  /** A folder of sources that the pom names, but that is not there. */
  public void warnOfMissing(Path sources) {
    Path parent = sources.getParent();
    if (parent != null
        && !Files.exists(sources)
        && !sources.startsWith(module.project().getBuild().getDirectory())) {
      List<String> others = List.of(requireNonNullElse(parent.toFile().list(), new String[0]));
      String guess = guess(String.valueOf(sources.getFileName()), others, "%s");
      if (!guess.isEmpty() || !sources.equals(module.base().resolve("src/main/assets"))) {
        module
            .log()
            .warn(
                "<sourceDirectory> is "
                    + module.base().relativize(sources)
                    + ", which does not exist."
                    + guess);
      }
    }
  }

  private static String guess(String word, Collection<String> known, String form) {
    String meant = Typos.meant(word, known);
    return meant == null ? "" : " Did you mean " + form.replace("%s", meant) + "?";
  }
}
