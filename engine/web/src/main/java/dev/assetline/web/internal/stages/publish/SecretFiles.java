package dev.assetline.web.internal.stages.publish;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.asset.Asset;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.PrivateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows whole files that are secret by their first bytes, whatever they are called. */
final class SecretFiles {
  /**
   * In hexadecimal: Java's two key stores, PKCS 12, and the private keys of PKCS 8, PKCS 1 and SEC
   * 1.
   */
  private static final Pattern KEY =
      Pattern.compile(
          "feedfeed0000|cececece0000|30(82....|81..|[0-7].|80)0201(0330|0030|0002|0104)");

  /** The packet of a secret key in OpenPGP. It is too short a sign for files of other names. */
  private static final Pattern PGP = Pattern.compile("9[45]|c5");

  /** As Playwright saves it. */
  private static final Pattern LOGIN =
      Pattern.compile(
          "\\s*\\{\\s*\"cookies\"\\s*:\\s*\\[(?s:.*)(\"httpOnly\"|\"origins\"\\s*:\\s*\\[\\s*\\{)");

  private SecretFiles() {}

  /** What the file holds, for a message; null if it is harmless. */
  static @Nullable String contentOf(Asset file) {
    byte[] head;
    try (InputStream in = file.open()) {
      head = in.readNBytes(8192);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, 12));
    String text = new String(head, ISO_8859_1);
    String path = file.originalPath();
    boolean secret = PrivateFiles.isSecret(path) && !Libraries.isLibraryPath(path);
    if (KEY.matcher(hex).lookingAt() || (secret && PGP.matcher(hex).lookingAt())) {
      return "a private key";
    }
    if (LOGIN.matcher(text).lookingAt()) {
      return "a saved login";
    }
    boolean harmless =
        PrivateFiles.isDoubtful(path)
            && (!AssetPaths.type(path).equals("env") || text.contains("\0"));
    return secret && !harmless ? "keys, logins or variables, by its name" : null;
  }
}
