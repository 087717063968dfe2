package dev.assetline.web.internal.sass;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.libraries.Libraries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns Sass's failures and log events into diagnostics. */
final class SassMessages {
  private static final int DEPRECATION = 1;
  private static final int MOST_FRAMES = 8;

  private static final Pattern FRAME = Pattern.compile("(?m)^(.+?) (\\d{1,9}):(\\d{1,9}) ");

  private SassMessages() {}

  /** A compile failure; {@code ours} is the reason if we refused one of its imports. */
  static Diagnostic error(Protobuf failure, @Nullable Diagnostic ours) {
    if (ours != null) {
      return ours.line() > 0 ? ours : place(ours, failure.message(2));
    }
    List<String> frames = new ArrayList<>();
    for (Matcher frame = FRAME.matcher(failure.text(3));
        frames.size() < MOST_FRAMES && frame.find(); ) {
      frames.add(SassUrls.pathOrUrl(frame.group(1)) + ":" + frame.group(2) + ":" + frame.group(3));
    }
    String trace = String.join("\n    ", frames);
    Diagnostic error = place(Diagnostic.error(failure.text(1)), failure.message(2));
    StringJoiner cure = new StringJoiner("\n  ");
    // A published library has no syntax errors.
    if (Libraries.isLibraryPath(error.file()) && error.message().matches("[Ee]xpected .*")) {
      cure.add(
          "The library may need a newer Sass than the bundled "
              + DartSass.VERSION
              + ". Install one and name it in <sassExecutable>, or use an older version of the library.");
    }
    if (frames.size() > 1) {
      cure.add("It was reached through:\n    " + trace);
    }
    return error.withCure(cure.toString());
  }

  /** Empty for what the user can do nothing about: deprecations inside libraries. */
  static Optional<Diagnostic> warning(Protobuf event) {
    String text = event.text(3).strip();
    int gap = text.indexOf("\n\n");
    Diagnostic warning = Diagnostic.warning(gap < 0 ? text : text.substring(0, gap));
    if (gap >= 0) {
      warning = warning.withCure(text.substring(gap + 2).replaceAll("\n+", "\n  "));
    }
    if (event.has(4)) {
      warning = place(warning, event.message(4));
    } else {
      Matcher frame = FRAME.matcher(event.text(5));
      if (frame.lookingAt()) {
        warning =
            warning
                .in(SassUrls.pathOrUrl(frame.group(1)))
                .at(Integer.parseInt(frame.group(2)), Integer.parseInt(frame.group(3)), "");
      }
    }
    boolean deprecation =
        event.number(2) == DEPRECATION || text.toLowerCase(Locale.ROOT).contains("deprecat");
    boolean foreign = warning.file().isEmpty() || warning.file().startsWith("node_modules/");
    return deprecation && foreign ? Optional.empty() : Optional.of(warning);
  }

  private static Diagnostic place(Diagnostic diagnostic, Protobuf span) {
    if (span.text(4).isEmpty()) {
      return diagnostic;
    }
    Protobuf start = span.message(2);
    String line = span.text(5).lines().findFirst().orElse("");
    return diagnostic
        .in(SassUrls.pathOrUrl(span.text(4)))
        .at(start.number(2) + 1, start.number(3) + 1, line);
  }
}
