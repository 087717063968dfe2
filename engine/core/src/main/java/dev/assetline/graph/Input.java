package dev.assetline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.sources.Selection;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.DefaultExcludes;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A directory whose files enter a pipeline. Immutable: each method returns a new input. Symbolic
 * links are followed. A directory that does not exist is empty, with a warning.
 */
public final class Input {
  private final Path directory;
  private List<String> includes = List.of();
  private List<String> excludes = List.of();
  private @Nullable Predicate<String> filter;
  private String prefix = "";
  private Charset charset = UTF_8;
  private boolean read = true;
  private boolean watch = true;
  private @Nullable UnaryOperator<Asset> hook;

  private Selection.Need need = Selection.Need.EXPECTED;

  private Input(Path directory) {
    this.directory = directory;
  }

  /** All files below a directory. */
  public static Input of(Path directory) {
    return new Input(directory.toAbsolutePath().normalize());
  }

  /** Takes only files that match one of these globs, or one given before. */
  public Input includes(String... globs) {
    Input copy = copy();
    copy.includes = plus(includes, globs);
    return copy;
  }

  /** Leaves out files that match. A folder that a glob covers whole is not entered. */
  public Input excludes(String... globs) {
    Input copy = copy();
    copy.excludes = plus(excludes, globs);
    return copy;
  }

  /**
   * Leaves out the files of version control and of editors, such as {@code .git} and {@code *.swp}.
   */
  public Input withDefaultExcludes() {
    return excludes(DefaultExcludes.globs());
  }

  /** Makes it an error if this input takes no file, so that a typo cannot empty the output. */
  public Input required() {
    return needed(Selection.Need.REQUIRED);
  }

  /** Gives no warning if the directory does not exist, or the includes match no file. */
  public Input optional() {
    return needed(Selection.Need.OPTIONAL);
  }

  private Input needed(Selection.Need need) {
    Input copy = copy();
    copy.need = need;
    return copy;
  }

  /** Takes only files whose path below the directory passes this test too. */
  public Input filter(Predicate<String> filter) {
    Input copy = copy();
    copy.filter = this.filter == null ? filter : this.filter.and(filter);
    return copy;
  }

  /** Places the assets in a folder. */
  public Input prefix(String folder) {
    Input copy = copy();
    copy.prefix = AssetPaths.prefix(folder);
    return copy;
  }

  /** The charset of text that has no byte-order mark; UTF-8 by default. */
  public Input charset(Charset charset) {
    Input copy = copy();
    copy.charset = charset;
    return copy;
  }

  /** With false, assets have a size and a time but no content, and are not written. */
  public Input read(boolean read) {
    Input copy = copy();
    copy.read = read;
    return copy;
  }

  /** With false, a watch does not react to this directory. */
  public Input watch(boolean watch) {
    Input copy = copy();
    copy.watch = watch;
    return copy;
  }

  /** Renames or annotates each asset before its file is read. */
  public Input beforeRead(UnaryOperator<Asset> hook) {
    Input copy = copy();
    copy.hook = hook;
    return copy;
  }

  private static List<String> plus(List<String> old, String... more) {
    List<String> all = new ArrayList<>(old);
    Collections.addAll(all, more);
    return all;
  }

  private Input copy() {
    Input copy = new Input(directory);
    copy.includes = includes;
    copy.excludes = excludes;
    copy.filter = filter;
    copy.prefix = prefix;
    copy.charset = charset;
    copy.read = read;
    copy.watch = watch;
    copy.hook = hook;
    copy.need = need;
    return copy;
  }

  Selection selection() {
    return new Selection(
        directory, includes, excludes, filter, prefix, charset, read, watch, hook, need);
  }

  @Override
  public String toString() {
    return directory.toString();
  }
}
