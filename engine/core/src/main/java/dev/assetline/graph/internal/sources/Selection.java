package dev.assetline.graph.internal.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.Origin;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Globs;
import dev.assetline.watch.WatchRoot;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which files of a directory an input takes, and how each becomes an asset. */
public record Selection(
    Path directory,
    List<String> includes,
    List<String> excludes,
    @Nullable Predicate<String> filter,
    String prefix,
    Charset charset,
    boolean read,
    boolean watch,
    @Nullable UnaryOperator<Asset> hook,
    Need need) {
  /** What it means if an input finds no file. */
  public enum Need {
    OPTIONAL,
    EXPECTED,
    REQUIRED
  }

  static Selection all(Path directory) {
    return new Selection(
        directory, List.of(), List.of(), null, "", UTF_8, true, true, null, Need.OPTIONAL);
  }

  /** A folder's path below the directory, with links resolved; null if it is not in there. */
  public @Nullable String below(Path folder) {
    Path root = Folders.real(directory);
    Path real = Folders.real(folder);
    return real.startsWith(root) ? AssetPaths.below(root, real) : null;
  }

  /** The test for the paths of the files that it takes. */
  public Predicate<String> test() {
    Globs included = Globs.of(includes);
    Globs excluded = excluded();
    return path ->
        (included.isEmpty() || included.matches(path))
            && !excluded.matches(path)
            && (filter == null || filter.test(path));
  }

  public Globs excluded() {
    return Globs.of(excludes);
  }

  WatchRoot watchRoot() {
    return WatchRoot.of(directory)
        .includes(includes.toArray(new String[0]))
        .excludes(excludes.toArray(new String[0]))
        .followLinks(true);
  }

  Asset toAsset(String path, Origin origin, boolean executable) {
    Asset asset =
        Asset.of(AssetPaths.join(prefix, path), origin)
            .withCharset(charset)
            .withExecutable(executable);
    return hook == null ? asset : requireNonNull(hook.apply(asset), "beforeRead returned null");
  }

  @Override
  public String toString() {
    return directory.toString();
  }
}
