/** Svelte 5. */
@NullMarked
package dev.assetline.web.internal.svelte;

import org.jspecify.annotations.NullMarked;
