/**
 * What esbuild's reading of libraries from the disk needs from us: imports that pass a library's
 * barrels by, and a record of what it has read.
 */
@NullMarked
package dev.assetline.web.internal.bundler.packages;

import org.jspecify.annotations.NullMarked;
