package dev.assetline.web.internal.bundler;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.List;

/** Resolves a stylesheet's {@code url()} to a link token, and its imports to files. */
final class StyleResolver implements Resolver {
  private final FileLoader files;

  StyleResolver(FileLoader files) {
    this.files = files;
  }

  @Override
  public Answer resolve(String specifier, String importer, String kind) {
    String link = files.styles().written(specifier, importer);
    boolean url = kind.equals("url-token");
    if (files.styles().isCompiledAlready(importer)) {
      String joined = url ? null : AssetUrls.path(link);
      return joined == null ? Answer.external(link) : files.follow(joined, importer);
    }
    if (files.isExternal(link)) {
      return Answer.external(link);
    }
    StyleLinks links = files.styles().links();
    List<String> homes = files.styles().homes(specifier, importer);
    if (!url) {
      String found = links.imported(link, homes);
      return found == null
          ? Answer.external(links.moved(link, homes))
          : files.follow(found, importer);
    }
    String token = links.token(link, homes);
    token = token != null ? token : links.token(link, files.styles().users(importer));
    if (token != null) {
      return Answer.external(token + link.substring(Urls.withoutSuffix(link).length()));
    }
    Answer asWritten = Answer.external(links.moved(link, homes));
    return links.complaint(link, homes).map(asWritten::with).orElse(asWritten);
  }
}
