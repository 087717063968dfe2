/** PostCSS, with the project's own configuration and plugins. */
@NullMarked
package dev.assetline.web.internal.postcss;

import org.jspecify.annotations.NullMarked;
