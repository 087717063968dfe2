package dev.assetline.web.internal.registry;

import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strongest of the hashes in a lock file's "integrity". */
record Checksum(String algorithm, String hex) {
  /** Null if there is none that we can check. */
  static @Nullable Checksum of(String integrity) {
    for (String bits : List.of("512", "384", "256", "1")) {
      for (String hash : integrity.split("\\s+", -1)) {
        if (hash.matches("sha" + bits + "-[A-Za-z0-9+/]{27,86}=*")) {
          try {
            byte[] bytes = Base64.getDecoder().decode(hash.substring(hash.indexOf('-') + 1));
            return new Checksum("SHA-" + bits, HexFormat.of().formatHex(bytes));
          } catch (IllegalArgumentException damaged) {
            return null;
          }
        }
      }
    }
    return null;
  }

  /** Names the package's folder. */
  String id() {
    return algorithm.substring("SHA-".length()) + "-" + hex.substring(0, 40);
  }
}
