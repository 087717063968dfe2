package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Attribute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Marks a file that has its final name and content, and that the manifest lists.
 *
 * @param plainName its path without the fingerprint
 * @param integrity the value for an integrity attribute, if the settings ask for those
 * @param links the plain names of the files that it names, where unlinked ones are left out
 */
public record Published(String plainName, @Nullable String integrity, List<String> links) {
  public static final Attribute<Published> KEY =
      Attribute.of("assetline.published", Published.class);

  /** On a second copy of a file, under its plain name: the path of the first. */
  public static final Attribute<String> COPY_OF = Attribute.of("assetline.copy", String.class);

  /** On a file that the project's own tool has named after its content. */
  public static final Attribute<String> HASHED = Attribute.of("assetline.hashed", String.class);

  public static @Nullable Published of(Asset asset) {
    return asset.attribute(KEY).orElse(null);
  }
}
