/** Keeps modules running in the order of their imports, where esbuild's chunks would not. */
@NullMarked
package dev.assetline.web.internal.bundler.order;

import org.jspecify.annotations.NullMarked;
