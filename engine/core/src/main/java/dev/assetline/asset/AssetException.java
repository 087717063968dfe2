package dev.assetline.asset;

/** Fails a step with a {@link Diagnostic}, which is reported as it is, with no stack trace. */
public final class AssetException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  /** An error with a place or a cure. */
  public AssetException(Diagnostic diagnostic) {
    super(diagnostic.toString());
    diagnostic.cause().ifPresent(this::initCause);
    this.diagnostic = diagnostic;
  }

  /** An error about the asset that the step works on. */
  public AssetException(String message) {
    this(Diagnostic.error(message));
  }

  /** What went wrong. */
  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
