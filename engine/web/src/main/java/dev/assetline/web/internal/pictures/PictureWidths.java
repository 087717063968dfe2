package dev.assetline.web.internal.pictures;

import dev.assetline.web.internal.model.handover.pages.Picture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The widths in which a tag gets its picture.
 *
 * <p>A choice among widths changes the picture's own size to what "sizes" says. That shows unless
 * something else sets the width. Where we cannot be sure of that, there is one version, and "sizes"
 * gives it the original's size, so that no CSS can tell the two apart.
 *
 * @param choice whether the browser chooses among the widths
 */
record PictureWidths(List<Integer> widths, boolean choice) {
  /** For a picture of which nothing says how wide it is shown. */
  private static final int UNKNOWN = 2048;

  private static final int WIDEST = 3840;
  private static final int LONGEST_SIDE = 16_383;
  private static final List<Integer> STEPS = List.of(480, 768, 1080, 1440, 2048, 2880, WIDEST);
  private static final Pattern SIZE =
      Pattern.compile(
          "(?:\\(max-width:\\s*(\\d{1,5})px\\)\\s*|.*\\)\\s*)?([\\d.]{1,7})(px|r?em|vw)");

  static PictureWidths of(Picture tag, List<WidthRule> rules, Header header) {
    boolean sized = !rules.isEmpty() && rules.stream().allMatch(rule -> rule.pixels() >= 0);
    boolean fixed = rules.stream().allMatch(rule -> rule.pixels() > 0);
    int byRules = rules.stream().mapToInt(WidthRule::pixels).max().orElse(0);
    if (!tag.sizes().isEmpty()) {
      List<Integer> widths = forSizes(tag.sizes());
      return sized || (rules.isEmpty() && tag.width() > 0)
          ? fitted(widths, true, header)
          : fitted(List.of(Math.min(UNKNOWN, Collections.max(widths))), false, header);
    }
    if (tag.width() > 0) {
      // A picture that CSS may stretch or shrink gets the larger version on any screen.
      return rules.isEmpty()
          ? fitted(List.of(tag.width(), 2 * tag.width()), true, header)
          : fitted(List.of(2 * Math.max(tag.width(), byRules)), false, header);
    }
    int byHeight =
        (int) Math.min(WIDEST, (long) tag.height() * header.shownWidth() / header.shownHeight());
    int shown =
        fixed && rules.stream().anyMatch(WidthRule::plain)
            ? byRules
            : rules.isEmpty() ? byHeight : 0;
    return fitted(List.of(shown > 0 ? 2 * shown : UNKNOWN), false, header);
  }

  /** For a picture that the application chooses, whose tag the build never sees. */
  static List<Integer> forAnyTag(Header header) {
    return fitted(STEPS.stream().filter(step -> step <= UNKNOWN).toList(), true, header).widths();
  }

  private static List<Integer> forSizes(String sizes) {
    NavigableSet<Integer> widths = new TreeSet<>();
    for (String size : sizes.toLowerCase(Locale.ROOT).split(",", -1)) {
      Matcher parts = SIZE.matcher(size.strip());
      boolean known = parts.matches() && parts.group(2).matches("\\d*\\.?\\d+");
      double number = known ? Double.parseDouble(parts.group(2)) : 100;
      if (known && !parts.group(3).equals("vw")) {
        int pixels = (int) Math.max(1, parts.group(3).equals("px") ? number : number * 16);
        Collections.addAll(widths, pixels, 2 * pixels);
      } else {
        int screen =
            known && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : WIDEST / 2;
        int most = (int) Math.max(1, 2 * screen * number / 100);
        STEPS.stream().filter(step -> step < most).forEach(widths::add);
        widths.add(most);
      }
    }
    // Versions that are nearly the same gain nothing.
    List<Integer> apart = new ArrayList<>();
    for (int width : widths.descendingSet()) {
      if (apart.isEmpty() || width * 6 <= apart.get(0) * 5) {
        apart.add(0, width);
      }
    }
    return apart;
  }

  private static PictureWidths fitted(List<Integer> widths, boolean choice, Header header) {
    return new PictureWidths(
        widths.stream().map(width -> trueToShape(width, header)).distinct().toList(), choice);
  }

  /** No wider than the original, nor than WebP allows. */
  static int possible(int width, Header header) {
    long longest =
        (long) LONGEST_SIDE * header.shownWidth() / Math.max(header.width(), header.height());
    return (int) Math.max(1, Math.min(Math.min(width, header.shownWidth()), longest));
  }

  /**
   * A height that had to be rounded would move all below it, so a few more pixels may be better.
   */
  private static int trueToShape(int wanted, Header header) {
    int best = possible(wanted, header);
    for (int width = best; width <= possible(wanted + wanted / 20, header); width++) {
      best = rounding(width, header) < rounding(best, header) - 0.02 ? width : best;
    }
    return best;
  }

  private static double rounding(int width, Header header) {
    return Math.abs(
        height(width, header) - (double) width * header.shownHeight() / header.shownWidth());
  }

  static int height(int width, Header header) {
    return (int)
        Math.max(1, Math.round((double) width * header.shownHeight() / header.shownWidth()));
  }
}
