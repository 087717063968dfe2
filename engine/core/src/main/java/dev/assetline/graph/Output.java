package dev.assetline.graph;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.output.Destination;
import dev.assetline.graph.internal.sources.Selection;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A directory that a pipeline keeps equal to its results. Immutable: each method returns a new
 * output.
 *
 * <p>A file appears whole or not at all, and is not touched if its bytes would stay the same. Only
 * files that a pipeline wrote are deleted. Writers take turns, across threads and processes, and
 * each replaces what the last one wrote: to put two pipelines into one directory, graft one into
 * the other.
 */
public final class Output {
  final Destination destination;

  private Output(Map<String, Path> directories, Path work, List<Predicate<Asset>> late) {
    destination = new Destination(directories, work, late);
  }

  /** Writes into this directory. HTML pages are written after the files that they may name. */
  public static Output to(Path directory) {
    Path root = directory.toAbsolutePath().normalize();
    Path work = root.resolveSibling("." + root.getFileName() + ".assetline");
    return new Output(Map.of("", root), work, List.of());
  }

  /**
   * Where the lock and the list of written files are kept. By default that is a hidden folder
   * beside the output. All writers of one output must name the same.
   */
  public Output workDirectory(Path directory) {
    Path work = directory.toAbsolutePath().normalize();
    return new Output(destination.directories(), work, destination.late());
  }

  /** Writes what is below a folder of the results into another directory instead. */
  public Output route(String folder, Path directory) {
    Map<String, Path> more = new TreeMap<>(destination.directories());
    more.put(AssetPaths.prefix(folder), directory.toAbsolutePath().normalize());
    return new Output(more, destination.work(), destination.late());
  }

  /** Writes these assets after the pages, and after those named by earlier calls. */
  public Output writeLast(Predicate<Asset> assets) {
    List<Predicate<Asset>> more = new ArrayList<>(destination.late());
    more.add(assets);
    return new Output(destination.directories(), destination.work(), more);
  }

  /**
   * The input without this output's work folder.
   *
   * @throws IllegalArgumentException if a build would read its own output or overwrite its sources
   */
  Input keptApart(Input given) {
    Selection input = given.selection();
    Path work = destination.work();
    List<Path> targets = new ArrayList<>(destination.directories().values());
    targets.add(work);
    for (Path directory : targets) {
      String below = directory.equals(work) ? null : input.below(directory);
      boolean inside = below != null && !input.excluded().matchesAllBelow(below);
      if (inside || Folders.real(input.directory()).startsWith(Folders.real(directory))) {
        throw new IllegalArgumentException(
            "The output directory "
                + directory
                + (inside ? " is inside the sources in " : " contains the sources in ")
                + input.directory()
                + ". Choose an output directory apart from them"
                + (inside && !"".equals(below) ? ", or exclude " + below + "/**." : "."));
      }
    }
    String own = input.below(work);
    return own == null ? given : given.excludes(own + "/**");
  }

  @Override
  public String toString() {
    return destination.toString();
  }
}
