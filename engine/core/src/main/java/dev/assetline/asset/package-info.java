/** The immutable values that flow through a pipeline: assets, source maps and diagnostics. */
@NullMarked
package dev.assetline.asset;

import org.jspecify.annotations.NullMarked;
