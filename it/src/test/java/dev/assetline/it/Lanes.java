package dev.assetline.it;

/** Three test classes run at a time, one in each of these lanes. */
final class Lanes {
  /** Those that have Maven download into the local repository, which only one should do at once. */
  static final String MAVEN = "maven";

  static final String OTHERS = "others";

  /** Those that mostly wait, for the network or the disk. */
  static final String WAITING = "waiting";

  private Lanes() {}
}
