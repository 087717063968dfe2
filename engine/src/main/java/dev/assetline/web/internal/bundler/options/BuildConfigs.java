package dev.assetline.web.internal.bundler.options;

import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The tsconfig for each file of one build. That of the entries counts for all that they import.
 * Where the entries have different ones, each file goes by its own.
 */
public final class BuildConfigs {
  private final ScriptKinds kinds;
  private final TsConfig main;
  private final boolean mixed;

  public BuildConfigs(List<String> entries, ScriptKinds kinds) {
    this.kinds = kinds;
    this.main = kinds.config(entries.get(0));
    Set<String> places = new HashSet<>();
    for (String entry : entries) {
      places.add(kinds.config(entry).place());
    }
    this.mixed = places.size() > 1;
  }

  /** The one that esbuild is given. */
  public TsConfig main() {
    return main;
  }

  public boolean areMixed() {
    return mixed;
  }

  public TsConfig of(String path) {
    return mixed && !Libraries.isLibraryPath(path) ? kinds.config(path) : main;
  }
}
