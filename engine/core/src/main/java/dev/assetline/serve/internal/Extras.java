package dev.assetline.serve.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Listener;
import java.util.Map;
import java.util.function.Consumer;

/** What the plugin asks of a dev server beyond its public API. */
public interface Extras {
  /** Followed by the path of a module that a page misses in a draft. */
  String WANTED = "/__assetline/wanted/";

  /** Shows the errors of the waves that it hears of as type errors, which hold no update back. */
  Listener typeErrors();

  /** For a change that no wave has seen. */
  void reloadPages();

  /**
   * Serves these files until the first wave has ended, and has pages reload.
   *
   * @param onWanted hears the path of each module that a page misses in them
   * @return false if that wave has ended already
   */
  boolean showDraft(Map<String, Asset> files, Consumer<String> onWanted);
}
