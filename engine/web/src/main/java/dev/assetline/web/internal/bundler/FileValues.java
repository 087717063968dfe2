package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.syntax.Import;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The modules that stand for files which are not imported for their code. */
final class FileValues {
  private final Builds builds;
  private final Sources sources;

  FileValues(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
  }

  String url(String path, LinkToken.Form form, String query) {
    String data = form == LinkToken.Form.FILE ? null : ScriptLinks.inlined(path, sources);
    if (data != null) {
      return "module.exports=\"" + data + "\"";
    }
    if (sources.settings().followsContextPath()) {
      // The script's own URL has the context path. A token with a fragment is never inlined.
      String link =
          LinkToken.of(LinkToken.Form.IMPORT, builds.notes().linked(path))
              + (form == LinkToken.Form.FILE && query.isEmpty() ? "#" : query);
      return "var u=new URL(\"%s\",%s);module.exports=u.protocol==\"data:\"?u.href:u.pathname"
          .formatted(link, ScriptEdits.OUTPUT_URL);
    }
    return "module.exports=\"" + LinkToken.of(form, builds.notes().linked(path)) + query + "\"";
  }

  String urlExpression(String path) {
    return "new URL(\""
        + LinkToken.of(LinkToken.Form.IMPORT, builds.notes().linked(path))
        + "\","
        + ScriptEdits.OUTPUT_URL
        + ")";
  }

  /** A source, a library's file or a public one. */
  Asset file(String path) {
    return sources.exists(path)
        ? sources.read(path)
        : sources.others().findPublic(path).orElseThrow();
  }

  @Nullable String component(String path, boolean asDefault) {
    return sources.frameworks().stream()
        .map(framework -> framework.component(path, asDefault, sources))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Whether an import takes the exports of a WebAssembly file. A default import gets its URL. */
  static boolean asksForInstance(String specifier, String importer, Sources sources) {
    if (!specifier.endsWith(".wasm") || !sources.exists(importer)) {
      return specifier.endsWith(".wasm") && ImportSuffix.of(importer) == ImportSuffix.INSTANCE;
    }
    return ScriptImports.tokens(importer, sources.text(importer), sources.types()).stream()
        .flatMap(code -> Import.in(code).stream())
        .filter(one -> one.specifier().equals(specifier))
        .anyMatch(one -> one.bindings().stream().anyMatch(name -> !name.name().equals("default")));
  }

  /** A constructor. The worker is an entry of its own, built as a classic script. */
  String worker(String path, String type) {
    // It is a classic script whatever the options say.
    return "export default function(options){return new "
        + type
        + "("
        + urlExpression(path)
        + ",options)}";
  }

  /** Null after errors were reported. */
  @Nullable String inline(String path) throws InterruptedException {
    boolean block = Components.ownerOf(path, sources.types()) != null && !sources.exists(path);
    if (!block && (!sources.types().isStyle(path) || !sources.exists(path))) {
      Asset file = file(path);
      return "export default \"data:"
          + file.mediaType()
          + ";base64,"
          + Base64.getEncoder().encodeToString(SourceText.bytes(file))
          + "\"";
    }
    StyleCompiler styles = new StyleCompiler(builds);
    Asset css =
        block || FileTypes.isCssModule(path)
            ? styles.joinImported(List.of(path))
            : styles.reuseOrCompile(path);
    if (css == null) {
      return null;
    }
    // The text ends up in a page, where a relative link would start at that page.
    List<Edit> edits = new ArrayList<>();
    for (LinkToken token : LinkToken.findAll(css.text())) {
      edits.add(
          new Edit(
              token.start(), token.end(), LinkToken.of(LinkToken.Form.PUBLIC, token.target())));
    }
    return "export default " + Json.quote(new Splice(css.text(), edits).text());
  }
}
