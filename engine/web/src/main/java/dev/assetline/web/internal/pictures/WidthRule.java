package dev.assetline.web.internal.pictures;

import dev.assetline.web.internal.model.handover.pages.Picture;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A rule of the site's CSS that may decide how wide a picture is.
 *
 * @param names the classes and the id that the element must have
 * @param plain whether it needs no more than those to apply
 * @param pixels the width that it sets; 0 for one in other units, and -1 if it may let the
 *     picture's own size show
 */
record WidthRule(List<String> names, boolean plain, int pixels) {
  /** Stands for CSS that we cannot read. */
  static final WidthRule ANY = new WidthRule(List.of(), false, -1);

  private static final Set<String> PROPERTIES = Set.of("width", "inline-size", "object-fit", "all");
  private static final Pattern NAME =
      Pattern.compile("[.#](?:[\\w-]|[^\\x00-\\x7f]|\\\\[^0-9a-fA-F])++(?!\\\\)");

  static List<WidthRule> in(String css) {
    List<WidthRule> rules = new ArrayList<>();
    Tokens tokens = StyleTokenizer.read(css);
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.is(i, "@import")) {
        rules.add(ANY);
      }
      int block = tokens.parent(i);
      if (block >= 0
          && tokens.is(block, "{")
          && tokens.is(i + 1, ":")
          && PROPERTIES.contains(tokens.text(i).toLowerCase(Locale.ROOT))) {
        int end = i + 2;
        while (end < tokens.partner(block) && !tokens.is(end, ";")) {
          end = tokens.after(end);
        }
        String value =
            end >= tokens.size() ? "" : css.substring(tokens.end(i + 1), tokens.start(end));
        add(tokens, block, value.replace("!important", "").strip().toLowerCase(Locale.ROOT), rules);
      }
    }
    return rules;
  }

  private static void add(Tokens tokens, int block, String value, List<WidthRule> rules) {
    if (value.matches("cover|contain|fill")) {
      return;
    }
    int pixels =
        value.matches("\\d{1,5}px")
            ? Integer.parseInt(value.replace("px", ""))
            : value.matches("[\\d.]+(r?em|vw|%)?") ? 0 : -1;
    int first = block;
    while (first > 0 && !tokens.isAny(first - 1, Set.of("{", "}", ";"))) {
      first--;
    }
    String selectors = tokens.source().substring(tokens.start(first), tokens.start(block));
    // What stands in brackets only narrows a selector down.
    String outer = selectors;
    for (String before = ""; !outer.equals(before); ) {
      before = outer;
      outer = outer.replaceAll("(?<!\\\\)(\\([^()]*\\)|\\[[^\\[\\]]*])", ":x");
    }
    for (String selector : outer.split("(?<!\\\\),", -1)) {
      String[] parts = selector.strip().split("[\\s>+~]+", -1);
      String last = parts[parts.length - 1];
      if (selectors.startsWith("@")
          || (last.matches("(?i)(img|\\*|&)?([.#:].*)?")
              && !last.matches(".*:(:|before|after).*"))) {
        List<String> names =
            NAME.matcher(last).results().map(name -> name.group().replace("\\", "")).toList();
        boolean plain =
            parts.length == 1
                && tokens.parent(block) < 0
                && !last.contains(":")
                && !last.contains("\\");
        rules.add(new WidthRule(selectors.startsWith("@") ? List.of() : names, plain, pixels));
      }
    }
  }

  /** Those that may apply to a tag. */
  static List<WidthRule> of(Picture tag, List<WidthRule> all) {
    List<String> names = tag.names();
    return names == null
        ? List.of(ANY)
        : all.stream().filter(rule -> names.containsAll(rule.names)).toList();
  }
}
