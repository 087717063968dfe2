package dev.assetline.web.internal.registry;

import dev.assetline.internal.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hash that a file must have.
 *
 * @param statedBy where it is from, such as "the lock file"
 */
public record Checksum(String algorithm, String hex, String statedBy) {
  /** The strongest in a lock file's "integrity"; null if there is none that we can check. */
  public static @Nullable Checksum of(String integrity) {
    for (String bits : List.of("512", "384", "256", "1")) {
      for (String hash : integrity.split("\\s+", -1)) {
        if (hash.matches("sha" + bits + "-[A-Za-z0-9+/]{27,86}=*")) {
          try {
            byte[] bytes = Base64.getDecoder().decode(hash.substring(hash.indexOf('-') + 1));
            return new Checksum("SHA-" + bits, HexFormat.of().formatHex(bytes), "the lock file");
          } catch (IllegalArgumentException damaged) {
            return null;
          }
        }
      }
    }
    return null;
  }

  /** {@code origin} says where the file came from. */
  void require(Path file, String origin) throws FetchException, IOException {
    MessageDigest digest = Hashes.digest(algorithm);
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    if (!Hashes.hex(digest).equals(hex)) {
      throw new FetchException(
          "the %s bytes from %s do not have the hash that %s states"
              .formatted(Files.size(file), origin, statedBy),
          "Build again, in case the download was cut. If this stays, the content has changed: find out why before you trust it.",
          Duration.ZERO);
    }
  }

  /** Names the package's folder. */
  String id() {
    return algorithm.substring("SHA-".length()) + "-" + hex.substring(0, 40);
  }
}
