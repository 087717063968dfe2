package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds what an import of another module's name leads to. */
record SharedImports(Sources sources) {
  /** The asset paths, which may lack an extension; none if the import names no such module. */
  List<String> places(String specifier, String importer) {
    String bare = specifier.replaceFirst("^(~|pkg:)", "");
    String name = Libraries.packageName(bare);
    for (SiteSettings.Shared module : sources.settings().packages().shared()) {
      if (module.name().equals(name)) {
        String subpath = "." + bare.substring(name.length());
        List<String> places = new ArrayList<>();
        for (String target : targets(module, subpath, importer)) {
          String path = AssetPaths.normalize(target);
          if (path != null) {
            places.add(path.isEmpty() ? module.folder() : module.folder() + "/" + path);
          }
        }
        return places;
      }
    }
    return List.of();
  }

  private Set<String> targets(SiteSettings.Shared module, String subpath, String importer) {
    String file = module.folder() + "/package.json";
    PackageJson manifest =
        Aliases.parse(sources.find(file).map(Asset::bytes).orElse("{}".getBytes(UTF_8)), file);
    Set<String> targets = new LinkedHashSet<>();
    Set<String> ofScripts = Aliases.conditionsOfAnImport(sources);
    Set<String> ofStyles = new HashSet<>(Set.of("style"));
    sources.types().languages().stream()
        .filter(language -> language.product() == Language.Product.STYLESHEET)
        .forEach(language -> ofStyles.addAll(language.extensions()));
    // A component imports both kinds, and its stylesheets cannot use the first.
    for (Set<String> conditions :
        sources.types().isStyle(importer)
            ? List.of(ofStyles, ofScripts)
            : List.of(ofScripts, ofStyles)) {
      Optional.ofNullable(manifest.mapped(subpath, conditions)).ifPresent(targets::add);
    }
    if (targets.isEmpty()
        && manifest.hasExports()
        && !module.equals(sources.settings().packages().sharedAt(importer))) {
      throw new AssetException(
          Diagnostic.error(module.name() + " does not export \"" + subpath + "\".")
              .withCure(
                  "Import what it exports, or add this to \"exports\" in "
                      + module.directory().resolve("package.json")
                      + "."));
    }
    if (targets.isEmpty()) {
      targets.addAll(subpath.equals(".") ? manifest.entryPoints() : List.of());
      targets.add(subpath);
    }
    return targets;
  }
}
