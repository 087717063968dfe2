package dev.assetline.web.internal.bundler.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.EsbuildResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The places where a script depends on its own URL, or on the environment. A pattern proposes them,
 * and esbuild says which are code and not part of a comment or a string.
 */
public final class ScriptSpots {
  private static final String PROPOSED = "__ASSETLINE_MAYBE_";
  private static final String CONFIRMED = "__ASSETLINE_CODE_";
  private static final int REACH = 400;

  private ScriptSpots() {}

  private static final class Patterns {
    static final Pattern KEYWORD =
        Pattern.compile("import(?:\\s*\\(|\\.meta\\.(?:url|env|glob)\\b)");
    static final Pattern NEW_URL =
        Pattern.compile(
            "(new\\s+(?:\\w+\\.)?(?:Shared)?Worker\\(\\s*)?new\\s+URL\\(\\s*[\"'`]([^\"'`\\\\$\n]+)[\"'`]\\s*,\\s*$");
    static final Pattern AS_MODULE =
        Pattern.compile("[^;{]*\\{[^}]*type[\"']?\\s*:\\s*[\"'`]module");
    static final Pattern NO_OPTIONS = Pattern.compile("[\\s,]*\\)[\\w.]*[\\s,]*[){]");
    static final Pattern TAG = Pattern.compile(CONFIRMED + "(\\d+)");
  }

  /** A script's text, and the name of esbuild's loader for it. */
  public record Script(String path, String text, String loader) {
    public Script(String path, String text) {
      this(path, text, ScriptImports.loader(path));
    }
  }

  /** The {@code import.meta.glob} of a call. */
  public record Glob(int start, int end) implements Spot {}

  /** A range of the script. */
  public sealed interface Spot {
    int start();

    int end();
  }

  /** {@code import.meta.env}. */
  public record Environment(int start, int end) implements Spot {}

  /** {@code import.meta.url}, except as in a {@link FileUrl}. */
  public record OwnUrl(int start, int end) implements Spot {}

  /**
   * The {@code import.meta.url} of {@code new URL("link", import.meta.url)}.
   *
   * @param use how the file is run, if it is a script
   */
  public record FileUrl(int start, int end, int linkStart, String link, Use use) implements Spot {}

  /** The keyword of an {@code import()}, and its argument as an {@link ImportPattern}. */
  public record Import(int start, int end, String pattern) implements Spot {
    public boolean isComputed() {
      return pattern.contains("*");
    }
  }

  /** The spots that pass a test, in order. esbuild is asked only if there may be one. */
  public static List<Spot> find(Script script, Predicate<Spot> wanted, Esbuild esbuild)
      throws InterruptedException {
    List<Spot> spots = proposed(script.text(), wanted);
    return spots.isEmpty() ? spots : confirm(spots, script.text(), script.loader(), esbuild);
  }

  /** The same and perhaps more, for a text that esbuild cannot read. */
  public static List<Spot> proposed(String text, Predicate<Spot> wanted) {
    List<Spot> spots = new ArrayList<>();
    for (int at = text.indexOf("import"); at >= 0; at = text.indexOf("import", at + 1)) {
      Spot spot = propose(text, at);
      if (spot != null && wanted.test(spot)) {
        spots.add(spot);
      }
    }
    return spots;
  }

  private static @Nullable Spot propose(String text, int at) {
    int end = at + "import".length();
    // Most are import statements, which need no pattern.
    boolean likely =
        text.startsWith(".", end) || text.startsWith("(", end) || text.startsWith(" (", end);
    if (!likely || (at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1)))) {
      return null;
    }
    Matcher keyword = Patterns.KEYWORD.matcher(text).region(at, text.length());
    if (!keyword.lookingAt()) {
      return null;
    }
    if (keyword.group().endsWith("(")) {
      String pattern = ImportPattern.read(text, keyword.end());
      return pattern == null ? null : new Import(at, end, pattern);
    }
    if (keyword.group().endsWith("glob")) {
      return new Glob(at, keyword.end());
    }
    if (keyword.group().endsWith("env")) {
      return new Environment(at, keyword.end());
    }
    Matcher url = Patterns.NEW_URL.matcher(text).region(Math.max(0, at - REACH), at);
    String after = text.substring(keyword.end(), Math.min(text.length(), keyword.end() + REACH));
    if (!url.find() || !after.matches("(?s)[\\s,]*\\).*")) {
      return new OwnUrl(at, keyword.end());
    }
    return new FileUrl(
        at,
        keyword.end(),
        url.start(2),
        url.group(2),
        url.group(1) == null ? Use.SCRIPT : workerUse(after));
  }

  private static Use workerUse(String after) {
    if (Patterns.NO_OPTIONS.matcher(after).lookingAt() && !after.matches("(?s)[^;{]*,\\s*\\{.*")) {
      return Use.CLASSIC;
    }
    return Patterns.AS_MODULE.matcher(after).lookingAt() ? Use.MODULE : Use.SCRIPT;
  }

  /** Puts a global name in each place, and has esbuild rename those, which it does only in code. */
  private static List<Spot> confirm(List<Spot> spots, String text, String loader, Esbuild esbuild)
      throws InterruptedException {
    List<Edit> edits = new ArrayList<>();
    for (Spot spot : spots) {
      edits.add(new Edit(spot.start(), spot.end(), PROPOSED + edits.size()));
    }
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--loader=" + loader,
                "--tsconfig-raw={\"compilerOptions\":{\"experimentalDecorators\":true}}"));
    for (int i = 0; i < spots.size(); i++) {
      flags.add("--define:" + PROPOSED + i + "=" + CONFIRMED + i);
    }
    // A script that does not parse has no spots. Its own build reports the error.
    byte[] code =
        esbuild
            .transform(new Splice(text, edits).text(), flags)
            .files()
            .getOrDefault(EsbuildResult.CODE, new byte[0]);
    return Patterns.TAG
        .matcher(new String(code, UTF_8))
        .results()
        .map(tag -> Integer.valueOf(tag.group(1)))
        .distinct()
        .sorted()
        .map(spots::get)
        .toList();
  }
}
