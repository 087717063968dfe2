package dev.assetline.web.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
import dev.assetline.graph.internal.evaluation.Outside;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The disk as a script on V8 sees it, for one job, which then depends on all that the script has
 * looked at. A path there has forward slashes, and starts with one.
 */
public final class NodeFiles {
  private final Sources sources;
  private final Stamps.Reading reading = Stamps.Reading.fromNowOn();
  private final Set<Path> ownFiles = new TreeSet<>();
  private final Set<Path> seen = new TreeSet<>();
  private final StringBuilder versions = new StringBuilder();

  NodeFiles(Sources sources) {
    this.sources = sources;
  }

  public static String name(Path file) {
    String name = file.toString().replace(File.separatorChar, '/');
    return name.startsWith("/") ? name : "/" + name;
  }

  public static Path file(String name) {
    return Path.of(File.separatorChar == '/' ? name : name.substring(1)).normalize();
  }

  static boolean isInLibrary(Path file) {
    return name(file).contains("/" + Libraries.FOLDER);
  }

  /** "file", "folder", or nothing. */
  String kind(Path path) {
    if (Files.isDirectory(path) || !isInLibrary(path)) {
      return note(Outside.TYPE, path);
    }
    return isFile(path) ? "file" : "";
  }

  boolean isFile(Path file) {
    if (!isInLibrary(file)) {
      return kind(file).equals("file");
    }
    if (!Libraries.isFromJar(file)) {
      versions.append(sources.context().stamp(reading, file));
    }
    return Files.isRegularFile(file);
  }

  private String note(Outside kind, Path path) {
    if (Libraries.isFromJar(path) && kind == Outside.TYPE) {
      return "folder";
    }
    String answer = sources.context().look(kind, path);
    if (!isInLibrary(path)) {
      seen.add(path);
    }
    versions.append(answer).append('\n');
    return answer;
  }

  /** Has the job depend on something else than a file. */
  void dependOn(Outside kind, Object subject) {
    versions.append(sources.context().look(kind, subject));
  }

  /** Null if there is no such file. */
  byte @Nullable [] bytes(Path file) {
    if (!isFile(file)) {
      return null;
    }
    if (!isInLibrary(file)) {
      ownFiles.add(sources.context().dependOn(file));
    }
    byte[] bytes = SourceText.bytes(Asset.of("_", Content.ofFile(file)));
    versions.append(isInLibrary(file) ? "" : Hashes.sha256(bytes));
    return bytes;
  }

  public @Nullable String text(Path file) {
    byte[] bytes = bytes(file);
    String text =
        bytes == null ? null : new String(bytes, requireNonNullElse(Decoding.marked(bytes), UTF_8));
    return text != null && text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** The sorted names in a folder; null if it is none. */
  @Nullable List<String> list(Path folder) {
    if (!Libraries.isFromJar(folder)) {
      note(Outside.ENTRY, folder);
    }
    String[] names = folder.toFile().list();
    return names == null ? null : Stream.of(names).sorted().toList();
  }

  /** The files and folders outside libraries that were looked at, of which some may be missing. */
  public Set<Path> seen() {
    return seen;
  }

  /** Those that were read. */
  public Set<Path> ownFiles() {
    return ownFiles;
  }

  /** Differs whenever what has been read does. */
  public String version() {
    return Hashes.sha256(versions.toString());
  }
}
