package dev.assetline.graph.internal.output;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.output.OutputDirectory.Write;
import dev.assetline.internal.WholeFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The new files of one write, which are all complete before the first is put in its place. */
final class Staging {
  /** From this size on, two results that hold one source's bytes share their place on the disk. */
  private static final long LINKED_FROM = 8 << 20;

  private final IdentityHashMap<Write, Path> staged = new IdentityHashMap<>();
  private final List<Write> linked = new ArrayList<>();

  /**
   * The staged twin of each folder that is yet to be created, with all files that name no others.
   */
  private final Map<Path, Path> newFolders = new HashMap<>();

  private final Set<Path> published = new HashSet<>();
  private final Set<Path> existing = new HashSet<>();

  Staging(Path folder, List<Write> writes) throws IOException {
    Files.createDirectories(folder);
    Map<String, Write> large = new HashMap<>();
    for (Write write : writes) {
      Path parent = requireNonNull(write.target().getParent());
      Path file = folder.resolve(Integer.toString(staged.size()));
      if (write.rank() == 0 && write.asset().size() < LINKED_FROM && !exists(parent)) {
        if (!newFolders.containsKey(parent)) {
          newFolders.put(parent, Files.createDirectory(file));
        }
        file = requireNonNull(newFolders.get(parent)).resolve(write.target().getFileName());
      }
      staged.put(write, file);
      Asset asset = write.asset();
      Write twin =
          asset.size() < LINKED_FROM
              ? null
              : large.putIfAbsent(
                  asset.originalPath() + asset.sha256() + asset.isExecutable(), write);
      if (twin == null) {
        try (InputStream in = asset.open();
            OutputStream out = new FileOutputStream(file.toFile())) {
          in.transferTo(out);
        }
      } else {
        link(requireNonNull(staged.get(twin)), file);
        linked.add(twin);
      }
      if (asset.isExecutable()) {
        file.toFile().setExecutable(true, false);
      }
    }
  }

  private boolean exists(Path folder) {
    return existing.contains(folder)
        || (!newFolders.containsKey(folder) && folder.toFile().exists() && existing.add(folder));
  }

  private static void link(Path existing, Path file) throws IOException {
    try {
      Files.createLink(file, existing);
    } catch (IOException | UnsupportedOperationException noLinksHere) {
      Files.copy(existing, file, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** The writes whose file was linked to for a later one. */
  List<Write> linked() {
    return linked;
  }

  void publish(Write write) throws IOException {
    Path parent = requireNonNull(write.target().getParent());
    Path file = requireNonNull(staged.get(write));
    Path twin = newFolders.get(parent);
    if (twin != null
        && file.startsWith(twin)
        && (published.contains(parent) || publish(twin, parent))) {
      return;
    }
    WholeFile.createFolders(parent, false);
    WholeFile.move(file, write.target(), false);
    if (twin != null && file.startsWith(twin)) {
      twin.toFile().delete(); // Succeeds after its last file.
    }
  }

  /** One rename for a whole folder. False if that exists by now, or is on another file system. */
  private boolean publish(Path twin, Path folder) throws IOException {
    WholeFile.createFolders(requireNonNull(folder.getParent()), false);
    return !folder.toFile().exists()
        && twin.toFile().renameTo(folder.toFile())
        && published.add(folder);
  }
}
