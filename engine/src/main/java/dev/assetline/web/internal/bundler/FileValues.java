package dev.assetline.web.internal.bundler;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Splice;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The modules that stand for files which are not imported for their code. */
final class FileValues {
  private final Builds builds;
  private final Sources sources;

  FileValues(Builds builds) {
    this.builds = builds;
    this.sources = builds.sources();
  }

  String url(String path) {
    return "module.exports=\""
        + LinkToken.of(LinkToken.Form.PUBLIC, builds.notes().linked(path))
        + "\"";
  }

  /** A constructor. The worker is an entry of its own, built as a classic script. */
  String worker(String path, String type) {
    String url = LinkToken.of(LinkToken.Form.IMPORT, builds.notes().linked(path));
    return "export default function(options){return new "
        + type
        + "(new URL(\""
        + url
        + "\","
        + ScriptEdits.OUTPUT_URL
        + "),options)}";
  }

  /** Null after errors were reported. */
  @Nullable String inline(String path) throws InterruptedException {
    if (!sources.types().isStyle(path)) {
      Asset file = sources.read(path);
      return "export default \"data:"
          + file.mediaType()
          + ";base64,"
          + Base64.getEncoder().encodeToString(SourceText.bytes(file))
          + "\"";
    }
    Asset css = new StyleCompiler(builds).reuseOrCompile(path);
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
