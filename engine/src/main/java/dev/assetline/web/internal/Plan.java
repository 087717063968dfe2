package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Emits tickets: empty or tiny assets that each stand for a job which has no source of its own. So
 * those jobs run in the compile stage, beside the others.
 */
final class Plan implements Generator {
  /** All modules of the format esm, which are bundled together. */
  static final String MODULES = Conventions.PRIVATE + "modules";

  /** Followed by the path of a bundle's chunk. */
  static final String CHUNK = Conventions.PRIVATE + "chunks/";

  /** Followed by a bundle's name. It holds the paths of the chunks, separated by NULs. */
  static final String BUNDLE = Conventions.PRIVATE + "bundles/";

  private final Toolchain tools;
  private final Conventions conventions;

  Plan(Toolchain tools, Conventions conventions) {
    this.tools = tools;
    this.conventions = conventions;
  }

  @Override
  public void generate(Context context) {
    for (String glob : tools.settings().entries) {
      if (!glob.equals("none") && context.list(glob).stream().noneMatch(conventions::isEntry)) {
        context.report(
            Diagnostic.warning(glob + " matches no Sass file and no script.")
                .in("<entries>")
                .withCure("Give a path below the sources, such as js/app.ts."));
      }
    }
    if (tools.settings().esm) {
      List<String> entries = new ArrayList<>(context.list("**"));
      entries.removeIf(path -> !conventions.isEntry(path) || Conventions.isSass(path));
      context.emit(Asset.of(MODULES, String.join("\0", entries)));
    }
    Set<String> all = new HashSet<>();
    for (SiteSettings.Bundle bundle : tools.settings().bundles) {
      Set<String> chunks = new LinkedHashSet<>();
      for (String include : bundle.includes()) {
        chunks.addAll(matches(bundle, include, context));
      }
      context.emit(Asset.of(BUNDLE + bundle.name(), String.join("\0", chunks)));
      all.addAll(chunks);
    }
    for (String chunk : all) {
      context.emit(Asset.of(CHUNK + chunk, ""));
    }
  }

  private List<String> matches(SiteSettings.Bundle bundle, String include, Context context) {
    boolean styles = Conventions.isCss(bundle.name());
    boolean pattern = Globs.isPattern(include);
    Predicate<String> fits =
        path ->
            (styles ? Conventions.isStyle(path) : Conventions.isScript(path))
                && !(pattern && Conventions.isToolFile(path))
                && !(pattern && Conventions.isSass(path) && AssetPaths.name(path).startsWith("_"));
    List<String> found = context.list(include).stream().filter(fits).toList();
    String name = Libraries.packageName(include);
    // A classic WebJar holds what the npm package has in "dist".
    for (String glob : List.of(include, include.replace(name + "/dist/", name + "/"))) {
      if (found.isEmpty()) {
        Globs globs = Globs.of(Libraries.FOLDER + glob);
        found = tools.libraries().list(name).stream().filter(globs::matches).filter(fits).toList();
      }
    }
    if (found.isEmpty()) {
      context.report(
          Diagnostic.error(
                  "The include " + include + " matches no " + (styles ? "stylesheet." : "script."))
              .in("<bundle> " + bundle.name())
              .withCure(
                  "Give a path below the sources, or one that starts with a library's name. The libraries are: "
                      + tools.libraries().names()));
    }
    return found;
  }
}
