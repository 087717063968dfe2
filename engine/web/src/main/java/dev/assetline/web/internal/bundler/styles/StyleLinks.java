package dev.assetline.web.internal.bundler.styles;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.SimilarPaths;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UncompiledLanguages;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.model.settings.PublicPath;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds what a stylesheet's {@code url()} or {@code @import} leads to. */
public final class StyleLinks {
  private final Sources sources;
  private final PublicPath publicPath;
  private final Notes.Taker notes;

  private final SortedSet<String> unserved = new TreeSet<>();

  public StyleLinks(Sources sources, Notes.Taker notes) {
    this.sources = sources;
    this.publicPath = sources.settings().served();
    this.notes = notes;
  }

  /** The file that a link names, looked up from each of {@code homes} and then in the libraries. */
  public @Nullable String find(String link, List<String> homes) {
    String found = sources.first(candidates(link, homes));
    return found != null || homes.isEmpty() || Urls.isAbsolute(link)
        ? found
        : sources.first(aliased(link, homes.get(0)));
  }

  private List<String> aliased(String link, String home) {
    Aliases aliases = new Aliases(sources);
    List<String> paths = aliases.paths(Urls.decode(link), home);
    return paths.isEmpty() && link.startsWith("~")
        ? aliases.paths(Urls.decode(link.substring(1)), home)
        : paths;
  }

  /** In Vite's layout, a link from the root to a public file lacks the public path. */
  private @Nullable String publicFile(String link) {
    String path =
        link.startsWith("/") && sources.settings().layout().linksToSources()
            ? AssetPaths.normalize(Urls.decode(Urls.withoutSuffix(link)))
            : null;
    return path != null && !link.startsWith("//") && sources.others().has(path) ? path : null;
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
        String name = path.substring(path.startsWith("~") ? 1 : 0);
        paths.add(
            AssetPaths.normalize(
                Libraries.FOLDER
                    + sources.libraries().asSeenFrom(homes.isEmpty() ? "" : homes.get(0), name)));
      }
    }
    List<String> candidates = new ArrayList<>();
    for (String path : paths) {
      if (path != null) {
        candidates.add(path);
        Optional.ofNullable(Libraries.unpublished(path)).ifPresent(candidates::add);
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
        found == null && !Urls.isPath(link)
            ? sources
                .libraries()
                .declared(sources.libraries().asSeenFrom(homes.get(0), link), List.of("style"))
            : found;
    if (found != null && UncompiledLanguages.includes(found, sources.types())) {
      throw UncompiledLanguages.used(found);
    }
    if (found == null && !link.startsWith("/") && !sources.others().serves(link, homes.get(0))) {
      throw sources.missing(link, sources.lookalike(candidates(link, homes)));
    }
    return found;
  }

  /** A link that is not ours, moved along with its stylesheet if it leads to another's file. */
  public String moved(String link, List<String> homes) {
    String url = Urls.withoutSuffix(link);
    String own = sources.settings().followsContextPath() ? publicPath.assetPath(url) : null;
    if (own != null && sources.others().has(own)) {
      return LinkToken.of(LinkToken.Form.ROOT, own) + link.substring(url.length());
    }
    if (publicFile(link) != null) {
      return publicPath.url() + link.substring(1);
    }
    for (String home :
        url.isEmpty() || url.startsWith("/") || Urls.isAbsolute(url) ? List.<String>of() : homes) {
      String path = AssetPaths.resolve(home, Urls.decode(url));
      if (path != null && sources.others().serves(url, home)) {
        return LinkToken.of(LinkToken.Form.UNCHANGED, path) + link.substring(url.length());
      }
    }
    return link;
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
    if (publicFile(link) != null
        || homes.stream().anyMatch(home -> sources.others().serves(link, home))) {
      return Optional.empty();
    }
    String lookalike = sources.lookalike(candidates(link, homes));
    if (lookalike != null) {
      return Optional.of(SimilarPaths.misspelling(link, lookalike));
    }
    if (!link.startsWith("/")) {
      return Optional.of(unmatched(link));
    }
    if (!AssetPaths.extension(Urls.withoutSuffix(link)).isEmpty()) {
      unserved.add(Urls.withoutSuffix(link));
    }
    return Optional.empty();
  }

  /**
   * One warning for all links from the root that lead to nothing we know of. Code may serve them.
   */
  public void reportUnserved(String entry) {
    if (unserved.isEmpty()) {
      return;
    }
    String first = unserved.first();
    String more =
        unserved.size() == 1 ? "" : ", nor for " + (unserved.size() - 1) + " more such links";
    Diagnostic warning =
        Diagnostic.warning(
                "No asset and no static file of the application is there for url("
                    + first
                    + ")"
                    + more
                    + ".")
            .withCure(
                libraryCure(first)
                    + " If the application serves it in another way, add "
                    + AssetPaths.directory(first)
                    + "/* to <external>.");
    if (!EsbuildPlugin.isVirtual(entry)) {
      String text = sources.text(entry);
      int place =
          CssLink.in(StyleTokenizer.readPreprocessed(text)).stream()
              .filter(link -> link.url().startsWith(first))
              .mapToInt(CssLink::start)
              .findFirst()
              .orElse(0);
      sources.report(warning.in(entry).at(text, place));
    }
  }

  private String libraryCure(String link) {
    for (String name : sources.libraries().jars().names()) {
      for (String file : sources.libraries().matching(name + "/**" + link, any -> true)) {
        return "A library has it: make the link "
            + publicPath.path()
            + Libraries.published(file)
            + ", which publishes it.";
      }
    }
    String path = AssetPaths.normalize(Urls.decode(link));
    String library = path == null ? null : sources.libraries().namedIn(path);
    return library == null
        ? "Create the file, or correct the path."
        : Libraries.cureForCopy(library, publicPath.path());
  }

  public static Diagnostic unmatched(String link) {
    return Diagnostic.warning("url(" + link + ") matches no asset, and stays as written.")
        .withCure("Create the file, or correct the path.");
  }
}
