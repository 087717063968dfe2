package dev.assetline.web.internal.bundler;

import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Prepares the imports of libraries for esbuild's resolver, which knows all rules of package.json.
 */
final class LibraryResolver {
  private final Builds builds;
  private final FileLoader files;
  private final Libraries libraries;
  private final Set<String> outlined = new HashSet<>();

  LibraryResolver(Builds builds, FileLoader files) {
    this.builds = builds;
    this.files = files;
    this.libraries = builds.sources().libraries();
  }

  /** Whether an import names a library, which esbuild can then resolve. */
  boolean outline(String specifier) {
    String name = Libraries.packageName(specifier);
    return outlined.contains(name) || (libraries.outline(name) && outlined.add(name));
  }

  /** The answer for an import in a library's file. */
  Answer resolve(String specifier, String importer, String kind) throws InterruptedException {
    if (libraries.disables(importer, specifier)) {
      return files.nothing();
    }
    outline(importer.substring(Libraries.FOLDER.length()));
    if (Urls.isPath(specifier)) {
      return Answer.PASS;
    }
    String name = Libraries.packageName(specifier);
    outline(name);
    String found = libraries.dependency(importer, name);
    // esbuild would look beside an installed package, but a jar comes first there too.
    return found != null && libraries.isInstalled(importer) && !libraries.isInstalled(found)
        ? inJar(specifier, importer, kind)
        : Answer.PASS;
  }

  private Answer inJar(String specifier, String importer, String kind) throws InterruptedException {
    String entry = files.places().root() + File.separator + "probe.js";
    List<String> found = new ArrayList<>();
    EsbuildPlugin probe =
        new EsbuildPlugin() {
          @Override
          public Answer resolve(String path, String from, String how) {
            return how.equals("entry-point") ? Answer.file(entry) : Answer.PASS;
          }

          @Override
          public Answer load(String file) {
            found.add(file);
            String code =
                file.equals(entry)
                    ? (kind.startsWith("require") ? "require(" : "import(")
                        + Json.quote(specifier)
                        + ")"
                    : "";
            return Answer.contents(code, "js", files.places().root());
          }
        };
    List<String> flags = List.of("--bundle", "--outdir=out", "--tsconfig-raw={}");
    builds
        .esbuild()
        .build(new Esbuild.Request(Map.of("probe", "probe"), flags, files.places().root()), probe);
    String path = found.size() < 2 ? null : files.places().path(found.get(1));
    return path == null ? Answer.PASS : files.follow(path, importer);
  }
}
