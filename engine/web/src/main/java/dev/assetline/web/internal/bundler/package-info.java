/** esbuild's builds: their flags, the files that they read, and their outputs. */
@NullMarked
package dev.assetline.web.internal.bundler;

import org.jspecify.annotations.NullMarked;
