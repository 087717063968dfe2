package dev.assetline.web.host;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One rule by which the build tool copies the application's files, such as its resources. */
public final class CopyRule {
  private final Path directory;
  private final List<String> includes;
  private final List<String> excludes;
  private final Globs included;
  private final Globs excluded;
  private final Path target;
  private final @Nullable Filter filter;

  /** Changes a file as it is copied, as Maven's resource filtering does. */
  public interface Filter {
    byte[] apply(Path file, byte[] bytes) throws IOException;
  }

  /** The globs are Maven's, and with no includes all files are copied. */
  public CopyRule(
      Path directory,
      List<String> includes,
      List<String> excludes,
      Path target,
      @Nullable Filter filter) {
    this.directory = directory;
    this.includes = List.copyOf(includes);
    this.excludes = List.copyOf(excludes);
    this.included = Globs.of(includes);
    this.excluded = Globs.of(excludes);
    this.target = target;
    this.filter = filter;
  }

  public Path directory() {
    return directory;
  }

  public List<String> includes() {
    return includes;
  }

  public List<String> excludes() {
    return excludes;
  }

  public Path target() {
    return target;
  }

  /** Null if the files are copied as they are. */
  public @Nullable Filter filter() {
    return filter;
  }

  public boolean copies(Path file) {
    if (!file.startsWith(directory)) {
      return false;
    }
    String path = AssetPaths.below(directory, file);
    return (includes.isEmpty() || included.matches(path)) && !excluded.matches(path);
  }

  public Path targetOf(Path file) {
    return target.resolve(directory.relativize(file));
  }
}
