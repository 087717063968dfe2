package dev.assetline.serve.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.EncodedMap;
import dev.assetline.internal.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Pieces of a script, and an index map with a section for each. No piece's map is decoded. */
public final class JoinedScript {
  private final List<byte[]> code = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private int line;

  private record Section(int line, SourceMap map) {}

  public JoinedScript add(String text) {
    return add(text.getBytes(UTF_8));
  }

  /** Adds a piece at the start of a line. */
  public JoinedScript add(Asset piece) {
    piece.sourceMap().ifPresent(map -> sections.add(new Section(line, map)));
    return add(Content.shared(piece));
  }

  /** Adds the members of the object that the registry takes. */
  public JoinedScript addAll(List<HotCode> modules) {
    for (HotCode module : modules) {
      add("\"" + module.id() + "\": [\"" + module.version() + "\",\n")
          .add(module.asset())
          .add("],\n");
    }
    return this;
  }

  private JoinedScript add(byte[] bytes) {
    code.add(bytes);
    for (byte b : bytes) {
      line += b == '\n' ? 1 : 0;
    }
    return this;
  }

  public byte[] code() {
    return Content.join(code);
  }

  /** {@code url} gives the URL of a source's path, as seen from the map. */
  public byte[] map(UnaryOperator<String> url) {
    List<byte[]> json = new ArrayList<>(List.of("{\"version\":3,\"sections\":[".getBytes(UTF_8)));
    for (Section section : sections) {
      String comma = json.size() > 1 ? "},\n" : "";
      json.add(
          (comma + "{\"offset\":{\"line\":" + section.line() + ",\"column\":0},\"map\":")
              .getBytes(UTF_8));
      json.addAll(
          EncodedMap.of(section.map())
              .withSources(source -> Urls.isAbsolute(source) ? source : url.apply(source))
              .pieces());
    }
    json.add((sections.isEmpty() ? "]}" : "}]}").getBytes(UTF_8));
    return Content.join(json);
  }
}
