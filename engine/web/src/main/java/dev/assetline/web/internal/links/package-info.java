/** Turns the links that were found into URLs: where each leads, and its target's final name. */
@NullMarked
package dev.assetline.web.internal.links;

import org.jspecify.annotations.NullMarked;
