package dev.assetline.serve;

import dev.assetline.asset.Asset;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.serve.internal.HotFile;
import dev.assetline.serve.internal.JoinedScript;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves a large module script to a browser as a frame that imports several parts. A save changes
 * one part, so a reload compiles only that: the browser keeps its work on the others.
 */
record ScriptParts(Asset script, HotFile file, HotFile.Frame frame, String base) {
  /** In the query of the script's own URL: which part is meant. */
  static final String PART = "assetline-part";

  private static final String FRAME = "frame";
  private static final int FEWEST_MODULES = 100;
  private static final int PARTS = 16;

  /** Null if the asset is served as it is. */
  static @Nullable ScriptParts of(Asset asset, String base) {
    HotFile file = asset.attribute(HotFile.MARK).orElse(null);
    return file == null || file.frame() == null || file.modules().size() < FEWEST_MODULES
        ? null
        : new ScriptParts(asset, file, file.frame(), base);
  }

  void send(Reply reply) throws IOException {
    String asked = reply.parameter(PART);
    boolean isPart = asked.matches("\\d{1,2}");
    JoinedScript out;
    if (isPart) {
      List<HotCode> modules = part(Integer.parseInt(asked));
      out = new JoinedScript().add("export default {\n").addAll(modules).add("};\n");
      if (reply.parameter("v").equals(version(modules))) {
        reply.header("Cache-Control", "max-age=86400, immutable");
      }
    } else {
      StringBuilder members = new StringBuilder();
      StringBuilder imports = new StringBuilder();
      for (int i = 0; i < PARTS; i++) {
        String url = url("" + i) + "&v=" + version(part(i));
        members.append("...__assetline" + i + ",\n");
        imports.append("import __assetline" + i + " from \"./" + url + "\";\n");
      }
      out = frame.around(script -> script.add(members.toString())).add(imports.toString());
    }
    if (!reply.parameter("map").isEmpty()) {
      reply.bytes(200, "application/json", out.map(source -> Urls.encode(base + source)));
      return;
    }
    if (frame.linked().sourceMap().isPresent()) {
      out.add(MapComment.append("", false, url(isPart ? asked : FRAME) + "&map=true"));
    }
    reply.bytes(200, "text/javascript; charset=utf-8", out.code());
  }

  private String url(String part) {
    return Urls.encode(script.name()) + "?" + PART + "=" + part;
  }

  /** By its path, so that a new module leaves the others where they are. */
  private List<HotCode> part(int number) {
    return file.modules().stream()
        .filter(module -> Math.floorMod(module.id().hashCode(), PARTS) == number)
        .toList();
  }

  private static String version(List<HotCode> modules) {
    StringBuilder all = new StringBuilder();
    modules.forEach(module -> all.append(module.id()).append(module.version()));
    return Hashes.sha256(all.toString()).substring(0, 12);
  }
}
