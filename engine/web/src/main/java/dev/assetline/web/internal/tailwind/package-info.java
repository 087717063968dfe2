/** Tailwind 4, a dialect of CSS, compiled by the project's own {@code tailwindcss} library. */
@NullMarked
package dev.assetline.web.internal.tailwind;

import org.jspecify.annotations.NullMarked;
