package dev.assetline.web.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Decoding;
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

  boolean isFile(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    }
    boolean exists = Files.isRegularFile(file);
    Path project = sources.settings().project();
    Path folder = file.getParent();
    // Tools search every folder up to the root. What they miss there would tie us to this checkout.
    boolean farAbove =
        !exists && folder != null && project.startsWith(folder) && !project.equals(folder);
    if (isInLibrary(file) && !Libraries.isFromJar(file)) {
      versions.append(sources.context().stamp(reading, file));
    } else if (!farAbove && !Libraries.isFromJar(file)) {
      ownFiles.add(sources.context().dependOn(file));
    }
    return exists;
  }

  /** Null if there is no such file. */
  byte @Nullable [] bytes(Path file) {
    byte[] bytes = isFile(file) ? SourceText.bytes(Asset.of("_", Content.ofFile(file))) : null;
    if (bytes != null && !isInLibrary(file)) {
      versions.append(Hashes.sha256(bytes));
    }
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
      versions.append(sources.context().stamp(reading, folder));
    }
    String[] names = folder.toFile().list();
    return names == null ? null : Stream.of(names).sorted().toList();
  }

  /** The project's files that were looked at, of which some may be missing. */
  public Set<Path> ownFiles() {
    return ownFiles;
  }

  /** Differs whenever what has been read does. */
  public String version() {
    return Hashes.sha256(versions.toString());
  }
}
