package dev.assetline.web.internal.bundler.packages;

import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a script takes from an imported namespace, as {@code string} in {@code z.string()}.
 */
public final class NamespaceUse {
  /** Classic JSX calls these without naming them. */
  private static final List<String> IMPLIED = List.of("createElement", "Fragment");

  private static final String LETTER = "\\p{javaJavaIdentifierPart}";

  private NamespaceUse() {}

  /**
   * Null if the script may take any, as when it passes the namespace on.
   *
   * @param name what the library calls it
   * @param imports the script's statements for that library
   * @param options the script's tsconfig, which may name a member for JSX to call
   */
  public static @Nullable Set<String> members(
      String name, List<Import> imports, Tokens code, String options) {
    Set<String> members = new TreeSet<>(IMPLIED);
    for (Import one : imports) {
      for (Import.Binding binding : one.bindings()) {
        if (binding.name().equals(name)) {
          if (one.form() != Import.Form.NAMED
              || !addFromCode(binding.alias(), one, code, members)) {
            return null;
          }
          // The names of JSX tags are no words, and neither is a comment such as "@jsx lib.h".
          addFromText(binding.alias(), options + "\n" + code.source(), members);
        }
      }
    }
    return members;
  }

  private static boolean addFromCode(
      String alias, Import statement, Tokens code, Set<String> members) {
    for (int i = 0; i < code.size(); i++) {
      if ((i < statement.first() || i > statement.last()) && code.isWord(i, alias)) {
        if (!(code.is(i + 1, ".") || code.is(i + 1, "?."))
            || code.kind(i + 2) != Tokens.Kind.NAME) {
          return false;
        }
        members.add(code.text(i + 2));
      }
    }
    return true;
  }

  private static void addFromText(String alias, String text, Set<String> members) {
    Pattern.compile("(?<!" + LETTER + ")" + Pattern.quote(alias) + "\\s*+\\.\\s*+(" + LETTER + "+)")
        .matcher(text)
        .results()
        .forEach(found -> members.add(found.group(1)));
  }
}
