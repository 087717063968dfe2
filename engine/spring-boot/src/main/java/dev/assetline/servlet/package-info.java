/** Serves a built site in a servlet container. */
@NullMarked
package dev.assetline.servlet;

import org.jspecify.annotations.NullMarked;
