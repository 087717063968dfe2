package dev.assetline.web.internal.registry;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Why a package or another file could not be had. The message is part of a sentence. */
public final class FetchException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String cure;
  private final @Nullable Duration retryAfter;

  FetchException(String why, String cure) {
    this(why, cure, null);
  }

  FetchException(String why, String cure, @Nullable Duration retryAfter) {
    super(why);
    this.cure = cure;
    this.retryAfter = retryAfter;
  }

  static FetchException offline() {
    return new FetchException("Maven is offline", "Build once without --offline.");
  }

  public String cure() {
    return cure;
  }

  /** The least time to wait before another attempt; null if none can do better. */
  @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
