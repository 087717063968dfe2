package dev.assetline.web.internal.bundler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.scripts.PlainScripts;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Lets esbuild read a site's own scripts from the disk too, which spares two questions to us for
 * each. Afterwards this checks that it has read just what the graph would have supplied. If not, or
 * if it has anything to complain of, the build is done again through the graph.
 */
record DiskReading(Sources sources, FileLoader files, Path folder, List<String> exceptions) {
  /** Past this, asking about every file is no slower. */
  private static final int MOST_EXCEPTIONS = 200;

  /**
   * Names, suffixes, and files that are no scripts. The rest is relative, and esbuild's rules are
   * ours.
   */
  private static final String OUR_IMPORTS = "^[^.]|[?#%]|\\.[^./]*(?:[^./sx]|[^./jt]s|[^./s]x)$";

  /** Null if it would not pay, or if esbuild would find a package.json that changes its rules. */
  static @Nullable DiskReading of(Sources sources, FileLoader files) {
    SiteSettings settings = sources.settings();
    if (settings.sources().size() != 1
        || !settings.content().transforms().isEmpty()
        || !settings.config().resolving().aliases().isEmpty()
        || !settings.config().resolving().extensions().isEmpty()
        || settings.packages().nodeModules() != null) {
      return null;
    }
    Path folder = Folders.real(settings.sources().get(0).directory());
    for (Path above = folder; above != null; above = above.getParent()) {
      if (Files.exists(above.resolve("package.json"))) {
        return null;
      }
    }
    List<String> exceptions = sources.context().ask(PlainScripts.EXCEPTIONS);
    boolean fit = exceptions.size() <= MOST_EXCEPTIONS;
    // With all names, this job also depends on the files that esbuild looked for in vain.
    int configs = 0;
    for (String path : sources.context().list("**")) {
      boolean config = path.endsWith("sconfig.json");
      configs += config ? 1 : 0;
      fit &=
          !path.endsWith("/package.json")
              && !(config && path.contains("/") && !path.equals(files.mainConfig()));
      fit &= sources.types().ofModule(path) == null && !path.contains(".inline");
    }
    fit &= configs <= 1;
    for (int i = 0; fit && i < exceptions.size(); i++) {
      // We must be asked about each lazy import.
      Asset script = sources.read(exceptions.get(i));
      fit =
          script.size() <= SourceText.LARGEST
              && !Import.mayBeInExpression(new String(Content.shared(script), ISO_8859_1));
    }
    if (!fit) {
      return null;
    }
    files.readSourcesFrom(folder);
    return new DiskReading(sources, files, folder, exceptions);
  }

  Esbuild.Request applyTo(Esbuild.Request request) {
    List<String> flags = new ArrayList<>(request.flags());
    flags.add("--resolve-extensions=" + String.join(",", ScriptImports.ENDINGS));
    String start = "^" + Esbuild.quoted(folder + File.separator);
    StringJoiner supplied =
        new StringJoiner("|").add(request.files()).add(start + ".*(?:[?]|\\.json$)");
    for (String path : exceptions) {
      supplied.add(start + Esbuild.quoted(path.replace('/', File.separatorChar)) + "$");
    }
    return new Esbuild.Request(
        request.entries(),
        flags,
        request.directory(),
        request.packageFolders(),
        OUR_IMPORTS,
        supplied.toString());
  }

  /** Whether the result is the one that the graph would have given. Then its reads are recorded. */
  boolean confirm(EsbuildResult result, Metafile meta) {
    if (!result.messages().isEmpty() || files.failed()) {
      return false;
    }
    Map<String, @Nullable String> paths = new HashMap<>();
    for (String name : meta.inputs().keySet()) {
      paths.put(name, files.places().pathOfName(name.replace(Metafile.DISABLED, "")));
    }
    List<String> read = new ArrayList<>();
    for (Map.Entry<String, List<Metafile.Import>> input : meta.inputs().entrySet()) {
      String path = paths.get(input.getKey());
      if (path == null || !isAsInGraph(path, read)) {
        return false;
      }
      for (Metafile.Import one :
          Libraries.isLibraryPath(path) ? List.<Metafile.Import>of() : input.getValue()) {
        Optional.ofNullable(paths.get(one.target()))
            .ifPresent(target -> files.imports().addUnordered(target, path));
      }
    }
    files.imports().loaded().addAll(read);
    return files.imports().isShallow();
  }

  private boolean isAsInGraph(String path, List<String> read) {
    if (Libraries.isLibraryPath(path) || EsbuildPlugin.isVirtual(path)) {
      return true;
    }
    if (files.hasSupplied(path)) {
      // Whether a UMD library sets its global is decided as its import is resolved.
      return !FileTypes.isJavaScript(path)
          || sources.find(path).isEmpty()
          || !sources.text(path).contains("exports");
    }
    read.add(path);
    return sources.find(path).filter(sources::isUntouched).isPresent();
  }
}
