package dev.assetline.site.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an application serves as static files. A <em>site</em> is a folder in it that has a
 * manifest, and is mostly the whole of it. Paths are decoded, and have no slash at their start.
 */
public final class Folder {
  /** Spring Boot's, of which other servers know the first. */
  private static final List<String> ON_CLASS_PATH =
      List.of("META-INF/resources/", "resources/", "static/", "public/");

  private static final Pattern UNSAFE =
      Pattern.compile("(?i)(^|/)(\\.{0,2}|(WEB|META)-INF[^/]*)(/|$)|[\\\\:%\\p{Cntrl}]|[. ]$");
  private static final int DEEPEST_SITE = 4;

  /** Anyone can ask for endless paths that lead nowhere. */
  private static final int MOST_REMEMBERED = 10_000;

  private static final long REMEMBERED_NANOS = 1_000_000_000;

  private final Finder finder;
  private final Map<String, Copies> files = new ConcurrentHashMap<>();
  private final Map<String, Site> sites = new ConcurrentHashMap<>();
  private final Map<String, Long> noSites = new ConcurrentHashMap<>();

  /** Gives the place of a file; null if there is none. */
  public interface Finder {
    @Nullable URL find(String path) throws IOException;
  }

  /** A file, and its compressed copies by their encodings. */
  record Copies(Content plain, Map<String, Content> encoded) {}

  /** {@code folder} is empty, or ends with a slash. */
  public record Site(String folder, Manifest manifest, Content source) {
    /** Null if the manifest knows no such name. */
    public Manifest.@Nullable Entry entry(String path) {
      return manifest.entries().get(path.substring(folder.length()));
    }
  }

  public Folder(Finder finder) {
    this.finder = finder;
  }

  /** The usual folders of the class path, and then {@code others}. */
  public static Folder onClassPath(ClassLoader loader, Finder others) {
    return new Folder(
        path -> {
          for (String folder : ON_CLASS_PATH) {
            URL url = loader.getResource(folder + path);
            if (url != null) {
              return url;
            }
          }
          return others.find(path);
        });
  }

  /** Whether {@link #file} would read nothing. */
  public boolean isAtHand(String path) {
    return files.containsKey(path);
  }

  public boolean has(String path) {
    return file(path) != null;
  }

  @Nullable Copies file(String path) {
    Copies known = files.get(path);
    if (known != null && known.plain.isCurrent() && areCurrent(known)) {
      return known;
    }
    Content plain = content(path);
    if (plain == null) {
      files.remove(path);
      return null;
    }
    Map<String, Content> encoded = new HashMap<>();
    Map.of("br", ".br", "gzip", ".gz")
        .forEach(
            (encoding, ending) ->
                Optional.ofNullable(content(path + ending))
                    .ifPresent(copy -> encoded.put(encoding, copy)));
    Copies copies = new Copies(plain, encoded);
    // A disk that ignores case has many spellings for each file.
    if (files.size() < MOST_REMEMBERED * 10 || known != null) {
      files.put(path, copies);
    }
    return copies;
  }

  private static boolean areCurrent(Copies copies) {
    return !copies.plain.mayChange()
        || copies.encoded.values().stream().allMatch(Content::isCurrent);
  }

  private @Nullable Content content(String path) {
    try {
      return UNSAFE.matcher(path).find() ? null : Content.of(finder.find(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The innermost site around a path; null if there is none. */
  public @Nullable Site siteOf(String path) {
    Site site = siteAt("");
    for (int slash = path.indexOf('/'), depth = 0;
        slash > 0 && depth < DEEPEST_SITE;
        slash = path.indexOf('/', slash + 1), depth++) {
      if (site != null && site.entry(path) != null) {
        break;
      }
      Site inner = siteAt(path.substring(0, slash + 1));
      site = inner != null ? inner : site;
    }
    return site;
  }

  private @Nullable Site siteAt(String folder) {
    Site known = sites.get(folder);
    if (known != null && known.source.isCurrent()) {
      return known;
    }
    Long missed = noSites.get(folder);
    if (missed != null && System.nanoTime() - missed < REMEMBERED_NANOS) {
      return null;
    }
    Content source = content(folder + Manifest.NAME);
    if (source == null) {
      sites.remove(folder);
      if (noSites.size() > MOST_REMEMBERED) {
        noSites.clear();
      }
      noSites.put(folder, System.nanoTime());
      return null;
    }
    try {
      Site site = new Site(folder, Manifest.parse(source.text(UTF_8)), source);
      sites.put(folder, site);
      return site;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
