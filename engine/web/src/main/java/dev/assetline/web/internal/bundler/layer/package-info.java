/** The code that joins a site's own modules to the layer of its libraries, on both sides. */
@NullMarked
package dev.assetline.web.internal.bundler.layer;

import org.jspecify.annotations.NullMarked;
