package dev.assetline.web.internal.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** What the application would serve of a built site, by the path of its URL. */
final class SiteFiles {
  private static final String WEBJARS = "/webjars/";

  private final SiteSettings settings;
  private final Map<String, String> plainNames = new TreeMap<>();
  private final Set<String> fingerprinted = new HashSet<>();

  SiteFiles(SiteSettings settings) throws IOException {
    this.settings = settings;
    Path manifest = settings.output().resolve(Conventions.MANIFEST);
    JsonObject all = JsonParser.parseString(Files.readString(manifest)).getAsJsonObject();
    all.asMap()
        .forEach(
            (plain, entry) -> {
              String file = JsonMembers.text(entry, "file");
              plainNames.put(file, plain);
              if (!file.equals(plain) || entry.getAsJsonObject().has("immutable")) {
                fingerprinted.add(file);
              }
            });
  }

  Instant written(String path) throws IOException {
    return Files.getLastModifiedTime(settings.output().resolve(path)).toInstant();
  }

  boolean isFingerprinted(String path) {
    return fingerprinted.contains(path);
  }

  /** Pages, data and public files, the nearest to the root first. Plain copies are left out. */
  List<String> unfingerprinted(int most) throws IOException {
    Path others = settings.content().publicDirectory();
    try (Stream<Path> all = Files.walk(settings.output())) {
      return all.filter(Files::isRegularFile)
          .map(file -> AssetPaths.below(settings.output(), file))
          .filter(
              path ->
                  plainNames.containsKey(path)
                      ? !isFingerprinted(path)
                      : others != null && Files.exists(others.resolve(path)))
          .sorted(
              Comparator.comparing((String path) -> !path.equals("index.html"))
                  .thenComparing(String::length)
                  .thenComparing(path -> path))
          .limit(most)
          .toList();
    }
  }

  /**
   * Whether the site's page has a base, or nothing in its body but a place for a script to fill.
   */
  boolean hasSinglePage() throws IOException {
    Path file = settings.output().resolve("index.html");
    org.jsoup.nodes.Document page = Files.exists(file) ? Jsoup.parse(file) : null;
    if (page == null || page.selectFirst("script") == null) {
      return false;
    }
    page.select("noscript").remove();
    return page.selectFirst("base[href]") != null || !page.body().hasText();
  }

  /** The plain name of each file of the manifest, by its final one. */
  Map<String, String> plainNames() {
    return plainNames;
  }

  /** The path in the site that a URL's path ends with; null if it names no file of the manifest. */
  @Nullable String published(String url) {
    String path = Urls.decode(Urls.withoutSuffix(url));
    for (int start = 0;
        start >= 0;
        start = path.indexOf('/', start) < 0 ? -1 : path.indexOf('/', start) + 1) {
      if (plainNames.containsKey(path.substring(start))) {
        return path.substring(start);
      }
    }
    return null;
  }

  /** The site's whole pages. A fragment's links mean nothing outside the page that takes it in. */
  List<String> pages() throws IOException {
    try (Stream<Path> all = Files.walk(settings.output())) {
      List<String> pages = new ArrayList<>();
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        String path = AssetPaths.below(settings.output(), file);
        boolean ours =
            plainNames.containsKey(path)
                || (settings.content().publicDirectory() != null
                    && Files.exists(settings.content().publicDirectory().resolve(path)));
        if (ours
            && FileTypes.isPage(path)
            && Pattern.compile("(?i)<(!doctype|html|head|body|script|link)\\b")
                .matcher(Files.readString(file, ISO_8859_1))
                .find()) {
          pages.add(path);
        }
      }
      return pages;
    }
  }

  /** The encoding of a file's smallest copy; empty if none is smaller than the file. */
  String smallestCopy(String path) {
    String best = "";
    long least = settings.output().resolve(path).toFile().length();
    for (String ending : List.of("gz", "br")) {
      long size = settings.output().resolve(path + "." + ending).toFile().length();
      if (size > 0 && size < least) {
        best = ending.replace("gz", "gzip");
        least = size;
      }
    }
    return best;
  }

  /** Null if there is no such file. The path is decoded, and starts with a slash. */
  byte @Nullable [] read(String url) throws IOException {
    String base = Urls.decode(settings.served().path());
    String path = AssetPaths.normalize(url);
    if (path == null || path.contains("\\") || path.contains(":") || path.contains("\0")) {
      return null;
    }
    List<Path> places = new ArrayList<>();
    if (("/" + path).startsWith(base)) {
      places.add(settings.output().resolve(path.substring(base.length() - 1)));
    }
    for (SiteSettings.StaticFolder folder : settings.backend().app().folders()) {
      String start = folder.path().isEmpty() ? "" : folder.path() + "/";
      if (path.startsWith(start)) {
        places.add(folder.directory().resolve(path.substring(start.length())));
      }
    }
    for (Path place : places) {
      if (Files.isRegularFile(place)) {
        return Files.readAllBytes(place);
      }
    }
    return url.startsWith(WEBJARS) ? inWebJar(path) : null;
  }

  /** Spring Boot and Quarkus also find such a file without the version in its path. */
  private byte @Nullable [] inWebJar(String path) throws IOException {
    String[] parts = path.split("/", 3);
    for (TrackedFile library :
        parts.length < 3 ? List.<TrackedFile>of() : settings.packages().libraries()) {
      try (ZipFile jar = new ZipFile(library.path().toFile())) {
        String pattern =
            Pattern.quote("META-INF/resources/webjars/" + parts[1])
                + "(/[^/]+)?/"
                + Pattern.quote(parts[2]);
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().endsWith(parts[2]) && entry.getName().matches(pattern)) {
            return jar.getInputStream(entry).readAllBytes();
          }
        }
      }
    }
    return null;
  }
}
