package dev.assetline.serve.internal;

import dev.assetline.graph.Listener;

/** What the plugin asks of a dev server beyond its public API. */
public interface Extras {
  /** Shows the errors of the waves that it hears of as type errors, which hold no update back. */
  Listener typeErrors();

  /** For a change that no wave has seen. */
  void reloadPages();
}
