/** Compilers as child processes: unpacking and starting them, and esbuild's protocol. */
@NullMarked
package dev.assetline.web.internal.tools;

import org.jspecify.annotations.NullMarked;
