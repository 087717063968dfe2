package dev.assetline.web.internal.bundler.imports;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends an import that asks for something other than the file's code. Most are Vite's. */
public enum ImportSuffix {
  URL("?url", "?no-inline", "?url&no-inline", "?worker&url", "?sharedworker&url"),
  TEXT("?raw"),
  /** A stylesheet's compiled text, or any other file as a data URL. */
  INLINE("?inline"),
  WORKER("?worker", "?worker&inline"),
  SHARED_WORKER("?sharedworker", "?sharedworker&inline"),
  /** Ours, for a UMD library that is imported only to run. */
  GLOBAL("?assetline-global");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> spellings;

  ImportSuffix(String... spellings) {
    this.spellings = List.of(spellings);
  }

  public String text() {
    return spellings.get(0);
  }

  public static @Nullable ImportSuffix of(String specifier) {
    int start = specifier.lastIndexOf('?');
    for (ImportSuffix suffix : start < 0 ? new ImportSuffix[0] : values()) {
      if (suffix.spellings.contains(specifier.substring(start))) {
        return suffix;
      }
    }
    return null;
  }
}
