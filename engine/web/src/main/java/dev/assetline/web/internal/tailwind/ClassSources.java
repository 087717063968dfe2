package dev.assetline.web.internal.tailwind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.graph.internal.sources.Stamps;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the files in which class names may stand, for one run of Tailwind. */
final class ClassSources {
  private static final Set<String> TYPES =
      Set.of(
          "java kt groovy scala jte kte md mdx txt svg json xml properties php twig erb pebble gsp ftlx jinja liquid njk qute clj cljs"
              .split(" ", -1));

  /**
   * What a folder that {@code @source} names may hold besides text, and what is never written by
   * hand.
   */
  private static final Set<String> NO_TEXT =
      Set.of(
          "png jpg jpeg gif webp avif ico woff woff2 ttf otf eot mp3 mp4 webm pdf zip gz jar war class wasm map lock log"
              .split(" ", -1));

  private static final Set<String> SKIPPED_FOLDERS = Set.of("target", "node_modules");

  private final Sources sources;
  private final ProjectFiles files;
  private final Reader reader;
  private final boolean strict;
  private final Set<Path> searched = new HashSet<>();
  private final List<String> excluded = new ArrayList<>();

  /**
   * One glob, and the place of the file that has it. With no such file, it starts at the disk's
   * root.
   */
  record Rule(String home, String pattern, boolean negated) {}

  /** Gets each file once. {@code version} differs whenever the text does. */
  interface Reader {
    void read(String name, String version, Supplier<String> text);
  }

  /** With {@code strict}, a rule whose folder is missing is an error. */
  ClassSources(Sources sources, Reader reader, boolean strict) {
    this.sources = sources;
    this.files = new ProjectFiles(sources);
    this.reader = reader;
    this.strict = strict;
  }

  /** With {@code automatic}, the usual places are searched as well. */
  void read(List<Rule> rules, boolean automatic) {
    for (Rule rule : rules) {
      for (String pattern :
          rule.negated() ? Globs.withBracesExpanded(rule.pattern()) : List.<String>of()) {
        Place place = place(rule.home(), pattern);
        excluded.add(slashed(files.onDisk(place.folder())) + "/" + place.glob());
      }
    }
    if (automatic || !sources.settings().packages().shared().isEmpty()) {
      addFound(file -> automatic || isShared(file));
    }
    if (automatic) {
      addCode();
    }
    for (Rule rule : rules) {
      for (String pattern :
          rule.negated() ? List.<String>of() : Globs.withBracesExpanded(rule.pattern())) {
        Place place = place(rule.home(), pattern);
        if (!add(place) && strict) {
          complain(rule, place);
        }
      }
    }
  }

  private void complain(Rule rule, Place place) {
    String text = requireNonNullElse(files.read(rule.home()), "");
    // A configuration's globs often name folders that a project does not have.
    if (text.contains("@source") && text.contains(rule.pattern())) {
      sources.report(
          Diagnostic.error(
                  "There is no "
                      + files.onDisk(place.folder()).normalize()
                      + ", so no classes are found there.")
              .in(rule.home())
              .at(text, text.indexOf(rule.pattern()))
              .withCure("Correct the path, which starts at this stylesheet."));
    }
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
            : home.isEmpty()
                ? files.absolute(folder)
                : files.locate(home, folder.isEmpty() ? "." : folder),
        slash == pattern.length() ? "**" : pattern.substring(slash + 1));
  }

  /** No rule of the project can name another module's files, which may come from a jar. */
  private boolean isShared(Document file) {
    return file.isTemplate()
        ? sources.settings().backend().templates().get(file.folder()).origin() != null
        : file.isSource() && sources.settings().packages().sharedAt(file.path()) != null;
  }

  private void addFound(Predicate<Document> counts) {
    for (Document.Role role : Document.Role.values()) {
      for (Document file : role.list(sources.context(), sources.settings())) {
        String path = file.path();
        if (counts.test(file)
            && (file.isSource() ? !Conventions.isVendored(path) : file.isPage())
            && (holdsClasses(path) || (file.isSource() && FileTypes.isCssModule(path)))
            && !Conventions.isMinified(path)
            && !Conventions.isToolFile(path)) {
          add(file.find(sources.context()).orElseThrow());
        }
      }
    }
  }

  private void addCode() {
    for (Path folder : sources.settings().backend().codeFolders()) {
      addFolder(folder, folder, Globs.of("**"), this::holdsClasses);
    }
  }

  private boolean holdsClasses(String path) {
    return sources.types().isScript(path)
        || FileTypes.isTemplateType(path)
        || TYPES.contains(AssetPaths.type(path));
  }

  /** Returns whether the folder is there. */
  private boolean add(Place place) {
    String glob = AssetPaths.join(place.folder(), place.glob());
    Predicate<String> text =
        path ->
            !(NO_TEXT.contains(AssetPaths.type(path))
                    || sources.types().isStyle(path)
                    || AssetPaths.name(path).startsWith("."))
                || !place.glob().endsWith("*")
                || path.equals(place.folder());
    if (Libraries.isLibraryPath(place.folder())) {
      String below = glob.substring(Libraries.FOLDER.length());
      sources.libraries().matching(below, text).forEach(path -> add(sources.read(path)));
      return sources.libraries().has(Libraries.packageName(below));
    }
    Path folder = files.onDisk(place.folder()).normalize();
    boolean amongSources = !ProjectFiles.isOutside(place.folder());
    List<String> assets = amongSources ? sources.context().list(glob) : List.of();
    assets.stream().filter(text).forEach(path -> add(sources.read(path)));
    // Where the sources are the project's own folder, they are only a part of what lies there.
    if (!amongSources
        || sources.settings().sources().get(0).directory().equals(sources.settings().project())
        || assets.isEmpty()) {
      addFolder(folder, folder, Globs.of(place.glob()), path -> path.isEmpty() || text.test(path));
    }
    return !assets.isEmpty() || Files.exists(folder);
  }

  private void addFolder(Path start, Path folder, Globs globs, Predicate<String> fits) {
    // A module's own output would count too, and each build would call for another.
    if (Files.exists(folder.resolve("pom.xml"))
        || Files.exists(folder.resolve("node_modules"))
        || sources.settings().work().startsWith(folder)) {
      sources.context().stamp(Stamps.Reading.fromNowOn(), folder);
      for (String name :
          new TreeSet<>(List.of(requireNonNullElse(folder.toFile().list(), new String[0])))) {
        Path child = folder.resolve(name);
        boolean own =
            sources.settings().output().equals(child) || sources.settings().work().equals(child);
        if (!name.startsWith(".") && !SKIPPED_FOLDERS.contains(name) && !own) {
          addFolder(start, child, globs, fits);
        }
      }
    } else if (Files.exists(sources.context().dependOn(folder))) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path file : all.sorted().toList()) {
          String path = AssetPaths.below(start, file);
          if (!searched.contains(file)
              && globs.matches(path)
              && fits.test(path)
              && !isExcluded(file)) {
            addFile(file);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot read " + folder + ": " + FileErrors.reason(e), e);
      }
    }
  }

  private void addFile(Path file) throws IOException {
    FileStamp stamp = FileStamp.of(file);
    if (stamp != null
        && stamp.isFile()
        && stamp.size() <= SourceText.LARGEST
        && searched.add(file)) {
      // A stamp that a write could still leave as it is does not stand for the content.
      String version = file + " " + (stamp.isSettled() ? stamp.encode() : System.nanoTime());
      reader.read(
          String.valueOf(file.getFileName()), version, () -> text(Content.ofFile(file).bytes()));
    }
  }

  private void add(Asset asset) {
    if (asset.size() <= SourceText.LARGEST && !asset.file().filter(this::isExcluded).isPresent()) {
      asset.file().ifPresent(searched::add);
      reader.read(asset.path(), asset.sha256(), () -> text(asset.bytes()));
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, requireNonNullElse(Decoding.marked(bytes), UTF_8))
        .replace("\uFEFF", "");
  }

  private boolean isExcluded(Path file) {
    return !excluded.isEmpty() && Globs.of(excluded).matches(slashed(file));
  }

  private static String slashed(Path file) {
    return file.normalize().toString().replace(File.separatorChar, '/').replaceFirst("^/+", "");
  }
}
