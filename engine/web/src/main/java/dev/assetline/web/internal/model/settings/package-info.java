/** A site's immutable settings, and the cache key that is derived from them. */
@NullMarked
package dev.assetline.web.internal.model.settings;

import org.jspecify.annotations.NullMarked;
