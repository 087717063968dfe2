package dev.assetline.web.internal.hot;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Hashes;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.syntax.RecordText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that linking needs to know of a source module. It stays the same through most edits.
 *
 * @param imports in the order in which they run
 * @param exports in the order of esbuild's output
 * @param globals the names that it leaves to the page, and that a bundle therefore must not declare
 * @param links the link tokens that its code had
 * @param config the place of its tsconfig
 */
public record Outline(
    List<Import> imports,
    List<Export> exports,
    List<String> globals,
    List<String> links,
    Notes notes,
    List<Trait> traits,
    String config,
    List<Warning> warnings) {

  /** What may be true of a module. */
  public enum Trait {
    /** It has a top-level await. */
    WAITS,
    /** It exports a variable that may change. */
    MUTABLE,
    /** It declares an enum. */
    ENUM,
    /** It has an {@code import()} that may name any file. */
    IMPORTS_ANY,

    /** It starts with "use strict". */
    STRICT
  }

  /** How a module imports another. */
  public enum Manner {
    /** For its exports. */
    NAMED,
    /** With {@code export * from}. */
    STAR,
    /** Only to run it. */
    BARE,
    /** A stylesheet, which only the bundle's own stylesheet needs. */
    STYLE,
    LAZY
  }

  /**
   * One import.
   *
   * @param target the source that it leads to; null if it is a library's, or left to the browser
   * @param key what a page knows it by, if it is linked for good
   * @param names the exports that the code uses
   * @param whole whether it may need others too, as through a namespace
   */
  public record Import(
      String specifier,
      @Nullable String target,
      Manner manner,
      String key,
      List<String> names,
      boolean whole) {}

  /**
   * One export, with its name as a script spells it.
   *
   * @param from the index of the import that it passes on; -1 if it is the module's own
   * @param original its name there
   */
  public record Export(String name, int from, String original) {}

  /** Only of interest if something imports the module. */
  public record Warning(
      String message, String file, int line, int column, String sourceLine, String cure) {
    static Warning of(Diagnostic found) {
      return new Warning(
          found.message(),
          found.file(),
          found.line(),
          found.column(),
          found.sourceLine(),
          found.cure());
    }

    Diagnostic toDiagnostic() {
      return Diagnostic.warning(message).in(file).at(line, column, sourceLine).withCure(cure);
    }
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Changes with all that linking could find fault with. */
  String shape() {
    return Hashes.sha256(RecordText.encode(List.of(imports, exports, links, has(Trait.WAITS))));
  }
}
