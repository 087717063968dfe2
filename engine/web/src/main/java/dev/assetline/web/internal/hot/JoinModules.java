package dev.assetline.web.internal.hot;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.serve.internal.HotFile;
import dev.assetline.serve.internal.JoinedScript;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.handover.StubBundleMark;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Puts the registry and the functions of its modules before the code of each {@link
 * StubBundleMark}.
 */
public final class JoinModules implements FilteredTransform {

  private final SiteSettings settings;
  private final String registry = Resources.text(JoinModules.class, "registry.js").strip();

  public JoinModules(SiteSettings settings) {
    this.settings = settings;
  }

  @Override
  public boolean test(Asset asset) {
    return StubBundleMark.isOne(asset) || asset.path().equals(Conventions.MANIFEST);
  }

  @Override
  public Asset apply(Asset asset, Context context) {
    if (!StubBundleMark.isOne(asset)) {
      return asset.with(HotFile.MARK, HotFile.EMPTY);
    }
    StubBundleMark skeleton = asset.attribute(StubBundleMark.KEY).orElseThrow();
    String linked = asset.text();
    boolean strict = !skeleton.classic() || isStrict(linked);
    HotFile.Frame frame =
        new HotFile.Frame(
            (skeleton.classic() ? "(function () {" + (strict ? "\"use strict\";" : "") : "")
                + ("const " + Stub.REGISTRY + " = (" + registry + ")")
                + ("({" + describe(asset.path(), skeleton.classic(), strict) + ", modules: {\n"),
            "}});\n",
            linked.startsWith("#!") ? asset.withEdits(List.of(new Edit(0, 2, "//"))) : asset,
            "\n;" + Stub.REGISTRY + ".end();\n" + (skeleton.classic() ? "})();\n" : ""));
    List<HotCode> modules = new ArrayList<>();
    for (String path : skeleton.modules()) {
      modules.add(context.ask(HotModule.CODE.about(path)));
    }
    JoinedScript out = frame.around(script -> script.addAll(modules));
    return finish(asset, out, context)
        .with(
            HotFile.MARK,
            new HotFile(
                skeleton.entry(),
                modules,
                skeleton.cold(),
                skeleton.styles(),
                asset.sha256(),
                skeleton.classic() ? null : frame));
  }

  /** The directive comes first, or first in the function that tells the script its URL. */
  private static boolean isStrict(String linked) {
    Tokens start = ScriptTokenizer.read(linked, 0, Math.min(linked.length(), 500), "js");
    return start.is(
        start.are(0, "(", "function", "(", ScriptEdits.OUTPUT_URL) ? 6 : 0, "\"use strict\"");
  }

  /** What registry.js needs to know of the file that it is in. */
  private String describe(String path, boolean classic, boolean strict) {
    String own =
        classic
            ? ScriptEdits.urlOfClassicScript(settings.served().url() + Urls.encode(path))
            : "import.meta.url";
    String up = "./" + "../".repeat((int) path.chars().filter(c -> c == '/').count());
    return "root: new URL(\""
        + up
        + "\", "
        + own
        + ").href, search: new URL("
        + own
        + ").search"
        + ", meta: "
        + (classic ? "{}" : "import.meta")
        + ", shared: "
        + !classic
        + ", strict: "
        + strict
        + ", file: \""
        + Urls.encode(path)
        + "\""
        + ", server: "
        + Json.quote(settings.finish().liveReload());
  }

  private Asset finish(Asset skeleton, JoinedScript out, Context context) {
    UnaryOperator<String> url =
        source -> Urls.encode(AssetPaths.relativize(skeleton.path(), source));
    if (settings.finish().maps() == SiteSettings.Maps.INLINE) {
      out.add(MapComment.append("", false, MapComment.dataUrl(out.map(url))));
    } else if (settings.hasMaps()) {
      context.emit(Asset.of(skeleton.path() + ".map", Content.of(out.map(url))));
      if (settings.finish().maps() == SiteSettings.Maps.LINKED) {
        out.add(MapComment.append("", false, Urls.encode(skeleton.name() + ".map")));
      }
    }
    return skeleton.withContent(Content.of(out.code()));
  }
}
