/** Starts a watch for each execution in each module. */
@NullMarked
package dev.assetline.maven.watch;

import org.jspecify.annotations.NullMarked;
