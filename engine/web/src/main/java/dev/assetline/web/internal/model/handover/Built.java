package dev.assetline.web.internal.model.handover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the stage of final names must know of a compiled file.
 *
 * @param module whether it is an ES module, which a classic script tag cannot run
 * @param selfLocating whether it is a script that looks for its own tag by its file's name, and so
 *     must keep that name
 * @param styles the plain name of the stylesheet that a script's imports add up to
 * @param styleSources the stylesheets that went into that one
 * @param imports the plain names of the chunks that a script imports at once
 */
public record Built(
    boolean module,
    boolean selfLocating,
    @Nullable String styles,
    List<String> styleSources,
    List<String> imports) {
  public static final Attribute<Built> KEY = Attribute.of("assetline.built", Built.class);
  public static final Built ALONE = new Built(false, false, null, List.of(), List.of());

  public static Built of(Asset asset) {
    return asset.attribute(KEY).orElse(ALONE);
  }

  /**
   * What a page needs of a script's styles if it has some sheets already. A sheet that came again
   * would undo the rules that came after it.
   */
  public Outputs.ScriptStyles stylesAfter(Set<String> present) {
    String all = requireNonNull(styles);
    List<String> rest = styleSources.stream().filter(sheet -> !present.contains(sheet)).toList();
    String part = Hashes.sha256(String.join("\n", rest)).substring(0, 8).toUpperCase(Locale.ROOT);
    return new Outputs.ScriptStyles(
        rest.equals(styleSources) ? all : AssetPaths.withExtension(all, part + ".css"), rest);
  }

  /** The source with the content and map of its compiled form, under the plain output name. */
  public static Asset from(Asset source, Asset compiled, String path) {
    Asset placed =
        source
            .withPath(path)
            .withCharset(UTF_8)
            .withContent(Content.of(Content.shared(compiled)))
            .withSourceMap(compiled.sourceMap().orElse(null));
    return placed
        .with(StubBundleMark.KEY, compiled.attribute(StubBundleMark.KEY).orElse(null))
        .with(LibraryChains.KEY, compiled.attribute(LibraryChains.KEY).orElse(null))
        .with(KEY, compiled.attribute(KEY).orElse(null));
  }
}
