package dev.assetline.web.internal.model.handover;

import org.jspecify.annotations.Nullable;

/**
 * Marks a file that has its final name and content, and that the manifest lists.
 *
 * @param plainName its path without the fingerprint
 * @param integrity the value for an integrity attribute, if the settings ask for those
 */
public record Published(String plainName, @Nullable String integrity) {
  public static final Mark<Published> MARK = new Mark<>("published", Published.class);

  /** On a second copy of a file, under its plain name: the path of the first. */
  public static final Mark<String> COPY_OF = new Mark<>("copy", String.class);
}
