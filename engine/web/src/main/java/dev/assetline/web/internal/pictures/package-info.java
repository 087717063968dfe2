/** Makes WebP versions of the pictures that pages show, in fitting widths. */
@NullMarked
package dev.assetline.web.internal.pictures;

import org.jspecify.annotations.NullMarked;
