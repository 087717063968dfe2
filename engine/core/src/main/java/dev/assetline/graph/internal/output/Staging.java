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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The new files of one write, which are all complete before the first is put in its place. */
final class Staging {
  /** From this size on, two results that hold one source's bytes share their place on the disk. */
  private static final long LINKED_FROM = 8 << 20;

  private final IdentityHashMap<Write, Path> staged = new IdentityHashMap<>();
  private final List<Write> linked = new ArrayList<>();

  Staging(Path folder, List<Write> writes) throws IOException {
    Files.createDirectories(folder);
    Map<String, Write> large = new HashMap<>();
    for (Write write : writes) {
      Path file = folder.resolve(Integer.toString(staged.size()));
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
    WholeFile.createFolders(requireNonNull(write.target().getParent()), false);
    WholeFile.move(requireNonNull(staged.get(write)), write.target(), false);
  }
}
