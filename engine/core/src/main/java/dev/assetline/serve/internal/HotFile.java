package dev.assetline.serve.internal;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Marks a published file whose change need not reload a page.
 *
 * @param entry whether pages load it. The others, such as chunks, come and go with the imports.
 * @param modules the modules in it that can be replaced
 * @param cold a version for each of the other sources in it, by its id
 * @param styles the stylesheets that each lazily imported module needs, by its path
 * @param links a hash of all in it but those modules
 * @param frame for an ES module, what stands around its modules
 */
public record HotFile(
    boolean entry,
    List<HotCode> modules,
    Map<String, String> cold,
    Map<String, List<String>> styles,
    String links,
    @Nullable Frame frame) {
  public static final Attribute<HotFile> MARK = Attribute.of("assetline.hot", HotFile.class);

  /** For a file that only describes others. */
  public static final HotFile EMPTY = new HotFile(false, List.of(), Map.of(), Map.of(), "", null);

  /**
   * The text before and after the modules, the code that esbuild has linked, and the last words.
   */
  public record Frame(String before, String after, Asset linked, String end) {
    public JoinedScript around(Consumer<JoinedScript> modules) {
      JoinedScript script = new JoinedScript().add(before);
      modules.accept(script);
      return script.add(after).add(linked).add(end);
    }
  }
}
