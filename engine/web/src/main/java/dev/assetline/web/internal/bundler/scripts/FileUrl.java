package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ImportMeta;
import dev.assetline.web.internal.syntax.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A {@code new URL("link", import.meta.url)}.
 *
 * @param start where the link stands, after its quote
 * @param use how the file is run, if it is a script
 * @param worker whether it is the argument of a worker's constructor
 */
public record FileUrl(String link, int start, Use use, boolean worker) {
  /** The one whose base is this use of {@code import.meta}; null if there is none. */
  public static @Nullable FileUrl around(Tokens tokens, @Nullable ImportMeta base) {
    if (base == null || !base.member().equals("url")) {
      return null;
    }
    int link = base.first() - 2;
    int close = tokens.is(base.last() + 1, ",") ? base.last() + 2 : base.last() + 1;
    if (!tokens.are(link - 3, "new", "URL", "(")
        || !tokens.isString(link)
        || tokens.partner(link - 1) != close) {
      return null;
    }
    String text = Escapes.value(tokens, link);
    boolean asWritten = !text.isEmpty() && !tokens.text(link).contains("\\");
    boolean worker =
        tokens.is(link - 4, "(")
            && (tokens.is(link - 5, "Worker") || tokens.is(link - 5, "SharedWorker"));
    return asWritten
        ? new FileUrl(
            text, tokens.start(link) + 1, worker ? workerUse(tokens, link - 4) : Use.SCRIPT, worker)
        : null;
  }

  /** The token that starts the link, if that is a template with a computed part; else -1. */
  static int computedLink(Tokens tokens, ImportMeta base) {
    int bracket = tokens.parent(base.first());
    return tokens.are(bracket - 2, "new", "URL", "(")
            && tokens.kind(bracket + 1) == Tokens.Kind.TEXT
        ? bracket + 1
        : -1;
  }

  /** What the options say, which follow the URL among the arguments that {@code bracket} opens. */
  private static Use workerUse(Tokens tokens, int bracket) {
    int options = bracket + 1;
    while (options < tokens.partner(bracket) && !tokens.is(options - 1, ",")) {
      options = tokens.after(options);
    }
    for (int key = options + 1; key < tokens.partner(options); key = tokens.after(key)) {
      if (Escapes.value(tokens, key).equals("type")
          && tokens.isString(key + 2)
          && Escapes.value(tokens, key + 2).equals("module")) {
        return Use.MODULE;
      }
    }
    return options < tokens.partner(bracket) ? Use.SCRIPT : Use.CLASSIC;
  }
}
