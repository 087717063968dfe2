package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Message digests, spelled the ways we use them. */
public final class Hashes {
  private static final MessageDigest SHA_256 = lookUp("SHA-256");

  private Hashes() {}

  public static MessageDigest digest(String algorithm) {
    try {
      // Looking an algorithm up takes longer than hashing a small file. The prototype is never fed.
      return algorithm.equals("SHA-256") ? (MessageDigest) SHA_256.clone() : lookUp(algorithm);
    } catch (CloneNotSupportedException e) {
      return lookUp(algorithm);
    }
  }

  private static MessageDigest lookUp(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This JDK lacks " + algorithm, e);
    }
  }

  public static String hex(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest());
  }

  public static String sha256(byte[] bytes) {
    return HexFormat.of().formatHex(digest("SHA-256").digest(bytes));
  }

  public static String sha256(String text) {
    return sha256(text.getBytes(UTF_8));
  }
}
