package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One path in a snapshot. It knows no path of its own, which keeps large trees small. */
sealed interface Node {
  FileStamp stamp();

  default Attributes attributes() {
    return attributesOf(stamp());
  }

  static Attributes attributesOf(FileStamp stamp) {
    return new Attributes(
        Attributes.Type.valueOf(stamp.type().name()),
        stamp.isFolder() ? 0 : stamp.size(),
        stamp.lastModified());
  }

  /** Anything but a folder. A change makes a new leaf, so the old one can be compared with it. */
  final class Leaf implements Node {
    private final FileStamp stamp;

    long checksum = Contents.UNKNOWN;

    /** Whether the stamp was so new, when the file was reported, that a write could keep it. */
    boolean distrusted;

    Leaf(FileStamp stamp) {
      this.stamp = stamp;
    }

    @Override
    public FileStamp stamp() {
      return stamp;
    }
  }

  /** A folder, with its entries by name. */
  final class Folder implements Node {
    final Map<Path, Node> entries = new HashMap<>();
    final @Nullable Folder parent;
    final int depth;

    /** The path from the root, with forward slashes and, unless it is empty, one at the end. */
    final String prefix;

    FileStamp stamp;
    Path real;
    boolean entered;

    Folder(@Nullable Folder parent, String relative, FileStamp stamp, Path real) {
      this.parent = parent;
      this.depth = parent == null ? 0 : parent.depth + 1;
      this.prefix = parent == null ? "" : relative + "/";
      this.stamp = stamp;
      this.real = real;
    }

    @Override
    public FileStamp stamp() {
      return stamp;
    }

    /** Whether entering the real folder from here would go round in a circle. */
    boolean isWithin(Path realFolder) {
      return real.equals(realFolder) || (parent != null && parent.isWithin(realFolder));
    }
  }
}
