package dev.assetline.web.internal.bundler;

import com.google.gson.JsonParser;
import dev.assetline.web.internal.bundler.scripts.PlainScripts;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Lets esbuild read plain scripts from the disk, which spares two questions to us for each.
 * Afterwards this checks that it has read just what the graph would have supplied. If not, or if it
 * has anything to complain of, the build is done again through the graph.
 */
final class DiskReading {
  /** Past this, asking about every file is no slower. */
  private static final int MOST_EXCEPTIONS = 200;

  /**
   * Names, suffixes, and files that are no scripts. The rest is relative, and esbuild's rules are
   * ours.
   */
  private static final String OUR_IMPORTS = "^[^.]|[?#%]|\\.[^./]*(?:[^./sx]|[^./jt]s|[^./s]x)$";

  private static final String INPUT = "\n    \"";
  private static final String IMPORT = "\n          \"path\": \"";

  private final Sources sources;
  private final Path folder;
  private final List<String> exceptions;

  private DiskReading(Sources sources, Path folder, List<String> exceptions) {
    this.sources = sources;
    this.folder = folder;
    this.exceptions = exceptions;
  }

  /** The real folder that holds all sources as they are; null if there is none. */
  static @Nullable Path folder(SiteSettings settings) {
    if (settings.sources().size() != 1
        || !settings.transforms().isEmpty()
        || settings.nodeModules() != null) {
      return null;
    }
    try {
      return settings.sources().get(0).directory().toRealPath();
    } catch (IOException missing) {
      return null;
    }
  }

  /** Null if it would not pay, or if esbuild would find a package.json that changes its rules. */
  static @Nullable DiskReading of(Path folder, Sources sources) {
    for (Path above = folder; above != null; above = above.getParent()) {
      if (Files.exists(above.resolve("package.json"))) {
        return null;
      }
    }
    // With all names, this job also depends on the files that esbuild looked for in vain.
    boolean plain =
        sources.context().list("**").stream().noneMatch(path -> path.endsWith("/package.json"));
    List<String> exceptions = sources.context().ask(PlainScripts.EXCEPTIONS);
    return plain && exceptions.size() <= MOST_EXCEPTIONS
        ? new DiskReading(sources, folder, exceptions)
        : null;
  }

  Esbuild.Request applyTo(Esbuild.Request request) {
    List<String> flags = new ArrayList<>(request.flags());
    Collections.addAll(
        flags, "--metafile", "--resolve-extensions=" + String.join(",", ScriptImports.ENDINGS));
    StringJoiner files = new StringJoiner("|");
    files
        .add("^" + quoted(request.directory()))
        .add("[?]")
        .add("(?:[^sx]|[^jt]s|[^s]x|[^.cm][jt]s|[^.][cm][jt]s|[^.][jt]sx|[^jt]sx)$");
    for (String path : exceptions) {
      files.add(
          "^" + quoted(folder + File.separator + path.replace('/', File.separatorChar)) + "$");
    }
    List<String> libraries = List.of(request.directory() + File.separator + Libraries.FOLDER);
    return new Esbuild.Request(
        request.entries(), flags, request.directory(), libraries, OUR_IMPORTS, files.toString());
  }

  private static String quoted(String text) {
    return text.replaceAll("[\\\\.+*?()|\\[\\]{}^$]", "\\\\$0");
  }

  /** Whether the result is the one that the graph would have given. Then its reads are recorded. */
  boolean confirm(EsbuildResult result, FileLoader files) {
    if (!result.messages().isEmpty() || files.failed()) {
      return false;
    }
    // esbuild writes each input, and each of its imports, on a line with a fixed indent.
    String meta = result.metafile();
    int end = meta.indexOf("\n  \"outputs\": {");
    Map<String, @Nullable String> known = new HashMap<>();
    List<String> read = new ArrayList<>();
    int next = meta.indexOf(IMPORT);
    for (int at = meta.indexOf(INPUT); at >= 0 && at < end; ) {
      String file = path(meta, at + INPUT.length(), known, files);
      if (file == null || !isAsInGraph(file, files, read)) {
        return false;
      }
      at = meta.indexOf(INPUT, at + 1);
      for (;
          next >= 0 && next < end && (at < 0 || next < at);
          next = meta.indexOf(IMPORT, next + 1)) {
        String imported = path(meta, next + IMPORT.length(), known, files);
        if (imported != null && !Libraries.isLibraryPath(file)) {
          files.imports().addUnordered(imported, file);
        }
      }
    }
    files.imports().loaded().addAll(read);
    return end > 0 && files.imports().isShallow();
  }

  private static @Nullable String path(
      String meta, int start, Map<String, @Nullable String> known, FileLoader files) {
    String line = meta.substring(start, meta.indexOf('\n', start));
    String written = line.substring(0, line.lastIndexOf('"'));
    if (!known.containsKey(written)) {
      String name =
          written.indexOf('\\') < 0
              ? written
              : JsonParser.parseString('"' + written + '"').getAsString();
      known.put(written, files.places().pathOfName(name.replace("(disabled):", "")));
    }
    return known.get(written);
  }

  private boolean isAsInGraph(String path, FileLoader files, List<String> read) {
    if (files.hasSupplied(path)) {
      // Whether a UMD library sets its global is decided as its import is resolved.
      return Libraries.isLibraryPath(path)
          || !FileTypes.isJavaScript(path)
          || sources.find(path).isEmpty()
          || !sources.text(path).contains("exports");
    }
    read.add(path);
    return !Libraries.isLibraryPath(path)
        && sources.find(path).filter(sources::isUntouched).isPresent();
  }
}
