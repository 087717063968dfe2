package dev.assetline.asset.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Content is no longer what its hash says. A pipeline answers by looking at the disk again. */
public final class ContentChangedException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public ContentChangedException(String what) {
    super(what + " changed while it was in use", new IOException(what));
  }

  /** This exception, if it is among the causes of the given one. */
  public static @Nullable ContentChangedException behind(Throwable thrown) {
    int depth = 0;
    for (Throwable t = thrown; t != null && depth++ < 20; t = t.getCause()) {
      if (t instanceof ContentChangedException changed) {
        return changed;
      }
    }
    return null;
  }
}
