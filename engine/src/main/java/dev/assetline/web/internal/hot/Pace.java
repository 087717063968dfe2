package dev.assetline.web.internal.hot;

/** Hears of the modules that a watch must compile, and may hold them up. It changes no result. */
public interface Pace {
  /** For a watch that nothing holds up. */
  Pace FREE = new Pace() {};

  /** The job that calls this has no compiler's turn, so it may wait. */
  default void beforeModule() throws InterruptedException {}

  /** A module that has just been compiled imports another source lazily. */
  default void foundLazyImport() {}
}
