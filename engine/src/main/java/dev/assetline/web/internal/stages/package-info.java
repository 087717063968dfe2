/** The stages of a site's pipeline, one in each file, in the order that {@code Site} gives them. */
@NullMarked
package dev.assetline.web.internal.stages;

import org.jspecify.annotations.NullMarked;
