package dev.assetline.web.internal.syntax;

import org.jspecify.annotations.Nullable;

/** A use of one member of {@code import.meta}, from the token {@code first} to {@code last}. */
public record ImportMeta(String member, int first, int last) {
  /** The one that starts at a token; null if none does. */
  public static @Nullable ImportMeta at(Tokens tokens, int i) {
    if (!tokens.isWord(i, "import") || !tokens.are(i + 1, ".", "meta")) {
      return null;
    }
    if (tokens.is(i + 3, "[") && tokens.isString(i + 4) && tokens.is(i + 5, "]")) {
      return new ImportMeta(Escapes.value(tokens, i + 4), i, i + 5);
    }
    return tokens.is(i + 3, ".") || tokens.is(i + 3, "?.")
        ? new ImportMeta(tokens.text(i + 4), i, i + 4)
        : null;
  }
}
