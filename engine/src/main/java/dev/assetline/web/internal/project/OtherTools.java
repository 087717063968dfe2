package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a project's earlier build did that this one does not. */
final class OtherTools {
  /**
   * A tool that makes a page out of public/index.html, and adds the script to it.
   *
   * @param entry the name of that script in src
   * @param root how the page spells the root of the site
   */
  private record Scaffold(String name, String library, String entry, String root) {}

  private static final List<Scaffold> SCAFFOLDS =
      List.of(
          new Scaffold("Create React App", "react-scripts", "index", "%PUBLIC_URL%/"),
          new Scaffold("Vue CLI", "@vue/cli-service", "main", "<%= BASE_URL %>"));

  /** A pattern for the Vite plugins of the frameworks that must stay with their own tool. */
  static final String FRAMEWORK_PLUGINS =
      "plugin-(?:solid|vue2|elm|ember)$|qwik|marko|angular|sveltejs/kit|remix-run/dev|react-router/dev";

  private OtherTools() {}

  /** Whether the tool that this package.json names has the layout that Vite has. */
  static boolean hasVitesLayout(String manifest) {
    return names(manifest, "vite")
        || SCAFFOLDS.stream().anyMatch(tool -> names(manifest, tool.library()));
  }

  private static boolean names(String manifest, String library) {
    return manifest.contains('"' + library + '"');
  }

  static List<Diagnostic> warnings(ConfigFiles found) {
    List<Diagnostic> warnings = new ArrayList<>();
    Path bundler = found.vite() == null ? ofAnotherBundler(found) : null;
    if (bundler != null) {
      warnings.add(
          Diagnostic.warning(
                  "This configuration is not followed. Its entries, aliases, loaders and plugins have no effect on the site.")
              .in(bundler.toString())
              .withCure(
                  "Load each entry from a page, and put aliases into tsconfig.json and constants into <define>. Then delete this file."
                      + " A framework with a compiler of its own, such as Angular, Next.js or Nuxt, must stay with its own tool."));
    }
    Path manifest = found.nearest(List.of("package.json"));
    if (manifest != null) {
      String text = requireNonNullElse(ConfigFiles.text(manifest), "");
      for (Scaffold tool : SCAFFOLDS) {
        if (names(text, tool.library())
            && Files.exists(manifest.resolveSibling("public/index.html"))
            && !Files.exists(manifest.resolveSibling("index.html"))) {
          warnings.add(ofPage(tool, manifest));
        }
      }
      for (BuildScript.Command command : new BuildScript(text).otherCommands()) {
        warnings.add(
            Diagnostic.warning(
                    "npm's build has a command that does not run here: " + command.text())
                .in(manifest.toString())
                .at(
                    text,
                    Math.max(
                        0,
                        text.indexOf(command.text(), text.indexOf(Json.quote(command.script())))))
                .withCure(
                    (command.compiles()
                            ? "Its input is compiled here too, but keeps its own path below the sources. Link that in your pages, and delete what the command wrote."
                            : "If the site needs what it writes, commit that, or have Maven run the command first.")
                        + " Then take it out of the script."));
      }
    }
    return warnings;
  }

  /** The configuration of a bundler that we do not follow; null if there is none. */
  private static @Nullable Path ofAnotherBundler(ConfigFiles found) {
    List<String> names = new ArrayList<>(List.of("angular.json", "webpack.mix.js"));
    for (String tool :
        List.of(
            "webpack", "rsbuild", "rspack", "rollup", "craco", "vue", "next", "nuxt", "astro")) {
      names.addAll(ConfigFiles.scripts(tool + ".config"));
    }
    for (String stem : List.of("webpack.common", "gulpfile", "Gruntfile")) {
      names.addAll(ConfigFiles.scripts(stem));
    }
    return found.nearest(names);
  }

  private static Diagnostic ofPage(Scaffold tool, Path manifest) {
    String entry =
        Stream.of("tsx", "ts", "jsx")
            .map(type -> "src/" + tool.entry() + "." + type)
            .filter(path -> Files.exists(manifest.resolveSibling(path)))
            .findFirst()
            .orElse("src/" + tool.entry() + ".js");
    return Diagnostic.warning(
            "This page loads no script, and will stay blank. "
                + tool.name()
                + " added one to it, which is not done here.")
        .in(manifest.resolveSibling("public/index.html").toString())
        .withCure(
            "Move it up beside package.json, and write / for each "
                + tool.root()
                + " in it. End its body with <script type=\"module\" src=\"/"
                + entry
                + "\"></script>.");
  }
}
