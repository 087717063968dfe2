package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Asks esbuild whether one script has an import or an export, without following any. */
public final class ModuleProbe implements EsbuildPlugin {
  private final String path;
  private final String text;
  private final String root;
  private boolean imports;

  private ModuleProbe(String path, String text, String root) {
    this.path = path;
    this.text = text;
    this.root = root;
  }

  public static boolean isModule(
      String path, String text, List<String> more, Esbuild esbuild, String root)
      throws InterruptedException {
    ModuleProbe probe = new ModuleProbe(path, text, root);
    List<String> flags = new ArrayList<>(more);
    Collections.addAll(flags, "--bundle", "--outdir=out", "--format=esm", "--metafile");
    EsbuildResult result =
        esbuild.build(new Esbuild.Request(Map.of("probe", "probe"), flags, probe.root), probe);
    // A script that does not parse is bundled, which also reports the errors in its imports.
    return probe.imports || result.failed() || result.metafile().contains("\"format\": \"esm\"");
  }

  @Override
  public Answer resolve(String specifier, String importer, String kind) {
    if (kind.equals("entry-point")) {
      return Answer.file(root + File.separator + "probe." + AssetPaths.type(path));
    }
    // The require() of a UMD library is for Node.js, and no import.
    // Nor is the import() of a URL, which a classic script may have and which needs no bundling.
    imports |=
        kind.equals("import-statement")
            || (kind.equals("dynamic-import") && !Urls.isAbsolute(specifier));
    return Answer.external(specifier);
  }

  @Override
  public Answer load(String file) {
    return Answer.contents(text, ScriptImports.loader(path), root);
  }
}
