package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Notes;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The files that a link such as {@code new URL(`./flags/${code}.svg`, import.meta.url)} may name.
 */
final class ComputedUrls {
  private ComputedUrls() {}

  /**
   * The final URL, as a link token or a data URL, for each text that the link may be given. Other
   * files are found by their plain names.
   *
   * @param glob relative to the script, with a star for each computed part
   */
  static SortedMap<String, String> matches(
      String glob, String script, Sources sources, Notes.Taker notes) {
    SortedMap<String, String> urls = new TreeMap<>();
    String written = Urls.withoutSuffix(glob);
    String pattern =
        ComputedImports.namesFiles(written) ? AssetPaths.resolve(script, written) : null;
    if (pattern == null || !pattern.contains("*")) {
      return urls;
    }
    String start = written.substring(0, written.lastIndexOf('/', written.indexOf('*')) + 1);
    int folder = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1;
    for (String file : ComputedImports.visible(pattern, sources)) {
      String url =
          isPlainFile(file, sources)
              ? LinkToken.of(LinkToken.Form.IMPORT, notes.linked(file))
              : file.equals(script) ? null : ScriptLinks.inlined(file, sources);
      if (url != null) {
        urls.put(start + file.substring(folder), url);
      }
    }
    return urls;
  }

  private static boolean isPlainFile(String file, Sources sources) {
    return !sources.types().isScript(file)
        && !sources.types().isStyle(file)
        && !sources.types().isSourceOnly(file)
        && !FileTypes.isPage(file)
        && !Conventions.isToolFile(file)
        && !Conventions.isToolConfig(file);
  }
}
