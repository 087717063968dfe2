package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import java.util.Base64;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files that a script has a browser fetch while it runs. */
public final class ScriptLinks {
  private ScriptLinks() {}

  /**
   * Whether the scripts that this one starts or imports by URL become entries. Those of others'
   * code are published as they are, since much of a vendored folder is never loaded and need not
   * compile.
   */
  public static boolean makesEntries(String path) {
    return !Conventions.isVendored(path)
        && !Libraries.isLibraryPath(path)
        && !Conventions.isToolFile(path)
        && !Conventions.isToolConfig(path);
  }

  /** The import by which a script names a file. */
  public static String relative(String script, String file) {
    String link = AssetPaths.relativize(script, file);
    return link.startsWith("../") ? link : "./" + link;
  }

  /** The file that a URL in a script names; null if it is none of ours. */
  public static @Nullable String target(String url, String script, Sources sources) {
    String path =
        url.startsWith("/") || Urls.isAbsolute(url)
            ? sources.settings().served().assetPath(url)
            : AssetPaths.resolve(script, Urls.decode(url));
    String file = path == null ? null : sources.source(path);
    if (file != null || Urls.isAbsolute(url)) {
      return file;
    }
    // As an import would be resolved. The query has a library's file looked up too.
    return new ScriptImports(sources, TsConfig.of(script, sources))
        .find(url + ImportSuffix.URL.text(), script);
  }

  /**
   * A small script's source as a data URL, where the project inlines files; else null. One that
   * imports needs a real address.
   */
  public static @Nullable String inlined(String file, Sources sources) {
    if (isLinkedAsText(file, sources)) {
      return "data:text/plain;charset=utf-8;base64,"
          + Base64.getEncoder().encodeToString(sources.text(file).getBytes(UTF_8));
    }
    Asset script =
        FileTypes.isJavaScript(file)
                && sources.settings().config().inlineLimit() > 0
                && !sources.conventions().keepsName(file)
            ? sources.find(file).orElse(null)
            : null;
    if (script == null || script.size() >= sources.settings().config().inlineLimit()) {
      return null;
    }
    String text = sources.text(script);
    return text.contains("import") || !Import.in(ScriptTokenizer.read(text)).isEmpty()
        ? null
        : "data:text/javascript;base64," + Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  /** In Vite's layout a component's URL is that of its source, which is published nowhere. */
  public static boolean isLinkedAsText(String file, Sources sources) {
    return sources.settings().layout().linksToSources()
        && sources.types().isScript(file)
        && !FileTypes.isBuiltInScript(file);
  }

  /** The file for each text that an {@code import()} may be given. */
  public static SortedMap<String, String> imported(Import call, String script, Sources sources) {
    if (call.isComputed()) {
      return ComputedImports.matches(call.specifier(), script, sources);
    }
    SortedMap<String, String> files = new TreeMap<>();
    String file = !Urls.isPath(call.specifier()) ? null : target(call.specifier(), script, sources);
    if (file != null) {
      files.put(call.specifier(), file);
    }
    return files;
  }
}
