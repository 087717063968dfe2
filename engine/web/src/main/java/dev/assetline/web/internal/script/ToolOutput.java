package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.project.ProjectFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder that a script has written its site into, and the files there. */
final class ToolOutput {
  private final ScriptPackage front;
  private final Instant start;
  private final Path folder;
  private final List<Asset> files = new ArrayList<>();
  private final List<Path> found = new ArrayList<>();

  /** {@code places} are where to look besides the usual ones. The run began at {@code start}. */
  ToolOutput(ScriptPackage front, Instant start, Collection<Path> places) throws IOException {
    this.front = front;
    this.start = start;
    Path named = front.script().output();
    this.folder = named != null ? named : find(places);
    if (!Files.isDirectory(folder) || front.folder().startsWith(folder)) {
      throw unknown("The script has written no site into " + folder + ".");
    }
  }

  /** For a run that writes no site. */
  ToolOutput(ScriptPackage front, Instant start) {
    this.front = front;
    this.start = start;
    this.folder = front.settings().work();
  }

  Path folder() {
    return folder;
  }

  /** The published files that were there before, and that the script has not looked at. */
  List<Path> found() {
    return found;
  }

  /** Whether a file was written after the run began. */
  boolean isFresh(Path file) {
    try {
      FileStamp stamp = FileStamp.of(file);
      return stamp != null
          && !(stamp.isPrecise()
              ? stamp.isOlderThan(start)
              : stamp.lastModified().isBefore(start.minusSeconds(2)));
    } catch (IOException e) {
      return true;
    }
  }

  boolean isCopy(Path file) {
    long size = file.toFile().length();
    return isFresh(file)
        && size > 0
        && files.stream()
            .anyMatch(
                own -> own.size() == size && own.sha256().equals(Content.ofFile(file).sha256()));
  }

  /** The files at or below a path, but for those of tools. The folders go into a list. */
  static List<Path> filesIn(Path top, List<Path> folders) {
    List<Path> files = new ArrayList<>();
    Set<Path> linked = new HashSet<>();
    for (Deque<Path> open = new ArrayDeque<>(List.of(top)); !open.isEmpty(); ) {
      Path next = open.remove();
      File[] children = next.toFile().listFiles();
      if (children != null && (!Files.isSymbolicLink(next) || linked.add(Folders.real(next)))) {
        folders.add(next);
        Stream.of(children)
            .map(File::toPath)
            .filter(child -> !ScriptPackage.isOfTools(child))
            .sorted()
            .forEach(open::add);
      } else if (next.toFile().isFile()) {
        files.add(next);
      }
    }
    return files;
  }

  /** Native bundlers write where no hook sees it, so this goes by the files' times. */
  private Path find(Collection<Path> places) {
    List<Path> usual = new ArrayList<>(front.usualOutputs());
    Set<Path> fresh = new TreeSet<>();
    usual.forEach(
        place ->
            filesIn(place, new ArrayList<>()).stream().filter(this::isFresh).forEach(fresh::add));
    if (fresh.stream().noneMatch(ToolOutput::isPage)) {
      Set<Path> others = new TreeSet<>(places);
      others.removeIf(place -> front.folder().startsWith(place) || !place.startsWith(front.top()));
      Collections.addAll(others, front.folder(), ProjectFolder.ofBuild(front.settings()));
      others.forEach(
          place ->
              filesIn(place, new ArrayList<>()).stream().filter(this::isFresh).forEach(fresh::add));
    }
    fresh.removeIf(
        file ->
            file.startsWith(front.settings().work()) || front.folder().equals(file.getParent()));
    List<Path> code =
        fresh.stream()
            .filter(
                file -> FileTypes.isJavaScript(file.toString()) || FileTypes.isCss(file.toString()))
            .toList();
    // A report on the bundle is a page too, but is not called so.
    List<Path> pages = fresh.stream().filter(file -> file.endsWith("index.html")).toList();
    pages = pages.isEmpty() ? fresh.stream().filter(ToolOutput::isPage).toList() : pages;
    for (Path place : usual) {
      // Without a page that shows where the site starts, it is all of such a folder.
      if (pages.stream().noneMatch(page -> page.endsWith("index.html"))
          && fresh.stream().anyMatch(file -> file.startsWith(place))) {
        return place;
      }
    }
    if (pages.isEmpty() && code.isEmpty()) {
      // The tool may have found that all is there already.
      return usual.stream()
          .filter(Files::isDirectory)
          .findFirst()
          .orElseThrow(
              () ->
                  unknown(
                      "The script has written no page, script or stylesheet that could be found."));
    }
    Path site = around(pages.isEmpty() ? code : pages);
    while (!code.isEmpty() && !holdsAny(site, code) && !usual.contains(site)) {
      site = requireNonNull(site.getParent());
    }
    Path whole = usual.stream().filter(site::startsWith).findFirst().orElse(site);
    Path inner = site;
    // Beside a folder with such a name lies code for the server, or a library.
    boolean part =
        code.stream().anyMatch(file -> file.startsWith(whole) && !file.startsWith(inner))
            && !String.valueOf(site.getFileName()).matches("browser|client|public|spa");
    if (part
        || front.folder().startsWith(site)
        || ProjectFolder.ofBuild(front.settings()).startsWith(site)
        || !filesIn(site, new ArrayList<>()).stream()
            .allMatch(
                file ->
                    isFresh(file)
                        || usual.stream().anyMatch(file::startsWith)
                        || !isSource(file))) {
      throw unknown("The script has written files in several places, or among the sources.");
    }
    return site;
  }

  /** Such a file in the folder shows that it is no site. */
  private static boolean isSource(Path file) {
    return file.toString().matches(".*\\.(ts|tsx|jsx|vue|java|class|properties)|.*package\\.json");
  }

  private static boolean holdsAny(Path folder, List<Path> files) {
    return files.stream().anyMatch(file -> file.startsWith(folder));
  }

  private static boolean isPage(Path file) {
    return FileTypes.isPage(file.toString());
  }

  /** The folder that holds all these files. */
  private static Path around(List<Path> files) {
    Path folder = requireNonNull(files.get(0).getParent());
    for (Path file : files) {
      while (!file.startsWith(folder)) {
        folder = requireNonNull(folder.getParent());
      }
    }
    return folder;
  }

  private AssetException unknown(String why) {
    return new AssetException(
        Diagnostic.error(why)
            .in("<script>")
            .withCure("Name the folder that it writes in <scriptOutput>."));
  }

  /** Reads the files. Call this once, before anything else writes. */
  List<Asset> take(Observations seen) throws IOException {
    SiteSettings settings = front.settings();
    Path from = folder;
    Path classes = ProjectFolder.ofBuild(settings).resolve("classes");
    // What is left there would be packaged only by the builds in which the script runs.
    if (folder.startsWith(classes)
        || folder.startsWith(settings.output())
        || settings.output().startsWith(folder)) {
      if (classes.startsWith(folder)
          || (settings.output().startsWith(folder) && !settings.output().equals(folder))) {
        throw unknown("The script writes into " + folder + ", which holds more than the site.");
      }
      from = settings.work().resolve("taken");
      Folders.delete(from);
      Files.createDirectories(from);
      // The other files there are the application's resources.
      for (Path file : allIn(folder)) {
        Path moved = from.resolve(folder.relativize(file));
        if (isFresh(file)) {
          Files.createDirectories(moved.getParent());
          Files.move(file, moved);
        }
      }
    }
    Set<String> untouched = new HashSet<>();
    // TypeScript goes by its own record of what it has written.
    boolean incremental = seen.of("read").stream().anyMatch(path -> path.endsWith(".tsbuildinfo"));
    for (Path file : allIn(from)) {
      String path = AssetPaths.below(from, file);
      Content content = Content.ofFile(file);
      files.add(Asset.of(path, Content.ofFile(file, content.size(), content.sha256())));
      // A tool may compare a file with what it would write, and leave it.
      if (!isFresh(file)
          && Stream.of("read", "probed")
              .noneMatch(kind -> seen.of(kind).contains(file.toString()))) {
        untouched.add(path);
      }
    }
    if (!incremental) {
      dropLeftovers(untouched);
    }
    files.stream()
        .map(Asset::path)
        .filter(untouched::contains)
        .map(folder::resolve)
        .forEach(found::add);
    if (files.isEmpty()) {
      throw unknown("The script has written no site into " + folder + ".");
    }
    return files;
  }

  private static List<Path> allIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /**
   * Some tools never empty their folder. A file goes if an earlier run wrote it, this one has not,
   * and no other file names it.
   */
  private void dropLeftovers(Set<String> untouched) throws IOException {
    Path ledger =
        front.cache().resolve("outputs").resolve(Hashes.sha256(folder.toString()).substring(0, 20));
    Set<String> written =
        new TreeSet<>(requireNonNullElse(ConfigFiles.text(ledger), "").lines().toList());
    written.retainAll(untouched);
    Set<String> left = new HashSet<>(untouched.size() == files.size() ? Set.of() : written);
    for (Asset file : files) {
      if (!untouched.contains(file.path())) {
        written.add(file.path());
      }
      if (!left.isEmpty() && !left.contains(file.path()) && file.mediaType().startsWith("text/")) {
        String text = new String(file.bytes(), ISO_8859_1);
        left.removeIf(
            path ->
                text.contains(AssetPaths.name(path))
                    && Pattern.compile("(?<![\\w.-])" + Pattern.quote(AssetPaths.name(path)))
                        .matcher(text)
                        .find());
      }
    }
    files.removeIf(file -> left.contains(file.path()));
    WholeFile.write(ledger, front.cache(), false, String.join("\n", written).getBytes(UTF_8));
  }
}
