/** Starts waves when the inputs or the output change on the disk. */
@NullMarked
package dev.assetline.graph.internal.watching;

import org.jspecify.annotations.NullMarked;
