package dev.assetline.web.internal.registry;

/** Why a package could not be had. The message is part of a sentence. */
public final class Unfetched extends Exception {
  private static final long serialVersionUID = 1L;

  private final String cure;
  private final boolean passing;

  Unfetched(String why, String cure) {
    this(why, cure, false);
  }

  Unfetched(String why, String cure, boolean passing) {
    super(why);
    this.cure = cure;
    this.passing = passing;
  }

  public String cure() {
    return cure;
  }

  /** Whether another attempt may do better. */
  boolean isPassing() {
    return passing;
  }
}
