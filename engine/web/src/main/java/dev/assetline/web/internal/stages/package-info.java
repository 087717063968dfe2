/**
 * The first stages of a site, which prepare its sources. {@code Site} gives all stages their order.
 */
@NullMarked
package dev.assetline.web.internal.stages;

import org.jspecify.annotations.NullMarked;
