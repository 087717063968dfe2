package dev.assetline.web.internal.lockfile;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** pnpm writes an override into its lock file in the place of the range that package.json has. */
final class PnpmOverrides {
  private static final String VERSION = "(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?";
  private static final Pattern FIRST = Pattern.compile(VERSION);
  private static final Pattern LIMIT = Pattern.compile("<(=?)\\s*" + VERSION);

  private PnpmOverrides() {}

  /** Whether an override turns a wanted range into the locked one, which is null if it has none. */
  static boolean explain(
      JsonObject overrides, String name, String wanted, @Nullable String locked) {
    for (String selector : overrides.keySet()) {
      // Such as "parent@1>name@<2".
      String[] parts = selector.replaceFirst("^.*[^ |@]>", "").split("(?<=.)@", 2);
      String value = JsonMembers.text(overrides, selector);
      // A path is written as seen from each project, and "-" removes a dependency.
      boolean gives =
          locked == null
              ? value.equals("-")
              : value.equals(locked) || value.matches("(link:|file:|catalog:|\\$).*");
      if (parts[0].equals(name) && gives && (parts.length == 1 || !isAbove(wanted, parts[1]))) {
        return true;
      }
    }
    return false;
  }

  /** Whether package.json has moved on past the versions that a selector such as "<1.1" is for. */
  private static boolean isAbove(String wanted, String range) {
    Matcher lowest = FIRST.matcher(wanted);
    Matcher limit = LIMIT.matcher(range);
    if (wanted.contains("<")
        || wanted.contains("|")
        || range.contains("|")
        || !lowest.find()
        || !limit.find()) {
      return false;
    }
    boolean included = !limit.group(1).isEmpty();
    int order =
        Arrays.compare(numbers(lowest, 1, 0), numbers(limit, 2, included ? Integer.MAX_VALUE : 0));
    return included ? order > 0 : order >= 0;
  }

  private static int[] numbers(Matcher version, int group, int missing) {
    return IntStream.range(group, group + 3)
        .map(i -> version.group(i) == null ? missing : Integer.parseInt(version.group(i)))
        .toArray();
  }
}
