package dev.assetline.asset.internal;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** The numbers in a source map's mappings: Base64 digits of five bits, and a sixth for "more". */
final class Vlq {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final byte[] VALUES = new byte[256];

  static {
    Arrays.fill(VALUES, (byte) -1);
    for (int i = 0; i < DIGITS.length(); i++) {
      VALUES[DIGITS.charAt(i)] = (byte) i;
    }
  }

  private Vlq() {}

  /** -1 for a character that is no digit. */
  static int digit(byte character) {
    return VALUES[character & 0xff];
  }

  /** The lowest bit is the sign. */
  static int signed(int bits) {
    return (bits & 1) == 0 ? bits >>> 1 : -(bits >>> 1);
  }

  static void write(int number, ByteArrayOutputStream out) {
    int rest = number < 0 ? (-number << 1) | 1 : number << 1;
    do {
      int digit = rest & 31;
      rest >>>= 5;
      out.write(DIGITS.charAt(rest == 0 ? digit : digit | 32));
    } while (rest != 0);
  }
}
