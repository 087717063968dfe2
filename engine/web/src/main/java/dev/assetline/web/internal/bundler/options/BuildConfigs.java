package dev.assetline.web.internal.bundler.options;

import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.List;

/** The tsconfig for each file of one build. A library's files go by that of the first entry. */
public final class BuildConfigs {
  private final ScriptKinds kinds;
  private final TsConfig main;

  public BuildConfigs(List<String> entries, ScriptKinds kinds) {
    this.kinds = kinds;
    this.main = kinds.config(entries.get(0));
  }

  /** The one that esbuild is given. */
  public TsConfig main() {
    return main;
  }

  public TsConfig of(String path) {
    TsConfig own =
        Libraries.isLibraryPath(path) || EsbuildPlugin.isVirtual(path) ? main : kinds.config(path);
    return own.exists() ? own : main;
  }
}
