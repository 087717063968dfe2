package dev.assetline.web.internal.bundler.order;

import dev.assetline.graph.Pipeline;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a module plainly does as it loads, which later modules may count on. The value of a
 * declaration is taken to have no effect, since nearly every module computes one.
 *
 * @param own whether its own code does something
 * @param bareImports what it imports only to run it
 */
public record Effects(boolean own, List<String> bareImports) {
  /** A query, so that a save which leaves the answer as it is bundles nothing again. */
  private static final Query<String, Effects> OF = Query.named("look for effects in");

  /** Words that start a declaration, or go on with one after a brace. */
  private static final Set<String> DECLARING =
      Set.of(
          ("; import export var let const function async class enum type interface declare abstract"
                  + " namespace from with assert as satisfies extends implements")
              .split(" ", -1));

  public static void addTo(Pipeline.Builder builder, SiteModel site) {
    builder.answer(
        OF,
        (path, context) ->
            in(
                ScriptTokenizer.read(
                    new Sources(context, site).text(path), ScriptImports.loader(path))));
  }

  /** A component's script runs for each instance, and not as it loads. */
  static Effects of(String path, Sources sources) {
    return FileTypes.isBuiltInScript(path)
        ? sources.context().ask(OF.about(path))
        : new Effects(false, List.of());
  }

  static Effects in(Tokens tokens) {
    return new Effects(
        doesSomething(tokens),
        Import.in(tokens).stream()
            .filter(one -> one.form() == Import.Form.BARE)
            .map(Import::specifier)
            .toList());
  }

  private static boolean doesSomething(Tokens tokens) {
    Set<String> own = new HashSet<>();
    Declaration.in(tokens).forEach(name -> own.add(name.name()));
    boolean exports = false;
    for (int i = 0; i < tokens.size(); i = tokens.after(i)) {
      exports |= tokens.isWord(i, "export");
      if (startsStatement(tokens, i)
          && !tokens.isAny(i, DECLARING)
          && !tokens.isString(i)
          && !(tokens.is(i + 1, ".") && tokens.is(i + 3, "=") && own.contains(tokens.text(i)))) {
        return true;
      }
    }
    return !exports; // Then there is no other reason to import it.
  }

  private static boolean startsStatement(Tokens tokens, int i) {
    return i == 0
        || tokens.is(i - 1, ";")
        || (tokens.is(i - 1, "}") && tokens.isWord(i))
        || Declaration.startsStatement(tokens, i);
  }
}
