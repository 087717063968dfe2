/** What esbuild is told: its flags, and the tsconfig of each file. */
@NullMarked
package dev.assetline.web.internal.bundler.options;

import org.jspecify.annotations.NullMarked;
