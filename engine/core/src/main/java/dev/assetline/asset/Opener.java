package dev.assetline.asset;

import java.io.IOException;
import java.io.InputStream;

/** Content that is too big for memory, or too costly to produce before someone needs it. */
@FunctionalInterface
public interface Opener {
  /** Opens a new stream. Every stream must give the same bytes. */
  InputStream open() throws IOException;
}
