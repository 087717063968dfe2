package dev.assetline.web.internal.hot;

/** Hears of each module that a watch must compile, and may hold it up. It changes no result. */
public interface CompileThrottle {
  /** The job that calls this has no compiler's turn, so it may wait. */
  void beforeModule() throws InterruptedException;
}
