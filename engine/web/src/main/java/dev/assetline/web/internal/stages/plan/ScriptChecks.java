package dev.assetline.web.internal.stages.plan;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.model.Extension;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Lines;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reports what builds without an error, but cannot work in a browser. */
final class ScriptChecks {
  /** What may stand before a name where it is declared. */
  private static final List<String> LEADS =
      List.of("{", ",", "(", "as", "function", "const", "let", "var", "import");

  private final SiteModel site;
  private final List<Extension> extensions;
  private final Map<String, String> autoImports = new HashMap<>();

  ScriptChecks(SiteModel site) {
    this.site = site;
    extensions = site.extensions();
    for (Extension extension : extensions) {
      autoImports.putAll(extension.autoImports());
    }
  }

  /** {@code text} may have a character for each byte. Few scripts pass the quick tests on it. */
  List<Diagnostic> faultsOf(String path, String text, Sources sources) throws InterruptedException {
    return sources
        .collect(
            view -> {
              check(path, text, view);
              return path;
            })
        .diagnostics();
  }

  private void check(String path, String text, Sources sources) {
    for (Extension extension : extensions) {
      extension.check(path, text, sources);
    }
    NewerVite.check(path, text, sources);
    Set<String> unimported = mayAutoImport() ? onlyCalled(text) : Set.of();
    if (unimported.isEmpty()
        && !text.contains("process.env.")
        && !text.contains("templateUrl")
        && !text.contains("/*[[")) {
      return;
    }
    for (Tokens code : ScriptImports.tokens(path, sources.text(path), sources.types())) {
      Lines lines = new Lines(code.source());
      Set<String> warned = new HashSet<>();
      Set<String> unset = text.contains("process.env.") ? unsetVariables(code, sources) : Set.of();
      for (int i = 0; i < code.size(); i++) {
        Diagnostic warning = at(code, i, unset, unimported, sources);
        if (warning != null && warned.add(warning.message())) {
          sources.report(lines.place(warning.in(path), code.start(i)));
        }
      }
    }
  }

  /** The search reads each call, so it is spared where no library has such names. */
  private boolean mayAutoImport() {
    return site.settings().packages().nodeModules() != null
        || site.locked() != null
        || !Collections.disjoint(site.jars().names(), autoImports.values());
  }

  private @Nullable Diagnostic at(
      Tokens code, int i, Set<String> unset, Set<String> unimported, Sources sources) {
    if (readsVariable(code, i) && unset.contains(code.text(i + 4))) {
      String name = code.text(i + 4);
      return Diagnostic.error(
              "Browsers have no process.env." + name + ", and nothing defines it, so this throws.")
          .withCure(
              "Give it a value under <define>. Or put VITE_"
                  + name
                  + " into a .env file, and read import.meta.env.VITE_"
                  + name
                  + ". If the page defines it, add <ignore>process.env</ignore>.");
    }
    if (code.isWord(i)
        && code.isAny(i, unimported)
        && isCall(code, i)
        && !site.settings().compiling().ignore().contains(code.text(i))
        && sources.libraries().has(requireNonNull(autoImports.get(code.text(i))))) {
      return Diagnostic.error(
              "Nothing defines "
                  + code.text(i)
                  + " here, and no auto-import plugin runs, so this throws.")
          .withCure(
              "Add: import { "
                  + code.text(i)
                  + " } from \""
                  + autoImports.get(code.text(i))
                  + "\"; If a plugin should, use <script>build</script>. If the page defines it, add <ignore>"
                  + code.text(i)
                  + "</ignore>.");
    }
    if (code.are(i, "templateUrl", ":") && code.are(code.parent(i) - 3, "@", "Component", "(")) {
      return Diagnostic.error(
              "This is an Angular component, whose template only Angular's own compiler can bring in.")
          .withCure(
              "To have the project's own build run, add <script>build</script> to the plugin's configuration.");
    }
    if ((code.is(i - 1, "=") || code.is(i - 1, ":") || code.is(i - 1, "("))
        && code.source().substring(code.end(i - 1), code.start(i)).contains("/*[[")) {
      return Diagnostic.warning(
              "Thymeleaf does not process a script file, so this keeps the value that stands behind the comment.")
          .withCure(
              "Set the value in a <script th:inline=\"javascript\"> of the template, and read it here.");
    }
    return null;
  }

  private static boolean readsVariable(Tokens code, int at) {
    return code.are(at, "process", ".", "env", ".") && code.isWord(at);
  }

  /**
   * The names that a script reads from process.env, and that nothing defines. A script that names
   * "process" in any other way has tested for it, has its own, or is for Node.js.
   */
  private static Set<String> unsetVariables(Tokens code, Sources sources) {
    Set<String> defined = Defines.of(sources).keySet();
    Set<String> unset = new HashSet<>();
    for (int i = 0; i < code.size(); i++) {
      if (code.is(i, "process") && !code.is(i + 1, ".")) {
        return Set.of();
      }
      if (readsVariable(code, i) && !defined.contains("process.env." + code.text(i + 4))) {
        unset.add(code.text(i + 4));
      }
    }
    return defined.contains("process")
            || defined.contains("process.env")
            || sources.settings().compiling().ignore().contains("process.env")
            || Import.in(code).stream()
                .anyMatch(one -> one.specifier().matches("node:.*|fs|path|vite"))
        ? Set.of()
        : unset;
  }

  private static boolean isCall(Tokens code, int name) {
    return !code.is(name - 1, "function")
        && (code.is(name + 1, "<")
            || (code.is(name + 1, "(")
                && !code.is(code.after(name + 1), "{")
                && !code.is(code.after(name + 1), ":")));
  }

  /** The names of auto-imports that a text calls, and that nothing else in it may declare. */
  private Set<String> onlyCalled(String text) {
    Set<String> names = new HashSet<>();
    for (char bracket : new char[] {'(', '<'}) {
      for (int end = text.indexOf(bracket); end >= 0; end = text.indexOf(bracket, end + 1)) {
        int start = end;
        while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
          start--;
        }
        if (end - start > 2
            && (start == 0 || text.charAt(start - 1) != '.')
            && autoImports.containsKey(text.substring(start, end))) {
          names.add(text.substring(start, end));
        }
      }
    }
    names.removeIf(name -> mayDeclare(text, name));
    return names;
  }

  /** Whether a name stands anywhere as an import, a variable, a parameter or a function does. */
  private static boolean mayDeclare(String text, String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      int end = at + name.length();
      if ((at > 0 && Character.isJavaIdentifierPart(text.charAt(at - 1)))
          || (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end)))) {
        continue;
      }
      int before = at;
      while (before > 0 && Character.isWhitespace(text.charAt(before - 1))) {
        before--;
      }
      while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
        end++;
      }
      for (String lead : LEADS) {
        if (text.startsWith(lead, before - lead.length())
            && (lead.equals("function")
                || text.startsWith("from", end)
                || (end < text.length() && ",})=:".indexOf(text.charAt(end)) >= 0))) {
          return true;
        }
      }
    }
    return false;
  }
}
