/** The links of stylesheets: where they stand in the text, and which files they name. */
@NullMarked
package dev.assetline.web.internal.bundler.styles;

import org.jspecify.annotations.NullMarked;
