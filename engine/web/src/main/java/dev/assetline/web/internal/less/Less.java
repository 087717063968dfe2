package dev.assetline.web.internal.less;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.Preprocessing;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.ImportDepth;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Less, compiled by the build of less.js that is made for browsers. */
public final class Less implements Language {
  private static final CompilerLibrary LIBRARY =
      new CompilerLibrary("org.webjars.npm", "less", "4.3.0", "versions 3 and 4");

  private final JsCompiler compiler;

  public Less(V8 v8) {
    compiler = new JsCompiler("Less", v8, Less.class, "less.js");
  }

  @Override
  public Set<String> extensions() {
    return Set.of("less");
  }

  @Override
  public Product product() {
    return Product.STYLESHEET;
  }

  @Override
  public CompilerLibrary compiler() {
    return LIBRARY;
  }

  @Override
  public boolean hasUnmarkedPartials() {
    return true;
  }

  @Override
  public List<String> imports(String text) {
    return text.contains("@import")
        ? CssLink.imports(StyleTokenizer.readPreprocessed(text)).stream()
            .map(url -> url.replaceAll("@\\{[\\w-]*+}", "*"))
            .toList()
        : List.of();
  }

  @Override
  public Compilation<Compiled> compile(Asset source, String extension, Sources sources)
      throws InterruptedException {
    JsCompiler.Code code =
        LIBRARY.read(Libraries.FOLDER + "less/dist/less.js", false, source.path(), sources);
    JsonObject request = new JsonObject();
    request.addProperty("path", source.path());
    Preprocessing preprocessing = Preprocessing.of("less", sources);
    request.addProperty("text", preprocessing.withAdditions(sources.text(source), false));
    request.add("options", preprocessing.options());

    Set<String> read = new HashSet<>();
    JsonObject result =
        compiler.run(
            code,
            request,
            words ->
                switch (words.get(0)) {
                  case "read" -> {
                    if (read.add(words.get(1)) && read.size() == ImportDepth.DEEPEST + 1) {
                      checkDepth(source, preprocessing, sources);
                    }
                    yield sources.text(words.get(1));
                  }
                  case "base64" -> Base64.getEncoder().encodeToString(words.get(1).getBytes(UTF_8));
                  case "bytes" ->
                      Base64.getEncoder().encodeToString(sources.read(words.get(1)).bytes());
                  case "missing" -> sources.missing(words.get(1), null).diagnostic().cure();
                  default ->
                      find(words.get(1), words.get(2), source.path(), preprocessing, sources);
                });
    return Compilation.of(
        Compilers.messages(result, source.path(), sources),
        () -> new Compiled(result.get("css").getAsString(), Compilers.text(result, "map")));
  }

  /** less.js does not say which file an import stands in, so this follows them again. */
  private void checkDepth(Asset entry, Preprocessing preprocessing, Sources sources) {
    ImportDepth depth = new ImportDepth();
    depth.enter(entry.path(), "");
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(entry.path())); !open.isEmpty(); ) {
      String file = open.remove();
      String folder = file.substring(0, file.lastIndexOf('/') + 1);
      for (String url :
          imports(sources.text(file.equals(entry.path()) ? entry : sources.read(file)))) {
        String found =
            url.contains("*") ? null : find(url, folder, entry.path(), preprocessing, sources);
        if (found != null && seen.add(found)) {
          depth.enter(found, file);
          open.add(found);
        }
      }
    }
  }

  /**
   * Looks beside the importing file, beside the entry, at the root of the sources, in the
   * libraries, and then by an alias.
   */
  private static @Nullable String find(
      String url, String folder, String entry, Preprocessing preprocessing, Sources sources) {
    int packages = url.indexOf(Libraries.FOLDER);
    String bare =
        packages >= 0
            ? url.substring(packages + Libraries.FOLDER.length())
            : url.replaceFirst("^~", "");
    List<String> candidates = new ArrayList<>();
    for (String base :
        List.of(
            url.startsWith("/") ? url : folder + url,
            AssetPaths.join(AssetPaths.directory(entry), url),
            url,
            Libraries.FOLDER + bare)) {
      String path = AssetPaths.normalize(base);
      if (path != null && !path.isEmpty()) {
        Collections.addAll(candidates, path + ".less", path);
      }
    }
    String found = sources.first(candidates);
    for (String path : found == null ? preprocessing.paths(url, folder + "_") : List.<String>of()) {
      found = found != null ? found : sources.first(List.of(path + ".less", path));
    }
    return found != null || Urls.isPath(bare)
        ? found
        : sources.libraries().declared(bare, List.of("less", "style"));
  }

  @Override
  public void close() {
    compiler.close();
  }
}
