package dev.assetline.web.internal.bundler.order;

import java.util.HashSet;
import java.util.Set;

/**
 * Keeps modules running in the order of their imports, whichever chunks they are in. A chunk's code
 * would run before all code that imports the chunk. But esbuild wraps a module that anything {@code
 * require}s in a function, together with all that it imports, and calls that where the import
 * stands. So each module at which a chunk starts requires itself, in code that never runs.
 */
public final class EvaluationOrder {
  /** The import by which a module names itself. */
  public static final String SELF = "assetline:self";

  public static final String WRAP = "\nfunction __keepOrder(){require(\"" + SELF + "\")}";

  private final boolean severalEntries;
  private final Set<String> waiting = new HashSet<>();
  private boolean oneByOne;
  private boolean givenUp;

  /** With one entry and no lazy import there is one file, which is in order as it is. */
  public EvaluationOrder(boolean severalEntries) {
    this.severalEntries = severalEntries;
  }

  /** From now on, no module is wrapped for the sake of order. */
  public void giveUp() {
    givenUp = true;
  }

  public boolean isGivenUp() {
    return givenUp;
  }

  /** Whether all that a start imports can be wrapped with it. */
  public boolean wrapsFromStarts() {
    return !oneByOne;
  }

  /** What to add at the end of one of the site's own modules. */
  public String addition(String path, boolean entry) {
    return (entry ? severalEntries : oneByOne) && !waiting.contains(path) ? WRAP : "";
  }

  /**
   * Leaves a module unwrapped for which esbuild has refused that, since it waits at its top level
   * or imports one that does. All others are then wrapped one by one.
   */
  public void letWait(String path) {
    waiting.add(path);
    oneByOne = true;
  }
}
