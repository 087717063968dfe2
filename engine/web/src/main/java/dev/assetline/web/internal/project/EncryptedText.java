package dev.assetline.web.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.Hashes;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Makes a saved text unreadable for all who lack what it was made from. So a configuration's result
 * can be kept although it may hold passwords, in whatever form.
 */
final class EncryptedText {
  private EncryptedText() {}

  /** The hash in front tells whether a key fits, and gives each text a stream of its own. */
  static String seal(String text, String key) {
    String check = Hashes.sha256(key + text);
    return check + Base64.getEncoder().encodeToString(mix(text.getBytes(UTF_8), check + key));
  }

  /** Null if the key is another. */
  static @Nullable String open(String sealed, String key) {
    String check = sealed.substring(0, 64);
    String text =
        new String(mix(Base64.getDecoder().decode(sealed.substring(64)), check + key), UTF_8);
    return Hashes.sha256(key + text).equals(check) ? text : null;
  }

  /** The JDK's ciphers would take a tenth of a build just to load. */
  private static byte[] mix(byte[] bytes, String seed) {
    byte[] stream = new byte[bytes.length];
    try {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(seed.getBytes(UTF_8));
      random.nextBytes(stream);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    for (int i = 0; i < bytes.length; i++) {
      stream[i] ^= bytes[i];
    }
    return stream;
  }
}
