package dev.assetline.site.internal;

import org.jspecify.annotations.Nullable;

/** The assets of the request that a thread is working on. */
public final class CurrentAssets {
  /** The name of the request's attribute, and of the bean. */
  public static final String NAME = "assetline";

  public static final ThreadLocal<@Nullable Object> OF_THREAD = new ThreadLocal<>();

  private CurrentAssets() {}
}
