package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.styles.StyleLinks;
import dev.assetline.web.internal.tools.AssetUrls;
import dev.assetline.web.internal.tools.EsbuildPlugin.Answer;
import java.util.List;

/** Resolves a stylesheet's {@code url()} to a link token, and its imports to files. */
final class StyleResolver implements Resolver {
  /** esbuild gives each warning the text of its line, which may be a whole stylesheet. */
  private static final int MOST_COMPLAINTS = 20;

  private final FileLoader files;
  private int complaints;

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
      String found =
          links.imported(
              link,
              links.find(link, homes) != null
                  ? homes
                  : files.styles().homesOfImport(specifier, importer));
      return found == null
          ? Answer.external(links.moved(link, homes))
          : files.follow(found, importer);
    }
    String token = links.token(link, homes);
    token = token != null ? token : links.token(link, files.styles().users(importer));
    if (token != null) {
      return Answer.external(
          token
              + link.substring(Urls.withoutSuffix(link).length())
                  .replaceFirst("^\\?(url|inline|no-inline)\\b", ""));
    }
    Answer asWritten = Answer.external(links.moved(link, homes));
    Diagnostic complaint =
        complaints > MOST_COMPLAINTS ? null : links.complaint(link, homes).orElse(null);
    if (complaint != null && ++complaints > MOST_COMPLAINTS) {
      complaint =
          Diagnostic.warning("This url() matches no asset either. Further ones are not listed.")
              .withCure(complaint.cure());
    }
    return complaint == null ? asWritten : asWritten.with(complaint);
  }
}
