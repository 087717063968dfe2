/** How assets and source maps are held and encoded. Not API: it changes without notice. */
@NullMarked
package dev.assetline.asset.internal;

import org.jspecify.annotations.NullMarked;
