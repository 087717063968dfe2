package dev.assetline.asset.internal;

import dev.assetline.asset.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** The file behind an asset, and what it held when the asset was made. */
public record Origin(Path file, Instant modified, Content content) implements Opener {
  @Override
  public InputStream open() throws IOException {
    return content.open();
  }

  public boolean isStale() {
    try {
      if (content.isMeasured()) {
        return !content.sameAs(Content.ofFile(file));
      }
      return !Files.getLastModifiedTime(file).toInstant().equals(modified);
    } catch (IOException | UncheckedIOException e) {
      return true;
    }
  }
}
