/** The development server: it serves a pipeline's results on loopback, and reloads the browser. */
@NullMarked
package dev.assetline.serve;

import org.jspecify.annotations.NullMarked;
