package dev.assetline.web.internal.bundler.styles;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Lookalikes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.settings.PublicPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a stylesheet's {@code url()} or {@code @import} leads to. */
public final class StyleLinks {
  private final Sources sources;
  private final PublicPath publicPath;
  private final Notes.Taker notes;

  public StyleLinks(Sources sources, Notes.Taker notes) {
    this.sources = sources;
    this.publicPath = sources.settings().served();
    this.notes = notes;
  }

  /** The file that a link names, looked up from each of {@code homes} and then in the libraries. */
  @Nullable String find(String link, List<String> homes) {
    return sources.first(candidates(link, homes));
  }

  private List<String> candidates(String link, List<String> homes) {
    String url = Urls.withoutSuffix(link);
    List<@Nullable String> paths = new ArrayList<>();
    if (url.startsWith("/") || Urls.isAbsolute(url)) {
      paths.add(publicPath.assetPath(url));
    } else if (!url.isEmpty()) {
      String path = Urls.decode(url);
      for (String home : homes) {
        paths.add(AssetPaths.resolve(home, path));
      }
      if (!path.startsWith(".")) {
        paths.add(
            AssetPaths.normalize(Libraries.FOLDER + path.substring(path.startsWith("~") ? 1 : 0)));
      }
    }
    List<String> candidates = new ArrayList<>();
    for (String path : paths) {
      if (path != null) {
        candidates.add(path);
      }
    }
    return candidates;
  }

  /** The stylesheet that an {@code @import} inlines; null if it stays an import. */
  public @Nullable String imported(String link, List<String> homes) {
    if (Urls.isAbsolute(link)) {
      return null;
    }
    String found = find(link, homes);
    found = found == null ? find(link + ".css", homes) : found;
    found =
        found == null && !link.contains(".") && link.equals(Libraries.packageName(link))
            ? sources.libraries().fileInField(link, "style")
            : found;
    if (found == null && !link.startsWith("/")) {
      throw sources.missing(link, sources.lookalike(candidates(link, homes)));
    }
    return found;
  }

  /** What replaces the part of a {@code url()} before its query; null if it is not ours. */
  public @Nullable String token(String link, List<String> homes) {
    String found = find(link, homes);
    if (found == null) {
      return null;
    }
    LinkToken.Form form = link.startsWith("/") ? LinkToken.Form.ROOT : LinkToken.Form.RELATIVE;
    return LinkToken.of(Urls.isAbsolute(link) ? LinkToken.Form.PUBLIC : form, notes.linked(found));
  }

  /** What to say about a {@code url()} that is not ours, if anything. */
  public Optional<Diagnostic> complaint(String link, List<String> homes) {
    if (Urls.isAbsolute(link) || Urls.withoutSuffix(link).isEmpty()) {
      return Optional.empty();
    }
    String lookalike = sources.lookalike(candidates(link, homes));
    if (lookalike != null) {
      return Optional.of(Lookalikes.misspelling(link, lookalike, false));
    }
    return link.startsWith("/") ? Optional.empty() : Optional.of(unmatched(link));
  }

  public static Diagnostic unmatched(String link) {
    return Diagnostic.warning("url(" + link + ") matches no asset, and stays as written.")
        .withCure("Create the file, or correct the path.");
  }
}
