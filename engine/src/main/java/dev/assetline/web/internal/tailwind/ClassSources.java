package dev.assetline.web.internal.tailwind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Globs;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the files in which class names may stand, for one run of Tailwind. */
final class ClassSources {
  private static final Set<String> TYPES =
      Set.of(
          "java",
          "kt",
          "groovy",
          "scala",
          "jte",
          "kte",
          "svelte",
          "md",
          "txt",
          "svg",
          "json",
          "xml",
          "properties",
          "php",
          "twig",
          "erb");

  private final Sources sources;
  private final ProjectFiles files;

  /** The candidates of each file that the last run read, by its version. */
  private final Map<String, Set<String>> earlier;

  private final Map<String, Set<String>> read = new HashMap<>();
  private final Set<Path> searched = new HashSet<>();
  private final Set<String> found = new HashSet<>();
  private final List<String> excluded = new ArrayList<>();

  /** One {@code @source}: a glob, and the asset path of the stylesheet that has it. */
  record Rule(String home, String pattern, boolean negated) {}

  ClassSources(Sources sources, Map<String, Set<String>> earlier) {
    this.sources = sources;
    this.files = new ProjectFiles(sources);
    this.earlier = earlier;
  }

  Map<String, Set<String>> read() {
    return read;
  }

  /** With {@code automatic}, the usual places are searched as well. */
  Set<String> candidates(List<Rule> rules, boolean automatic) {
    for (Rule rule : rules) {
      for (String pattern :
          rule.negated() ? Globs.withBracesExpanded(rule.pattern()) : List.<String>of()) {
        Place place = place(rule.home(), pattern);
        excluded.add(slashed(files.onDisk(place.folder())) + "/" + place.glob());
      }
    }
    if (automatic) {
      addUsual();
    }
    for (Rule rule : rules) {
      for (String pattern :
          rule.negated() ? List.<String>of() : Globs.withBracesExpanded(rule.pattern())) {
        add(place(rule.home(), pattern));
      }
    }
    return new TreeSet<>(found);
  }

  /** A folder or file as {@link ProjectFiles} names it, and a glob below it. */
  private record Place(String folder, String glob) {}

  private Place place(String home, String pattern) {
    int star = (pattern + "*").replace('?', '*').indexOf('*');
    int slash = star == pattern.length() ? star : pattern.lastIndexOf('/', star);
    String folder = pattern.substring(0, Math.max(0, slash));
    int packages = folder.indexOf(Libraries.FOLDER);
    return new Place(
        packages >= 0
            ? folder.substring(packages)
            : files.locate(home, folder.isEmpty() ? "." : folder),
        slash == pattern.length() ? "**" : pattern.substring(slash + 1));
  }

  private void addUsual() {
    for (Document.Role role : Document.Role.values()) {
      for (Document file : role.list(sources.context(), sources.settings())) {
        String path = file.path();
        if ((file.isSource() ? !Conventions.isVendored(path) : file.isPage())
            && holdsClasses(path)
            && !Conventions.isMinified(path)
            && !Conventions.isToolFile(path)) {
          add(file.find(sources.context()).orElseThrow());
        }
      }
    }
    for (Path folder : sources.settings().codeFolders()) {
      addFolder(folder, Globs.of("**"), this::holdsClasses);
    }
  }

  private boolean holdsClasses(String path) {
    return sources.types().isScript(path)
        || FileTypes.isTemplateType(path)
        || TYPES.contains(AssetPaths.type(path));
  }

  private void add(Place place) {
    String glob = AssetPaths.join(place.folder(), place.glob());
    Predicate<String> text =
        path -> holdsClasses(path) || !place.glob().endsWith("*") || path.equals(place.folder());
    if (Libraries.isLibraryPath(place.folder())) {
      sources
          .libraries()
          .matching(glob.substring(Libraries.FOLDER.length()), text)
          .forEach(path -> add(sources.read(path)));
    } else if (!ProjectFiles.isOutside(place.folder())) {
      sources.context().list(glob).stream().filter(text).forEach(path -> add(sources.read(path)));
    } else {
      Path folder = files.onDisk(place.folder());
      if (sources.settings().work().startsWith(folder)) {
        addUsual(); // The whole project, where our own output would count too.
      } else {
        addFolder(folder, Globs.of(place.glob()), path -> path.isEmpty() || text.test(path));
      }
    }
  }

  private void addFolder(Path folder, Globs globs, Predicate<String> fits) {
    if (!Files.exists(sources.context().dependOn(folder))) {
      return;
    }
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.toList()) {
        if (searched.contains(file)) {
          continue;
        }
        String path = AssetPaths.below(folder, file);
        FileStamp stamp =
            globs.matches(path) && fits.test(path) && !isExcluded(file) ? FileStamp.of(file) : null;
        if (stamp != null && stamp.isFile() && stamp.size() <= SourceText.LARGEST) {
          // A stamp that a write could still leave as it is does not stand for the content.
          add(
              file + " " + (stamp.isSettled() ? stamp.encode() : System.nanoTime()),
              () -> Content.ofFile(file).bytes());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + folder + ": " + FileErrors.reason(e), e);
    }
  }

  private void add(Asset asset) {
    if (asset.size() <= SourceText.LARGEST && !asset.file().filter(this::isExcluded).isPresent()) {
      asset.file().ifPresent(searched::add);
      add(asset.sha256(), asset::bytes);
    }
  }

  private void add(String version, Supplier<byte[]> content) {
    Set<String> names = earlier.get(version);
    if (names == null) {
      byte[] bytes = content.get();
      names =
          Candidates.in(
              new String(bytes, requireNonNullElse(Decoding.marked(bytes), UTF_8))
                  .replace("\uFEFF", ""));
    }
    if (read.put(version, names) == null) {
      found.addAll(names);
    }
  }

  private boolean isExcluded(Path file) {
    return !excluded.isEmpty() && Globs.of(excluded).matches(slashed(file));
  }

  private static String slashed(Path file) {
    return file.normalize().toString().replace(File.separatorChar, '/').replaceFirst("^/+", "");
  }
}
