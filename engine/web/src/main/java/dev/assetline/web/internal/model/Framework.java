package dev.assetline.web.internal.model;

import dev.assetline.web.internal.syntax.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A library of components that has no files of its own, but needs JSX or hot updates done its way.
 */
public interface Framework extends Extension {
  /** Its package's name, by which a watch's pages know it too. */
  String name();

  /** The "compilerOptions" for JSX, where no tsconfig chooses; empty if the project lacks it. */
  Map<String, String> jsxOptions(Sources sources);

  /** The options under which JSX calls the "jsx-runtime" of a library. */
  static Map<String, String> automaticJsx(String library) {
    return Map.of("jsx", "react-jsx", "jsxImportSource", library);
  }

  /** Whether an import of a file that is no script asks for a component which shows that file. */
  default boolean asksForComponent(String specifier, String importer, Sources sources) {
    return false;
  }

  /** The module for such an import; null if this makes none of such a file. */
  default @Nullable String component(String path, boolean asDefault, Sources sources) {
    return null;
  }

  /**
   * An expression for a function that a watch's page calls with its registry, before any library
   * runs. That returns the function which gets each module with its {@link #hotFacts}.
   *
   * @param imports what the site's modules import
   * @return null if the site does not use the framework
   */
  default @Nullable String hotSetup(Set<String> imports, Sources sources) {
    return null;
  }

  /**
   * An expression for what the framework must know of a module that has run; null for nothing.
   *
   * @param code the compiled module, whose top-level names the expression may use
   * @param source its scripts as they were written
   */
  default @Nullable String hotFacts(Tokens code, List<Tokens> source, Set<String> imports) {
    return null;
  }
}
