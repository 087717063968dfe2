package dev.assetline.web.internal.project;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.UnfollowedOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Recognises the projects of other bundlers than Vite. */
final class OtherTools {
  /** These make a page out of public/index.html. Once that is moved up, the layout is Vite's. */
  private static final List<String> SCAFFOLDS = List.of("react-scripts", "@vue/cli-service");

  private OtherTools() {}

  /** Whether the tool that this package.json names has the layout that Vite has. */
  static boolean hasVitesLayout(String manifest) {
    return manifest.contains("\"vite\"")
        || SCAFFOLDS.stream().anyMatch(tool -> manifest.contains(Json.quote(tool)));
  }

  /** Whether a package.json asks for Vite 8 or later, and whether its scripts are ES modules. */
  static JsonObject factsOfVite(JsonObject manifest) {
    JsonObject facts = new JsonObject();
    if (JsonMembers.ranges(manifest)
        .getOrDefault("vite", "")
        .matches("\\D*([89]|\\d\\d)(\\D.*)?|.*rolldown.*|latest")) {
      facts.addProperty("newer", true);
    }
    if (JsonMembers.text(manifest, "type").equals("module")) {
      facts.addProperty("module", true);
    }
    return facts;
  }

  /** For a project without a Vite configuration. */
  static void addTo(UnfollowedOptions causes, ConfigFiles found) {
    List<String> names =
        new ArrayList<>(
            List.of("angular.json", "webpack.mix.js", ".parcelrc", "ember-cli-build.js"));
    for (String tool :
        List.of(
            "webpack", "rsbuild", "rspack", "rollup", "craco", "vue", "next", "nuxt", "astro",
            "quasar")) {
      names.addAll(ConfigFiles.scripts(tool + ".config"));
    }
    for (String stem : List.of("webpack.common", "webpack.prod", "gulpfile", "Gruntfile")) {
      names.addAll(ConfigFiles.scripts(stem));
    }
    Path bundler = found.nearest(names);
    if (bundler != null) {
      causes.add(
          String.valueOf(bundler.getFileName()),
          Diagnostic.error("This configuration is not followed.").in(bundler.toString()));
    }
    Path manifest = found.nearest(List.of("package.json"));
    String text = manifest == null ? "" : requireNonNullElse(ConfigFiles.text(manifest), "");
    for (String tool : SCAFFOLDS) {
      if (manifest != null
          && text.contains(Json.quote(tool))
          && !Files.exists(manifest.resolveSibling("index.html"))) {
        causes.add(
            tool,
            UnfollowedOptions.placed(
                Diagnostic.error("Only " + tool + " can make the page."),
                manifest,
                text,
                Json.quote(tool)));
      }
    }
  }
}
