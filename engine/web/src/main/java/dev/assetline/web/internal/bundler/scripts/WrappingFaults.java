package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the modules that esbuild breaks when it wraps them in a function, as it does for some
 * imports.
 */
public final class WrappingFaults {
  /** What every such declaration starts with, and hardly a sentence in a comment. */
  private static final Pattern USING = Pattern.compile("using\\s*+[^\\s=:/]{0,200}+\\s*+[=:/]");

  private WrappingFaults() {}

  /** False if a source surely is no such module. It may have a character for each byte. */
  public static boolean mayBeIn(String text) {
    if (text.contains("using") && USING.matcher(text).find()) {
      return true;
    }
    if (!text.contains("this")) {
      return false;
    }
    // An export rules the fault with "this" out, and the first one mostly comes early.
    int export = text.indexOf("\nexport ");
    Tokens start =
        ScriptTokenizer.read(text, 0, export < 0 ? 0 : export + "\nexport".length(), "tsx");
    return text.contains("import") && !start.isWord(start.size() - 1, "export");
  }

  /**
   * After a top-level "using", its variables would be local to the function, unless that is lowered
   * first.
   */
  public static boolean hasUsing(Tokens code) {
    return Declaration.in(code).stream().anyMatch(name -> name.keyword().equals("using"));
  }

  /**
   * Declares the lowered code's variables again, since a chunk exports none that stand in a block.
   */
  public static String variables(String lowered) {
    return Declaration.in(ScriptTokenizer.read(lowered)).stream()
        .filter(name -> name.keyword().equals("var"))
        .map(name -> "\nvar " + name.name() + ";")
        .collect(Collectors.joining());
  }

  /**
   * With a "this" and no export, it is taken for CommonJS, whose function cannot wait for an
   * import.
   */
  public static boolean passesForCommonJs(Tokens code) {
    return code.hasWord("this")
        && IntStream.range(0, code.size()).noneMatch(i -> code.is(i, "exports"))
        && Import.in(code).stream().anyMatch(Import::isStatement);
  }
}
