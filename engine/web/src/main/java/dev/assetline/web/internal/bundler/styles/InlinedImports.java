package dev.assetline.web.internal.bundler.styles;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.ImportDepth;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.syntax.CssLink;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.syntax.Wildcard;
import dev.assetline.web.internal.tools.AssetUrls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Puts the stylesheets that CSS imports into its own text, for a step that must see them as one.
 * Otherwise that is left to esbuild.
 */
public final class InlinedImports {
  private final Sources sources;
  private final StyleLinks links;
  private final Set<String> seen = new HashSet<>();
  private final ImportDepth depth = new ImportDepth();
  private final StringBuilder remote = new StringBuilder();
  private final StringBuilder text = new StringBuilder();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Diagnostic> messages = new ArrayList<>();
  private int lines;

  private record Piece(int line, SourceMap map) {}

  private InlinedImports(Sources sources) {
    this.sources = sources;
    this.links = new StyleLinks(sources, new Notes.Taker());
  }

  /** The result always has a map. */
  public static Compilation<Language.Compiled> of(
      Language.Compiled css, String path, Sources sources) throws InterruptedException {
    InlinedImports all = new InlinedImports(sources);
    all.seen.add(path);
    all.add(css, path);
    return Compilation.of(all.messages, all::joined);
  }

  private Language.Compiled joined() {
    SourceMap.Builder map = SourceMap.builder();
    for (Piece piece : pieces) {
      map.add(piece.line + (remote.isEmpty() ? 0 : 1), 0, piece.map);
    }
    return new Language.Compiled(
        remote + (remote.isEmpty() ? "" : "\n") + text, map.build().toJson());
  }

  private boolean add(Language.Compiled css, String path) throws InterruptedException {
    char[] rest = css.text().toCharArray();
    Tokens tokens = StyleTokenizer.read(CssLink.imports(css.text()).isEmpty() ? "" : css.text());
    Iterator<CssLink> imports =
        CssLink.in(tokens).stream().filter(link -> link.form() == CssLink.Form.IMPORT).iterator();
    CssLink link = imports.hasNext() ? imports.next() : null;
    for (int at = 0; link != null && at < tokens.size(); at++) {
      int end = at;
      boolean layers = StyleTokenizer.isName(tokens, at, "@layer");
      while ((layers || StyleTokenizer.isName(tokens, at, "@import"))
          && end < tokens.size()
          && !tokens.is(end, ";")
          && !tokens.is(end, "{")) {
        end = tokens.after(end);
      }
      if (layers && tokens.is(end, ";") && tokens.parent(at) < 0) {
        // The order of layers is that in which they are first named.
        write(css.text().substring(tokens.start(at), tokens.end(end)));
      }
      if (tokens.start(at) < link.start() && link.start() < tokens.start(end)) {
        CompiledSource source = new CompiledSource(path, css, sources);
        List<String> homes =
            new ArrayList<>(css.map() == null ? List.of(path) : source.homes(link));
        homes.addAll(source.callers(link));
        if (!inline(link, tokens, at, end, path, homes)) {
          return false;
        }
        for (int i = tokens.start(at); i < tokens.end(end); i++) {
          rest[i] = rest[i] == '\n' ? '\n' : ' ';
        }
        link = imports.hasNext() ? imports.next() : null;
      }
    }
    String map = css.map();
    pieces.add(
        new Piece(
            lines,
            map != null
                ? SourceMap.parse(map)
                : SourceMap.identity(AssetUrls.of(path), css.text())));
    write(new String(rest));
    return true;
  }

  private boolean inline(
      CssLink link, Tokens tokens, int first, int end, String importer, List<String> homes)
      throws InterruptedException {
    String file;
    try {
      file =
          Wildcard.covers(sources.settings().compiling().external(), link.url())
              ? null
              : links.imported(link.url(), homes);
      depth.enter(requireNonNullElse(file, link.url()), importer);
    } catch (AssetException e) {
      throw new AssetException(e.diagnostic().in(importer).at(tokens.source(), link.start()));
    }
    if (file == null) {
      remote
          .append(
              tokens.source().substring(tokens.start(first), tokens.start(end)).replace('\n', ' '))
          .append(';');
      return true;
    }
    List<String> rules =
        conditions(
            tokens,
            tokens.is(first + 2, "(") && !tokens.isString(first + 1)
                ? tokens.after(first + 2)
                : first + 2,
            end);
    if (!seen.add(file + String.join("", rules))) {
      return true;
    }
    Compilation<Language.Compiled> imported =
        sources.compileAlone(sources.read(file), AssetPaths.type(file));
    rules.forEach(rule -> write(rule + " {"));
    messages.addAll(imported.diagnostics());
    boolean good = imported.result().isPresent() && add(imported.result().get(), file);
    rules.forEach(rule -> write("}"));
    return good;
  }

  /** The rules that stand for what follows an import's URL, the outermost first. */
  private static List<String> conditions(Tokens tokens, int first, int end) {
    List<String> rules = new ArrayList<>();
    int at = first;
    for (String word : List.of("layer", "supports")) {
      if (StyleTokenizer.isName(tokens, at, word)) {
        boolean call = tokens.is(at + 1, "(") && tokens.start(at + 1) == tokens.end(at);
        String inside =
            call
                ? tokens
                    .source()
                    .substring(tokens.end(at + 1), tokens.start(tokens.partner(at + 1)))
                : "";
        rules.add(0, "@" + word + " " + (word.equals("layer") ? inside : "(" + inside + ")"));
        at = call ? tokens.after(at + 1) : at + 1;
      }
    }
    if (at < end) {
      rules.add(0, "@media " + tokens.source().substring(tokens.start(at), tokens.start(end)));
    }
    return rules;
  }

  private void write(String more) {
    text.append(more).append('\n');
    lines += new Lines(more).count();
  }
}
