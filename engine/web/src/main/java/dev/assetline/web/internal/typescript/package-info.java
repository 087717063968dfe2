/**
 * The check of TypeScript's types, by the project's own {@code typescript} library. esbuild
 * compiles TypeScript without it.
 */
@NullMarked
package dev.assetline.web.internal.typescript;

import org.jspecify.annotations.NullMarked;
