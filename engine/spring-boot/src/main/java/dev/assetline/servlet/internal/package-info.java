/** Passes replies to the servlet API. */
@NullMarked
package dev.assetline.servlet.internal;

import org.jspecify.annotations.NullMarked;
