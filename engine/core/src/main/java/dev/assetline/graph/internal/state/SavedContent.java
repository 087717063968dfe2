package dev.assetline.graph.internal.state;

import dev.assetline.asset.Opener;
import dev.assetline.asset.internal.ContentChangedException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** A file of saved content. One that cannot be read counts as damaged, so its job runs again. */
record SavedContent(Path file) implements Opener {
  @Override
  public InputStream open() {
    try {
      if (file.toFile().isFile()) {
        return new Reading(new FileInputStream(file.toFile()));
      }
    } catch (IOException unreadable) {
      // The same as if it were gone.
    }
    throw new ContentChangedException(file.toString());
  }

  private final class Reading extends FilterInputStream {
    Reading(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      try {
        return in.read(buffer, offset, length);
      } catch (IOException unreadable) {
        throw new ContentChangedException(file.toString());
      }
    }
  }
}
